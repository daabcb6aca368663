// Which panel is open. At most one is, and its button shuts it again.

import { byId } from "../dom.ts";
import type { Session } from "../session.ts";
import { LibraryPanel } from "./library.ts";
import { ProgramPanel } from "./program.ts";
import { TablesPanel } from "./tables.ts";
import { TextPanel } from "./text.ts";

const NAMES = ["library", "program", "tables", "text"] as const;
type Name = (typeof NAMES)[number];

/** Where `style.css` puts the panel below the tubes, and a slide's own words are small. */
const TALL_SCREEN = "(max-width: 900px) and (orientation: portrait)";

export class Panels {
  current?: Name;
  private readonly panels: Record<Name, { shown(): void }>;

  constructor(private readonly session: Session) {
    const onChoice = () => {
      if (session.work.kind !== "source" || session.work.files.size > 0) this.suitWork();
      byId("screen").focus({ preventScroll: true });
    };
    this.panels = {
      library: new LibraryPanel(session, onChoice),
      program: new ProgramPanel(session),
      tables: new TablesPanel(session),
      text: new TextPanel(session),
    };
    for (const name of NAMES) {
      byId(`show-${name}`).onclick = () => this.show(name === this.current ? undefined : name);
    }
    session.on("replace", () => {
      const { kind } = session.work;
      const isStale = {
        text: kind !== "lesson",
        tables: kind !== "trace",
        program: kind === "trace",
        library: false,
      };
      if (this.current && isStale[this.current]) this.current = undefined;
      this.arrange();
    });
  }

  show(name: Name | undefined): void {
    this.current = name;
    if (name) this.panels[name].shown();
    this.arrange();
  }

  /** Opens the panel that goes with the work. */
  suitWork(): void {
    const { work, draftId } = this.session;
    const isTall = matchMedia(TALL_SCREEN).matches;
    const isFramed = window !== top;
    const isProgram = /\.dl$/i.test(work.name);
    if (work.kind === "trace") this.show("tables");
    else if (draftId) this.show("program");
    else if (work.kind === "lesson") this.show(isTall ? "text" : undefined);
    else if (isFramed || /--size\b/.test(work.options)) this.show(undefined);
    else if (isProgram) this.show("program");
    else this.show(work.kind === "tour" || isTall ? "library" : undefined);
  }

  private arrange(): void {
    const isLesson = this.session.work.kind === "lesson";
    for (const name of NAMES) {
      const isOpen = name === this.current;
      const isUnseen = name === "text" && isLesson && !isOpen;
      byId(name).hidden = !isOpen && !isUnseen;
      byId(name).classList.toggle("unseen", isUnseen);
      byId(`show-${name}`).setAttribute("aria-expanded", `${isOpen}`);
    }
    byId("show-text").hidden = !isLesson;
    document.querySelector("main")?.classList.toggle("has-panel", this.current !== undefined);
  }
}
