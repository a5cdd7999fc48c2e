import type { Scanner } from "./scanner.ts";

const QUOTE_OR_ESCAPE = /["\\]/g;
const ESCAPES = new Map([
  ["b", "\b"],
  ["t", "\t"],
  ["n", "\n"],
  ["f", "\f"],
  ["r", "\r"],
]);
const HEX_DIGIT_COUNTS = new Map([
  ["u", 4],
  ["U", 6],
]);
const LAST_CODE_POINT = 0x10ffff;

/** Reads a quoted string, which may span lines. */
export function readString(scanner: Scanner): string {
  const { text } = scanner;
  const start = scanner.mark();
  scanner.expect('"');
  let result = "";
  for (;;) {
    QUOTE_OR_ESCAPE.lastIndex = scanner.offset;
    const stop = QUOTE_OR_ESCAPE.exec(text)?.index;
    if (stop === undefined) scanner.fail("this string never ends; the file may be cut off", start);
    result += text.slice(scanner.offset, stop).replaceAll("\r\n", "\n");
    scanner.offset = stop + 1;
    if (text[stop] === '"') return result;
    result += readEscape(scanner);
  }
}

function readEscape(scanner: Scanner): string {
  const letter = scanner.text[scanner.offset++] ?? "";
  const digitCount = HEX_DIGIT_COUNTS.get(letter);
  if (digitCount === undefined) return ESCAPES.get(letter) ?? letter;
  const digits = scanner.text.slice(scanner.offset, scanner.offset + digitCount);
  const codePoint = /^[\da-f]+$/i.test(digits) ? Number.parseInt(digits, 16) : Number.NaN;
  if (!(codePoint <= LAST_CODE_POINT)) {
    scanner.fail(`\\${letter} needs a character's code in ${digitCount} hexadecimal digits`);
  }
  scanner.offset += digitCount;
  return String.fromCodePoint(codePoint);
}
