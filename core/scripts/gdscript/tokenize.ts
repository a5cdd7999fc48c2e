import type { Position } from "../manifest.ts";
import { ParseError } from "./parse-error.ts";

type TokenKind =
  | "name"
  | "number"
  | "string"
  | "stringName"
  | "nodePath"
  | "annotation"
  | "symbol"
  | "comment"
  | "end";

/**
 * There are no tokens for line ends and indentation: whether those count depends on the grammar,
 * since a lambda has blocks even inside brackets.
 */
export interface Token extends Position {
  readonly kind: TokenKind;
  /** As written, except that a string has its escapes undone and an annotation has no `@`. */
  readonly text: string;
  readonly offset: number;
  readonly startsLine: boolean;
  /** Of its line, in columns. */
  readonly indent: number;
}

const TAB_WIDTH = 4;
const SPACE = /[ \t\r\uFEFF]*/y;
const STRING_START = /([r&^]?)("""|'''|"|')/y;
/** A backslash joins lines, also across comments. */
const CONTINUATION = /\\[ \t\r]*\n(?:[ \t]*#[^\n]*\n)*/y;
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ["name", /[\p{ID_Start}_]\p{ID_Continue}*/uy],
  ["number", /0x[\da-f][\da-f_]*|0b[01][01_]*/iy],
  ["number", /(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?/iy],
  ["comment", /#[^\n]*/y],
  ["annotation", /@\w+/y],
  ["symbol", /(?:\*\*|<<|>>)=?|->|&&|\|\||\.{1,3}|[-+*/%&|^<>=!]=?|[~()[\]{},;:$]/y],
];
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{6})|(\r?\n|[\s\S]))/g;
const ESCAPES = new Map([
  ...[..."abfnrtv'\"\\"].map((letter, i) => [letter, "\x07\b\f\n\r\t\v'\"\\"[i]!] as const),
  ["\n", ""],
  ["\r\n", ""],
]);

/** Splits GDScript into tokens, comments included. The last is of kind `end`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  let line = 1;
  let lineStart = 0;
  let indent = 0;
  let startsLine = true;
  const moveTo = (end: number): void => {
    for (; offset < end; offset++) {
      if (source[offset] !== "\n") continue;
      line++;
      lineStart = offset + 1;
    }
  };

  while (true) {
    const space = matchAt(SPACE, source, offset)![0];
    if (startsLine) indent = widthOf(space);
    offset += space.length;
    const position = { line, column: offset - lineStart + 1 };
    if (offset >= source.length) {
      tokens.push({ kind: "end", text: "", offset, startsLine: true, indent: -1, ...position });
      return tokens;
    }
    const joint = source[offset] === "\\" ? matchAt(CONTINUATION, source, offset) : null;
    if (joint || source[offset] === "\n") {
      startsLine = !joint;
      moveTo(offset + (joint?.[0].length ?? 1));
      continue;
    }
    const { kind, text, end } = scan(source, offset, position);
    tokens.push({ kind, text, offset, startsLine, indent, line, column: position.column });
    startsLine = false;
    moveTo(end);
  }
}

interface Scanned {
  readonly kind: TokenKind;
  readonly text: string;
  readonly end: number;
}

function scan(source: string, offset: number, position: Position): Scanned {
  const opening = matchAt(STRING_START, source, offset);
  if (opening) return scanString(source, opening, position);
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, offset)?.[0];
    if (text === undefined) continue;
    return { kind, text: kind === "annotation" ? text.slice(1) : text, end: offset + text.length };
  }
  const character = String.fromCodePoint(source.codePointAt(offset)!);
  throw new ParseError(position, `unexpected character ${JSON.stringify(character)}`);
}

function scanString(source: string, opening: RegExpExecArray, position: Position): Scanned {
  const [whole, prefix, quote = ""] = opening;
  const start = opening.index + whole.length;
  let end = start;
  while (!source.startsWith(quote, end)) {
    if (end >= source.length) throw new ParseError(position, "this string is never closed");
    end += source[end] === "\\" ? 2 : 1;
  }
  const raw = source.slice(start, end).replaceAll("\r\n", "\n");
  return {
    kind: prefix === "&" ? "stringName" : prefix === "^" ? "nodePath" : "string",
    text: prefix === "r" ? raw : undoEscapes(raw, position),
    end: end + quote.length,
  };
}

function undoEscapes(raw: string, position: Position): string {
  return raw.replace(ESCAPE, (whole, short?: string, long?: string, letter?: string) => {
    const code = Number.parseInt(short ?? long ?? "", 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ESCAPES.get(letter ?? "");
    if (character === undefined) throw new ParseError(position, `invalid escape ${whole}`);
    return character;
  });
}

function matchAt(pattern: RegExp, source: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(source);
}

function widthOf(space: string): number {
  let width = 0;
  for (const character of space) width += character === "\t" ? TAB_WIDTH : +(character === " ");
  return width;
}
