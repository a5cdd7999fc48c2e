import { locate, SourceError } from "../../variant/input-error.ts";
import { conflictMarkerError } from "../identify-content.ts";

const SEMICOLON = 0x3b;
const SPACE = 0x20;
const CONFLICT_MARKER = /(?:<{7}|={7}|>{7}|\|{7})(?:\s|$)/y;

/** A cursor over the text of one file. Every method but `fail` first skips blanks and comments. */
export class Scanner {
  readonly file: string;
  readonly text: string;
  offset = 0;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  /** The next character, which stays unread; "" at the end. */
  peek(): string {
    const { text } = this;
    while (this.offset < text.length) {
      const code = text.charCodeAt(this.offset);
      if (code === SEMICOLON) this.offset = this.endOfLine();
      else if (code <= SPACE) this.offset++;
      else return text[this.offset]!;
    }
    return "";
  }

  /** Where the next token starts. */
  mark(): number {
    this.peek();
    return this.offset;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.offset++;
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) this.failExpecting(`"${character}"`);
  }

  /** Reads what a sticky pattern matches here, if it does. */
  match(pattern: RegExp): string | undefined {
    const start = this.mark();
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  /** Calls `readItem` for each item up to `closer`. A comma may follow the last. */
  readList(closer: string, readItem: () => void): void {
    while (!this.accept(closer)) {
      readItem();
      if (!this.accept(",") && this.peek() !== closer) this.failExpecting(`"," or "${closer}"`);
    }
  }

  failExpecting(expected: string): never {
    const found = this.peek();
    if (found === "") this.fail(`expected ${expected}, but the file ends; it may be cut off`);
    if (this.atConflictMarker()) throw conflictMarkerError(this.file, this.text, this.offset);
    this.fail(`expected ${expected}, but found ${JSON.stringify(found)}`);
  }

  fail(reason: string, offset: number = this.offset): never {
    throw new SourceError(locate(this.file, this.text, offset), reason);
  }

  private endOfLine(): number {
    const end = this.text.indexOf("\n", this.offset);
    return end < 0 ? this.text.length : end;
  }

  private atConflictMarker(): boolean {
    CONFLICT_MARKER.lastIndex = this.offset;
    return CONFLICT_MARKER.test(this.text);
  }
}
