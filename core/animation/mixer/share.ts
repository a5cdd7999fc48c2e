import { sequencesEqual } from "../../variant/equals.ts";

type Numbers = Int32Array | Float64Array;

const CAPACITY = 512;

const recent = new Map<number, Numbers>();

/**
 * `numbers`, or an equal array that was shared lately. Neither may be changed afterwards. Copies of
 * one character then read the same rests and indices, which keeps a crowd within the CPU's cache.
 */
export function share<Kind extends Numbers>(numbers: Kind): Kind {
  let hash = numbers.length;
  for (const number of numbers) hash = (Math.imul(hash, 31) + number * 4099) | 0;
  const known = recent.get(hash);
  if (known?.constructor === numbers.constructor && sequencesEqual(known, numbers))
    return known as Kind;
  if (recent.size >= CAPACITY) recent.clear();
  recent.set(hash, numbers);
  return numbers;
}
