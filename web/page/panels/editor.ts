// The text editor: CodeMirror, with this page's colours and the player's mistakes.

import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Mistake } from "../engine/protocol.ts";

const COLORS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--green)" },
  { tag: tags.number, color: "var(--amber)" },
  { tag: tags.string, color: "#f2a9d2" },
  { tag: tags.atom, color: "#c9b0ff" },
  { tag: tags.standard(tags.variableName), color: "var(--blue)" },
  { tag: tags.comment, color: "#84918e" },
  { tag: [tags.heading, tags.strong], color: "var(--amber)", fontWeight: "bold" },
]);

const THEME = EditorView.theme(
  {
    "&": { height: "100%", backgroundColor: "var(--room)", fontSize: "0.875rem" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.5" },
    ".cm-content": { caretColor: "var(--green)" },
    ".cm-gutters": { backgroundColor: "var(--room)", color: "#76827f", border: "none" },
    ".cm-activeLine": { backgroundColor: "#ffffff0a" },
    ".cm-tooltip": { backgroundColor: "var(--raised)", border: "1px solid var(--line)" },
    ".cm-tooltip-autocomplete ul li[aria-selected]": { backgroundColor: "#1f5c3a" },
    ".cm-completionDetail": { margin: "0", color: "var(--quiet)", fontStyle: "normal" },
    ".cm-help": { maxWidth: "30rem", padding: "0.3rem 0.6rem" },
    ".cm-help code": { color: "var(--green)" },
    ".cm-lintRange-error": { backgroundColor: "#ff948428" },
  },
  { dark: true },
);

// Tab takes a suggestion, and otherwise leaves the editor. Enter always starts a new line, since
// the last word of a line is often the beginning of a longer one.
const KEYS = keymap.of([
  { key: "Tab", run: acceptCompletion },
  ...completionKeymap.filter((binding) => binding.key !== "Enter"),
  ...defaultKeymap,
  ...historyKeymap,
]);

export class Editor {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly onEdit: (text: string) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  load(text: string, language: Extension): void {
    const extensions = [
      language,
      lineNumbers(),
      history(),
      highlightActiveLine(),
      bracketMatching(),
      autocompletion({ icons: false, defaultKeymap: false }),
      syntaxHighlighting(COLORS),
      THEME,
      KEYS,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The program's text" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.onEdit(update.state.doc.toString());
      }),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  mark(mistakes: Mistake[]): void {
    const diagnostic = (mistake: Mistake): Diagnostic => ({
      ...this.rangeOf(mistake),
      severity: "error",
      message: mistake.summary,
    });
    this.view.dispatch(setDiagnostics(this.view.state, mistakes.map(diagnostic)));
  }

  goTo(mistake: Mistake): void {
    const { from, to } = this.rangeOf(mistake);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  /** The text may have changed since the mistake was found, so its place is kept within it. */
  private rangeOf({ place }: Mistake): { from: number; to: number } {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(Math.max(place?.line ?? 1, 1), doc.lines));
    const offset = (column = 0) => line.from + Math.min(column, line.length);
    return { from: offset(place?.from), to: offset(place?.to) };
  }
}
