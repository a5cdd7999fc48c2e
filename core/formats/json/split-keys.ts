// A million keys parsed at once take ten times the memory of the tracks that they make. So the list
// of each track is cut out of the file, and parsed when its turn comes.
import { asPlainUtf8 } from "../text-encoding.ts";

interface SplitJson {
  /** The parsed file, in which each track's `keys` is a stand-in for its list. */
  readonly outline: unknown;
  keysFor(standIn: readonly unknown[]): unknown[];
}

interface Span {
  readonly start: number;
  readonly end: number;
}

/** What leads to a list of keys: a field's name for an object, and null for a list. */
const PLACE_OF_KEYS = ["animations", null, "tracks", null, "keys"];
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Throws the platform's own error at what is not JSON, and so does `keysFor`. */
export function splitKeys(file: Uint8Array): SplitJson {
  const bytes = asPlainUtf8(file);
  const lists = findKeyLists(bytes);
  const textBefore = (index: number): string =>
    UTF8.decode(bytes.subarray(lists[index - 1]?.end, lists[index]?.start));
  const parts = lists.map((_, index) => `${textBefore(index)}[${index}]`);
  return {
    outline: JSON.parse(parts.join("") + textBefore(lists.length)),
    keysFor: ([index]) => parseSpan(bytes, lists[Number(index)]!) as unknown[],
  };
}

function parseSpan(bytes: Uint8Array, { start, end }: Span): unknown {
  return JSON.parse(UTF8.decode(bytes.subarray(start, end)));
}

/** Follows brackets and strings alone. `JSON.parse` judges the rest, since each part goes through it. */
function findKeyLists(bytes: Uint8Array): Span[] {
  const lists: Span[] = [];
  const place: unknown[] = [];
  let depth = 0;
  let stringStart = 0;
  let listStart: number | undefined;
  for (let offset = 0; offset < bytes.length; offset++) {
    const byte = bytes[offset];
    const isInOutline = depth > 0 && depth <= PLACE_OF_KEYS.length;
    if (byte === QUOTE) {
      stringStart = offset;
      offset = closingQuote(bytes, offset);
    } else if (byte === COLON && isInOutline) {
      place[depth - 1] = parseSpan(bytes, { start: stringStart, end: offset });
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (depth < PLACE_OF_KEYS.length) place[depth] = byte === OPEN_LIST ? null : undefined;
      else if (isInOutline && byte === OPEN_LIST && isPlaceOfKeys(place)) listStart = offset;
      depth++;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      depth--;
      if (depth > PLACE_OF_KEYS.length || listStart === undefined) continue;
      lists.push({ start: listStart, end: offset + 1 });
      listStart = undefined;
    }
  }
  return lists;
}

function closingQuote(bytes: Uint8Array, opening: number): number {
  let offset = opening + 1;
  while (offset < bytes.length && bytes[offset] !== QUOTE)
    offset += bytes[offset] === BACKSLASH ? 2 : 1;
  return offset;
}

function isPlaceOfKeys(place: readonly unknown[]): boolean {
  return PLACE_OF_KEYS.every((step, depth) => place[depth] === step);
}
