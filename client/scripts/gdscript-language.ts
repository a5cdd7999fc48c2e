import { indentService, StreamLanguage, type StringStream } from "@codemirror/language";

const wordsOf = (text: string): ReadonlySet<string> => new Set(text.split(" "));
const CONTROL = wordsOf("if elif else for while match when break continue pass return await");
const KEYWORDS = wordsOf(
  "and as assert class class_name const enum extends func in is not or preload self signal static super var void",
);
const ATOMS = wordsOf("true false null PI TAU INF NAN");
const PLAIN_TYPES = wordsOf("bool int float");
const WORD = /^[\p{L}_][\p{L}\p{N}_]*/u;

interface State {
  /** What closes the string that is open. */
  quote?: string;
}

/** Colours GDScript. It only looks at words: errors come from the compiler's own parser. */
export const gdscript = StreamLanguage.define<State>({
  name: "gdscript",
  startState: () => ({}),
  token: (stream, state) => (state.quote ? readString(stream, state) : readToken(stream, state)),
  languageData: { commentTokens: { line: "#" } },
});

/** A new line keeps the depth of the one before, and goes one deeper after a colon. */
export const gdscriptIndent = indentService.of((context, position) => {
  const { text, from } = context.lineAt(position, -1);
  if (context.simulatedBreak === null) return null;
  return context.lineIndent(from, -1) + (/^[^#]*:\s*$/.test(text) ? context.unit : 0);
});

function readToken(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  // A flag in a comment has an effect, so it should not look like a remark.
  if (stream.match(/^##?\s*(@editor_allow_animation_call|TOOL_FLAG_\w+)\s*$/)) return "annotation";
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^@\w+/)) return "annotation";
  if (stream.match(/^(\$[\w/%]+|%[A-Z_][\w/]*)/)) return "labelName";
  if (stream.match(/^(0x[\da-f_]+|0b[01_]+|\d[\d_]*\.?[\d_]*(e[-+]?\d+)?)/i)) return "number";
  if (stream.match(/^[r&^$]?("""|'''|"|')/)) {
    state.quote = stream.current().replace(/^[^"']/, "");
    return readString(stream, state);
  }
  if (stream.match(WORD)) return styleOfWord(stream.current(), stream.peek());
  stream.next();
  return null;
}

function styleOfWord(word: string, next: string | undefined): string | null {
  if (CONTROL.has(word)) return "controlKeyword";
  if (KEYWORDS.has(word)) return "keyword";
  if (ATOMS.has(word)) return "atom";
  if (PLAIN_TYPES.has(word) || /^[A-Z].*[a-z]/.test(word)) return "typeName";
  return next === "(" ? "variableName.function" : null;
}

function readString(stream: StringStream, state: State): string {
  while (state.quote && !stream.eol()) {
    if (stream.match(state.quote)) state.quote = undefined;
    else if (stream.next() === "\\") stream.next();
  }
  if (state.quote?.length === 1) state.quote = undefined;
  return "string";
}
