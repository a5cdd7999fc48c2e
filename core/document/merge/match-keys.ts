// A file does not say which key is which, so the reading that needs the fewest edits is taken.
import type { Keys, TrackType } from "../../animation/clip.ts";
import { isSameValue } from "../../animation/key-changes.ts";
import { isSameTime, keyValue } from "../../animation/keys.ts";
import { pairUp } from "../../formats/pair-up.ts";
import { storeValue } from "../storage/literals.ts";

/** For each key, the index of its counterpart among the old ones, or undefined if it is new. */
export type Partners = (number | undefined)[];

interface Stray {
  readonly keys: Keys;
  readonly index: number;
}

export function matchKeys(type: TrackType, keys: Keys, olds: Keys): Partners {
  const { partners, hasStrays } = matchByTime(type, keys, olds);
  if (!hasStrays) return partners;
  // Keys that move by whole steps land on each other's old times, and would pass for edited ones.
  const inOrder = matchInOrder(type, keys, olds);
  const editsFor = (reading: Partners): number => countEdits(type, keys, olds, reading);
  const saved = editsFor(partners) - editsFor(inOrder);
  const isSameCount = keys.times.length === olds.times.length;
  return saved > 0 || (saved === 0 && isSameCount) ? inOrder : partners;
}

/** Keys at one time are the same key. Those that are left over pair up by value, then by place. */
function matchByTime(
  type: TrackType,
  keys: Keys,
  olds: Keys,
): { partners: Partners; hasStrays: boolean } {
  const partners: Partners = [];
  const strays: Stray[] = [];
  const oldStrays: Stray[] = [];
  let old = 0;
  for (const time of keys.times) {
    while (olds.times[old]! < time) oldStrays.push({ keys: olds, index: old++ });
    const hasPartner = olds.times[old] === time;
    if (!hasPartner) strays.push({ keys, index: partners.length });
    partners.push(hasPartner ? old++ : undefined);
  }
  while (old < olds.times.length) oldStrays.push({ keys: olds, index: old++ });

  const byValue = (stray: Stray): string => storeValue(keyValue(type, stray.keys, stray.index));
  // With none added or removed, a key that has changed in every way is still in its place.
  const byPlace = ({ index }: Stray): string | undefined =>
    strays.length === oldStrays.length ? String(index) : undefined;
  for (const [stray, partner] of pairUp(oldStrays, strays, [byValue, byPlace])) {
    partners[stray.index] = partner.index;
  }
  return { partners, hasStrays: strays.length + oldStrays.length > 0 };
}

/** As if keys had been added or removed at one place only, and the later ones had rippled along. */
function matchInOrder(type: TrackType, keys: Keys, olds: Keys): Partners {
  const removed = olds.times.length - keys.times.length;
  let place = 0;
  const shared = Math.min(keys.times.length, olds.times.length);
  while (place < shared && isSameValue(type, keys, place, olds, place)) place++;
  return Array.from(keys.times, (_, index) => {
    if (index < place) return index;
    return index + removed >= place ? index + removed : undefined;
  });
}

function countEdits(type: TrackType, keys: Keys, olds: Keys, partners: Partners): number {
  const paired = partners.filter((old) => old !== undefined).length;
  let edits = keys.times.length + olds.times.length - 2 * paired;
  let last = { shift: 0, stretch: 1 };
  for (const [index, old] of partners.entries()) {
    if (old === undefined) continue;
    if (!isSameValue(type, keys, index, olds, old)) edits++;
    const [time, oldTime] = [keys.times[index]!, olds.times[old]!];
    // Neighbours that move or stretch together take one drag.
    const expected = [oldTime, oldTime + last.shift, oldTime * last.stretch];
    if (!expected.some((other) => isSameTime(time, other))) edits++;
    last = { shift: time - oldTime, stretch: time / oldTime };
  }
  return edits;
}
