// The panel that lists the user's own work, the lessons and the demos.

import { byId, choice, element } from "../dom.ts";
import { alertUser } from "../notices.ts";
import type { Session } from "../session.ts";
import { fromBase64, unpack } from "../store/bytes.ts";
import { allDrafts, type Draft, discardDraft } from "../store/drafts.ts";
import { TOUR, type Work } from "../store/work.ts";

export class LibraryPanel {
  private rows: { row: HTMLElement; isCurrent: () => boolean }[] = [];

  /** `onChoice` is called once something has been opened. */
  constructor(
    private readonly session: Session,
    private readonly onChoice: () => void,
  ) {
    session.on("change", () => this.markCurrent());
    byId("licences").parentElement?.addEventListener("toggle", () =>
      showLicences().catch(alertUser),
    );
  }

  shown(): void {
    const { lessons, demos } = this.session.catalogue;
    const own = this.session.builtIn ? [this.session.builtIn] : [];
    const named = (kind: Work["kind"], name: string) => ({ ...TOUR, kind, name });
    this.rows = [];
    byId("lists").replaceChildren(
      ...list(
        "In this copy",
        own.map((work) => this.item(work.name, "as it was handed out", work)),
      ),
      ...list(
        "Your work",
        allDrafts().map((draft) => this.draftItem(draft)),
      ),
      ...list(
        "Lessons",
        lessons.map((it) => this.item(it.title, it.summary, named("lesson", it.name))),
      ),
      ...list(
        "Demos",
        demos.map((it) => this.item(it.name, it.summary, named("source", it.name))),
      ),
    );
    this.markCurrent();
  }

  private item(name: string, detail: string, work: Work, draftId?: string): HTMLElement {
    const { session } = this;
    const row = choice(name, detail, () => {
      session.open(work, draftId);
      this.onChoice();
    });
    const isSame = ({ kind, name }: Work) => kind === work.kind && name === work.name;
    const isCurrent = () => session.draftId === draftId && isSame(session.settledWork);
    this.rows.push({ row, isCurrent });
    return element("li", {}, row);
  }

  private draftItem({ id, started, work }: Draft): HTMLElement {
    const date = started.toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const item = this.item(work.name, `begun ${date}`, work, id);
    const discard = element("button", { type: "button", className: "discard" }, "Discard");
    // It asks by itself, because a frame may be refused the browser's own question.
    discard.onclick = () => {
      if (discard.textContent === "Discard") return discard.replaceChildren("For good?");
      discardDraft(id);
      if (this.session.draftId === id) this.session.open(this.session.builtIn ?? TOUR);
      this.shown();
    };
    item.append(discard);
    return item;
  }

  private markCurrent(): void {
    for (const { row, isCurrent } of this.rows) row.setAttribute("aria-current", `${isCurrent()}`);
  }
}

function list(heading: string, items: HTMLElement[]): HTMLElement[] {
  return items.length > 0 ? [element("h2", {}, heading), element("ul", {}, ...items)] : [];
}

async function showLicences(): Promise<void> {
  const packed = fromBase64(byId("notices").textContent ?? "");
  byId("licences").textContent = new TextDecoder().decode(await unpack(packed));
}
