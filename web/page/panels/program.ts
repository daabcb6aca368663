// The panel in which the work's files and options are edited.

import { byId, element } from "../dom.ts";
import type { Mistake } from "../engine/protocol.ts";
import type { Session } from "../session.ts";
import { asEditableText } from "../store/bytes.ts";
import { isLesson } from "../store/files.ts";
import { programWork, type Work } from "../store/work.ts";
import { Editor } from "./editor.ts";
import { languageSupport } from "./language.ts";

const EDITABLE_BYTES = 4 << 20;
const OUTPUT_LINES = 100;

const NEW_PROGRAM = `# Change a number, and watch both tubes.
title "Orbit"
window -4 -3 4 3
color #40ff80
circle (0, 0) 0.6
repeat 3 as i
  push
    rotate (40*t + 120*i)   # t is the time
    rect 1.8 -0.2 2.2 0.2
  pop
end
`;

export class ProgramPanel {
  private readonly editor = new Editor(byId("editor"), (text) => {
    this.print([]);
    this.session.edit(this.file, text);
  });
  private readonly chooser = byId("file", "select");
  private readonly options = byId("options", "input");
  /** The file in the editor, and the names to choose from. */
  private file = "";
  private names = "";
  private marked = "";
  /** What was last in the editor, to come back to from a step table. */
  private last: { work: Work; draftId?: string } = { work: programWork(NEW_PROGRAM) };
  private output: string[] = [];

  constructor(private readonly session: Session) {
    this.chooser.onchange = () => this.load(this.chooser.value);
    this.options.onchange = () => session.reopen({ options: this.options.value });
    byId("new").onclick = () => {
      session.open(programWork(NEW_PROGRAM));
      this.editor.focus();
    };
    session.on("replace", () => {
      this.file = "";
      this.names = "";
      this.print([]);
    });
    session.on("change", () => this.refresh());
    session.on("answer", ({ requests = [] }) => {
      // A mistake has a line of its own, which goes when it is mended.
      const isNews = (text: string) => !session.mistakes.some(({ summary }) => summary === text);
      const lines = requests.flatMap((it) => (it.type === "log" && isNews(it.text) ? it.text : []));
      if (lines.length > 0) this.print([...this.output, ...lines].slice(-OUTPUT_LINES));
    });
  }

  /** Stops the tour, which would take the text away, and finds something to edit. */
  shown(): void {
    const { session } = this;
    if (session.files.size === 0) session.open(this.last.work, this.last.draftId);
    else if (session.work.kind === "tour") session.reopen({});
  }

  private refresh(): void {
    const { files, work, settledWork, draftId } = this.session;
    if (files.size > 0) this.last = { work: settledWork, draftId };
    const names = [...files.keys()];
    if (JSON.stringify(names) !== this.names) {
      this.names = JSON.stringify(names);
      this.chooser.replaceChildren(
        ...names.map((name) => element("option", { value: name }, name)),
      );
      if (files.has(this.file)) this.chooser.value = this.file;
      else this.load(files.has(work.name) ? work.name : (names[0] ?? ""));
    }
    if (document.activeElement !== this.options) this.options.value = work.options;
    this.showMistakes();
  }

  private load(file: string): void {
    const bytes = this.session.files.get(file);
    const text = bytes && bytes.length <= EDITABLE_BYTES ? asEditableText(bytes) : undefined;
    this.file = file;
    this.chooser.value = file;
    byId("editor").hidden = text === undefined;
    byId("not-text").hidden = text !== undefined || !bytes;
    this.editor.load(text ?? "", languageSupport(this.session.catalogue, isLesson(file)));
    this.marked = "";
    this.showMistakes();
  }

  private showMistakes(): void {
    const { mistakes } = this.session;
    if (JSON.stringify(mistakes) === this.marked) return;
    this.marked = JSON.stringify(mistakes);
    this.editor.mark(mistakes.filter((mistake) => mistake.place?.file === this.file));
    const [first] = mistakes;
    const line = byId("mistake");
    line.hidden = !first;
    const more = mistakes.length > 1 ? `, and ${mistakes.length - 1} more` : "";
    line.textContent = first ? first.summary + more : "";
    line.onclick = () => first && this.goTo(first);
  }

  private goTo(mistake: Mistake): void {
    const file = mistake.place?.file ?? "";
    if (!this.session.files.has(file)) return;
    if (file !== this.file) this.load(file);
    this.editor.goTo(mistake);
  }

  private print(lines: string[]): void {
    const output = byId("output");
    this.output = lines;
    output.textContent = lines.join("\n");
    output.scrollTop = output.scrollHeight;
  }
}
