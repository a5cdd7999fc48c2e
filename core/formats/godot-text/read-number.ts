// Most of a large file is numbers, so these loops work on character codes and allocate nothing.
import type { Scanner } from "./scanner.ts";

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const COMMA = 0x2c;
const SPACE = 0x20;
const LOWER_E = 0x65;
const LOWER_CASE_BIT = 0x20;
const EXPONENT = /[eE][-+]?\d+/y;
const INTEGER = /^-?\d{1,19}$/;
const NOT_FINITE = /(?:-inf|inf_neg|inf|nan)\b/y;
/** Up to this many digits, both sides of the division are exact, so it rounds as `Number` does. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Reads an int or a float, if one comes next. */
export function readScalar(scanner: Scanner): bigint | number | undefined {
  const start = scanner.mark();
  const value = readDecimal(scanner);
  if (Number.isNaN(value)) return readNotFinite(scanner);
  if (!Number.isInteger(value)) return value;
  const digits = scanner.text.slice(start, scanner.offset);
  return INTEGER.test(digits) ? BigInt.asIntN(64, BigInt(digits)) : value;
}

/** Reads `(1, 2.5, ...)`. */
export function readNumberList(scanner: Scanner): number[] {
  const { text } = scanner;
  const numbers: number[] = [];
  scanner.expect("(");
  scanner.readList(")", () => {
    numbers.push(readNumber(scanner));
    while (isUsualGap(text, scanner.offset)) {
      scanner.offset += 2;
      numbers.push(readNumber(scanner));
    }
  });
  return numbers;
}

/** A comma and a space, before a digit or a sign. */
function isUsualGap(text: string, at: number): boolean {
  if (text.charCodeAt(at) !== COMMA || text.charCodeAt(at + 1) !== SPACE) return false;
  const next = text.charCodeAt(at + 2);
  return next === MINUS || isDigit(next);
}

function readNumber(scanner: Scanner): number {
  const value = readDecimal(scanner);
  if (!Number.isNaN(value)) return value;
  return readNotFinite(scanner) ?? scanner.failExpecting("a number");
}

/** NaN, with nothing read, where no digits are. */
function readDecimal(scanner: Scanner): number {
  const { text, offset: start } = scanner;
  const isNegative = text.charCodeAt(start) === MINUS;
  let at = isNegative ? start + 1 : start;
  let mantissa = 0;
  let digits = 0;
  let digitsBeforePoint = -1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    } else if (code === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
    else break;
  }
  if (digits === 0) return Number.NaN;
  scanner.offset = endOfExponent(text, at);
  if (digits > EXACT_DIGITS || scanner.offset > at)
    return Number(text.slice(start, scanner.offset));
  const size =
    digitsBeforePoint < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - digitsBeforePoint]!;
  return isNegative ? -size : size;
}

function endOfExponent(text: string, at: number): number {
  if (at >= text.length || (text.charCodeAt(at) | LOWER_CASE_BIT) !== LOWER_E) return at;
  EXPONENT.lastIndex = at;
  return EXPONENT.test(text) ? EXPONENT.lastIndex : at;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

function readNotFinite(scanner: Scanner): number | undefined {
  const word = scanner.match(NOT_FINITE);
  if (word === undefined) return undefined;
  if (word === "nan") return Number.NaN;
  return word === "inf" ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
}
