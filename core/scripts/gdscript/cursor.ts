import type { Position } from "../manifest.ts";
import { ParseError } from "./parse-error.ts";
import type { Routine } from "./syntax.ts";
import type { Token } from "./tokenize.ts";

const MAX_NESTING = 128;
const RESERVED = new Set(
  `and as assert await break breakpoint class class_name const continue elif else enum extends false
  for func if in is namespace not null or pass preload return self signal static super trait true
  var void while yield`.split(/\s+/),
);
const LAMBDA_ENDINGS = new Set([")", "]", "}", ","]);

interface Layout {
  /** Inside brackets, line ends are spaces. */
  readonly isBracketed: boolean;
  /** In a lambda that is inside brackets, a comma or bracket also ends a statement. */
  readonly isInLambda: boolean;
  /** Of the block being read. */
  readonly indent: number;
}

/** A parser's place in the tokens, and what line ends and indentation mean there. */
export class Cursor {
  /** Statements hold expressions and lambdas hold statements; this breaks the cycle. */
  readonly parseLambda: (cursor: Cursor) => Routine;
  readonly #tokens: readonly Token[];
  #index = 0;
  #depth = 0;
  #statementStart = 0;
  #layout: Layout = { isBracketed: false, isInLambda: false, indent: 0 };

  constructor(tokens: readonly Token[], parseLambda: (cursor: Cursor) => Routine) {
    this.#tokens = tokens.filter((token) => token.kind !== "comment");
    this.parseLambda = parseLambda;
  }

  get token(): Token {
    return this.#tokens[this.#index]!;
  }

  get following(): Token {
    return this.#tokens[this.#index + 1] ?? this.token;
  }

  get position(): Position {
    return { line: this.token.line, column: this.token.column };
  }

  get isBracketed(): boolean {
    return this.#layout.isBracketed;
  }

  /** Whether the next token belongs to a later line than what is being read. */
  get isAtLineEnd(): boolean {
    const { startsLine, kind } = this.token;
    if (kind === "end") return true;
    return startsLine && !this.#layout.isBracketed && this.#index !== this.#statementStart;
  }

  get isAtStatementEnd(): boolean {
    return this.isAtLineEnd || this.sees(";") || this.#isAtLambdaEnd;
  }

  get #isAtLambdaEnd(): boolean {
    const { kind, text } = this.token;
    return this.#layout.isInLambda && kind === "symbol" && LAMBDA_ENDINGS.has(text);
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== "end") this.#index++;
    return token;
  }

  /** Whether a keyword or symbol comes next. */
  sees(text: string): boolean {
    return spells(this.token, text) && !this.isAtLineEnd;
  }

  take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.#index++;
    return true;
  }

  /** Takes a keyword such as `else`, which goes on with a statement on a line of its own. */
  takeClause(keyword: string): boolean {
    const { startsLine, indent } = this.token;
    const isAligned = startsLine && indent === this.#layout.indent;
    if (isAligned && spells(this.token, keyword)) this.startStatement();
    return this.take(keyword);
  }

  expect(text: string): void {
    if (!this.take(text)) this.failExpecting(`"${text}"`);
  }

  /** Any word, a keyword too: what follows a dot or a `$`. */
  word(what: string): string {
    if (this.token.kind !== "name" || this.isAtLineEnd) this.failExpecting(what);
    return this.next().text;
  }

  identifier(what: string): string {
    if (RESERVED.has(this.token.text)) this.failExpecting(what);
    return this.word(what);
  }

  /** Lets the next token be read although it starts a line. */
  startStatement(): void {
    this.#statementStart = this.#index;
  }

  endStatement(): void {
    if (!this.isAtStatementEnd) this.failExpecting("the end of the statement");
    while (this.take(";"));
  }

  /** Reads what stands before `closing`, which it takes too. */
  bracketed<Result>(closing: string, read: () => Result): Result {
    return this.#within({ isBracketed: true }, () => {
      const result = read();
      this.expect(closing);
      return result;
    });
  }

  /** Reads items between commas, up to and including `closing`. */
  list<Item>(closing: string, read: () => Item): Item[] {
    return this.bracketed(closing, () => {
      const items: Item[] = [];
      while (!this.sees(closing)) {
        items.push(read());
        if (!this.take(",")) break;
      }
      return items;
    });
  }

  /** Reads the body of a lambda, where lines count again. */
  inLambda<Result>(read: () => Result): Result {
    const { isBracketed, isInLambda } = this.#layout;
    return this.#within({ isBracketed: false, isInLambda: isBracketed || isInLambda }, read);
  }

  /** Calls `read` for each statement after a colon: on the same line, or indented below. */
  block(read: () => void): void {
    if (!this.isAtLineEnd) {
      this.nested(() => {
        do read();
        while (!this.isAtStatementEnd);
      });
      return;
    }
    if (this.token.indent <= this.#layout.indent) this.failExpecting("an indented block");
    this.#within({ indent: this.token.indent }, () => this.statements(read));
  }

  /** Calls `read` for each statement at the present indentation. */
  statements(read: () => void): void {
    const { indent } = this.#layout;
    while (!this.#isAtLambdaEnd && (!this.token.startsLine || this.token.indent >= indent)) {
      if (this.token.startsLine && this.token.indent > indent) this.fail("unexpected indentation");
      this.startStatement();
      read();
    }
  }

  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_NESTING) this.fail(`this is nested more than ${MAX_NESTING} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  fail(message: string, position: Position = this.token): never {
    throw new ParseError(position, message);
  }

  failExpecting(what: string): never {
    const last = this.#tokens[this.#index - 1];
    if (!this.isAtLineEnd || !last)
      this.fail(`expected ${what}, but found ${describe(this.token)}`);
    const ending = this.token.kind === "end" ? "file" : "line";
    const column = last.column + (last.kind === "string" ? 0 : last.text.length);
    this.fail(`expected ${what} before the end of the ${ending}`, { line: last.line, column });
  }

  #within<Result>(changes: Partial<Layout>, read: () => Result): Result {
    const outer = this.#layout;
    this.#layout = { ...outer, ...changes };
    const result = "indent" in changes ? this.nested(read) : read();
    this.#layout = outer;
    return result;
  }
}

export function spells({ kind, text }: Token, word: string): boolean {
  return text === word && (kind === "name" || kind === "symbol");
}

function describe({ kind, text }: Token): string {
  if (kind === "annotation") return `"@${text}"`;
  return ["name", "symbol", "number"].includes(kind) ? `"${text.slice(0, 40)}"` : "a string";
}
