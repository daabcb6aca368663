// Highlighting, completion and help for the editor, from the language's own tables.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { element } from "../dom.ts";
import type { Catalogue, Form } from "../engine/protocol.ts";

const WORD = /^[\p{L}_][\p{L}\d₀-₉_]*'*/u;
const WORD_SO_FAR = /[\p{L}_][\p{L}\d_]*/u;
const COLOR = /^#([\da-f]{6}|[\da-f]{3})\b/i;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
const STRING = /^["“](\\.|[^"”\\])*["”]?/;

const nameOf = (form: Form) => form.usage.match(WORD)?.[0] ?? "";

interface State {
  /** Whether the next word is a command. */
  isAtCommand: boolean;
  /** Whether this is a lesson's own text, outside any program. */
  isProse: boolean;
}

export function languageSupport(catalogue: Catalogue, isLesson: boolean): Extension {
  const commands = new Set(catalogue.commandNames);
  const functions = new Set(catalogue.functions.map(nameOf));
  const colors = new Set(catalogue.colors);

  function token(stream: StringStream, state: State): string | null {
    if (isLesson && stream.sol() && stream.match(/^\s*```.*/)) {
      state.isProse = !state.isProse;
      return "comment";
    }
    if (state.isProse) return proseToken(stream);
    if (stream.sol()) state.isAtCommand = true;
    if (stream.eatSpace()) return null;
    const { isAtCommand } = state;
    state.isAtCommand = stream.eat(";") !== undefined;
    if (state.isAtCommand) return null;
    if (!isAtCommand && stream.match(COLOR)) return "atom";
    if (stream.match(/^(#|\/\/).*/)) return "comment";
    if (stream.match(STRING)) return "string";
    if (stream.match(NUMBER)) return "number";
    if (!stream.match(WORD)) {
      stream.next();
      return null;
    }
    const word = stream.current().toLowerCase();
    if (isAtCommand) return commands.has(word) ? "keyword" : null;
    return functions.has(word) ? "variableName.standard" : colors.has(word) ? "atom" : null;
  }

  const language = StreamLanguage.define<State>({
    startState: () => ({ isAtCommand: true, isProse: isLesson }),
    token,
    languageData: { commentTokens: { line: "#" }, autocomplete: completer(catalogue, isLesson) },
  });
  return [language, help([...catalogue.commands, ...catalogue.functions])];
}

function proseToken(stream: StringStream): string | null {
  if (stream.sol() && stream.match(/^#.*/)) return "heading";
  if (stream.sol() && stream.match(/^\$ .*/)) return "keyword";
  if (stream.match(/^\*\*[^*]+\*\*/)) return "strong";
  stream.next();
  return null;
}

function completer(catalogue: Catalogue, isLesson: boolean) {
  const option = (form: Form): Completion => {
    const label = nameOf(form);
    return { label, detail: form.usage.slice(label.length), info: form.summary };
  };
  const commands = catalogue.commands.map(option);
  const values = [
    ...catalogue.functions.map(option),
    ...catalogue.colors.map((label) => ({ label })),
  ];

  return (context: CompletionContext): CompletionResult | null => {
    const word = context.matchBefore(WORD_SO_FAR);
    if (!word && !context.explicit) return null;
    const from = word?.from ?? context.pos;
    const above = context.state.sliceDoc(0, from);
    const before = above.slice(above.lastIndexOf("\n") + 1);
    const isProse = isLesson && (above.match(/^\s*```/gm)?.length ?? 0) % 2 === 0;
    const isInCommentOrText = /#|\/\/|"/.test(before.replace(/"[^"]*"|\s#[\da-f]{3,6}\s/gi, ""));
    if (isProse || isInCommentOrText) return null;
    const statement = before.slice(before.lastIndexOf(";") + 1).trim();
    if (statement === "") return { from, options: commands };
    // A lone letter is most often a variable, which a suggestion would only get in the way of.
    if (!context.explicit && context.pos - from < 2) return null;
    const command = statement.match(WORD)?.[0].toLowerCase();
    const forms = catalogue.commands.filter((form) => nameOf(form) === command);
    const choices = forms.flatMap((form) => form.usage.match(/[a-z-]+(\|[a-z-]+)+/g) ?? []);
    const words = new Set(choices.flatMap((it) => it.split("|")));
    return { from, options: [...[...words].map((label) => ({ label, boost: 1 })), ...values] };
  };
}

/** The forms of the command or function under the pointer. */
function help(forms: Form[]): Extension {
  return hoverTooltip((view, position) => {
    const range = view.state.wordAt(position);
    const word = range && view.state.sliceDoc(range.from, range.to).toLowerCase();
    const rows = forms.filter((form) => nameOf(form) === word);
    if (!range || rows.length === 0) return null;
    const line = (form: Form) =>
      element("p", {}, element("code", {}, form.usage), ` ${form.summary}`);
    const dom = element("div", { className: "cm-help" }, ...rows.map(line));
    return { pos: range.from, end: range.to, create: () => ({ dom }) };
  });
}
