import { readString } from "./read-string.ts";
import type { Scanner } from "./scanner.ts";

/** A run of text that holds no bracket, string or comment. */
const PLAIN_RUN = /[^()[\]{}";]+/y;
const WORD = /[^\s()[\]{}";,:]+/y;
const OPENERS = "([{";
const CLOSERS = ")]}";

/** Moves past a value that is known to be sound, without the cost of building it. */
export function skipValue(scanner: Scanner): void {
  scanner.match(WORD);
  let end = scanner.offset;
  // A name may have a string, a typing or arguments after it.
  for (let next = scanner.peek(); next === '"' || isAmong(OPENERS, next); next = scanner.peek()) {
    skipGroup(scanner);
    end = scanner.offset;
  }
  scanner.offset = end;
}

function skipGroup(scanner: Scanner): void {
  let depth = 0;
  do {
    const next = scanner.peek();
    if (next === '"') readString(scanner);
    else if (isAmong(OPENERS, next) || isAmong(CLOSERS, next)) {
      depth += isAmong(OPENERS, next) ? 1 : -1;
      scanner.offset++;
    } else scanner.match(PLAIN_RUN) ?? scanner.failExpecting("the rest of a value");
  } while (depth > 0);
}

function isAmong(characters: string, character: string): boolean {
  return character !== "" && characters.includes(character);
}
