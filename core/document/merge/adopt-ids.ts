// A file has no ids of its own for tracks and keys, so two versions are matched by what they hold.
import type { Keys, Track } from "../../animation/clip.ts";
import { keyId, packKeys } from "../../animation/keys.ts";
import { trackIdentity } from "../../formats/identity.ts";
import { pairUp } from "../../formats/pair-up.ts";
import type { Section } from "../../formats/section.ts";
import { newId } from "../storage/layout.ts";
import { storeValue } from "../storage/literals.ts";
import { matchKeys } from "./match-keys.ts";
import { type Recognition, recognizeSections } from "./recognize-sections.ts";

const TRACKS: Recognition<Track> = {
  counterparts: [
    trackIdentity,
    ({ type, keys }) =>
      `${type} ${keys.times.join()} ${keys.values.length > 0 && storeValue(keys.values[0]!)}`,
  ],
  additions: [trackIdentity],
};

/**
 * Gives each section, track and key the id of its counterpart in `origin`, the version that it came
 * from. What is new since then takes the id of the same addition in `rival`, or else a fresh one.
 */
export function adoptIds(
  sections: readonly Section[],
  origin: readonly Section[],
  rival: readonly Section[] = [],
): Section[] {
  const recognition = recognizeSections([sections, origin, rival]);
  return adopt(sections, origin, rival, recognition).map(({ item, id, from, other }) => {
    if (!item.clip) return { ...item, id };
    const tracks = adoptTrackIds(item.clip.tracks, from?.clip?.tracks, other?.clip?.tracks);
    return { ...item, id, clip: { ...item.clip, tracks } };
  });
}

function adoptTrackIds(
  tracks: readonly Track[],
  origin: readonly Track[] = [],
  rival: readonly Track[] = [],
): readonly Track[] {
  return adopt(tracks, origin, rival, TRACKS).map(({ item, id, from, other }) => ({
    ...item,
    id,
    keys: from || other ? adoptKeyIds(item, from, other) : item.keys,
  }));
}

function adoptKeyIds(track: Track, origin: Track | undefined, rival: Track | undefined): Keys {
  const { ids: _ids, ...keys } = track.keys;
  const olds = origin?.keys ?? packKeys(track.type, []);
  const partners = matchKeys(track.type, keys, olds);
  const additions =
    rival && partners.includes(undefined) ? newIdsByTime(rival.keys, olds) : undefined;
  const ids = partners.map((old, index) =>
    old === undefined ? (additions?.get(keys.times[index]!)?.shift() ?? newId()) : keyId(olds, old),
  );
  return ids.every((id, index) => id === keyId(keys, index)) ? keys : { ...keys, ids };
}

function newIdsByTime(keys: Keys, olds: Keys): Map<number, string[]> {
  const oldIds = new Set(Array.from(olds.times, (_, index) => keyId(olds, index)));
  const byTime = new Map<number, string[]>();
  for (const [index, time] of keys.times.entries()) {
    const id = keyId(keys, index);
    if (!oldIds.has(id)) byTime.set(time, [...(byTime.get(time) ?? []), id]);
  }
  return byTime;
}

/** `from` and `other` are the items that have the adopted id in `origin` and in `rival`. */
function adopt<Item extends { readonly id: string }>(
  items: readonly Item[],
  origin: readonly Item[],
  rival: readonly Item[],
  recognition: Recognition<Item>,
): { item: Item; id: string; from: Item | undefined; other: Item | undefined }[] {
  const pairs = pairUp(origin, items, recognition.counterparts);
  const originIds = new Set(origin.map(({ id }) => id));
  const additions = pairUp(
    rival.filter(({ id }) => !originIds.has(id)),
    items.filter((item) => !pairs.has(item)),
    recognition.additions,
  );
  const rivals = new Map(rival.map((item) => [item.id, item]));
  return items.map((item) => {
    const from = pairs.get(item);
    const id = (from ?? additions.get(item))?.id ?? newId();
    return { item, id, from, other: rivals.get(id) };
  });
}
