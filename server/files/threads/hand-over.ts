// Posting a message copies its bytes in one go, on both sides. Large ones are transferred instead.
import { joinInSteps, STEP_BYTES } from "../../large-bytes.ts";

/** A task's files lie no deeper than this, and what is parsed from them is not worth searching. */
const SEARCHED_LEVELS = 4;

/** The same data, whose large byte arrays are copies that are made in steps and can be given away. */
export async function copyLargeBytes(value: unknown, levels = SEARCHED_LEVELS): Promise<unknown> {
  if (value instanceof Uint8Array) return isLarge(value) ? joinInSteps([value]) : value;
  if (levels === 0) return value;
  const copy = (item: unknown): Promise<unknown> => copyLargeBytes(item, levels - 1);
  const copyEntries = <Key>(entries: Iterable<[Key, unknown]>): Promise<[Key, unknown][]> =>
    Array.fromAsync(entries, async ([key, item]) => [key, await copy(item)]);
  if (Array.isArray(value)) return Array.fromAsync(value, copy);
  if (value instanceof Map) return new Map(await copyEntries(value));
  return isRecord(value) ? Object.fromEntries(await copyEntries(Object.entries(value))) : value;
}

/** The list to transfer with `value`. */
export function largeBuffersIn(value: unknown, levels = SEARCHED_LEVELS): ArrayBuffer[] {
  if (value instanceof Uint8Array) return isLarge(value) ? [value.buffer as ArrayBuffer] : [];
  if (levels === 0) return [];
  const isList = Array.isArray(value) || value instanceof Map;
  const items = isList ? [...value.values()] : Object.values(isRecord(value) ? value : {});
  return [...new Set(items.flatMap((item) => largeBuffersIn(item, levels - 1)))];
}

/** Posting even a short view copies all of the buffer under it. */
function isLarge({ buffer }: Uint8Array): boolean {
  return buffer.byteLength > STEP_BYTES;
}

function isRecord(value: unknown): value is object {
  return value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
}
