// A file has no ids of its own for tracks and keys, so two versions are matched by what they hold.
import type { Keys, Track } from "../../animation/clip.ts";
import { type Key, keyAt, keyId, packKeys } from "../../animation/keys.ts";
import { sectionIdentity, trackIdentity, uniqueNodeId } from "../../formats/identity.ts";
import { pairUp } from "../../formats/pair-up.ts";
import type { Section } from "../../formats/section.ts";
import { asText } from "../../variant/read.ts";
import { dictionary } from "../../variant/variant.ts";
import { newId } from "../storage/layout.ts";
import { storeValue } from "../storage/literals.ts";

type Identifier<Item> = (item: Item) => string | undefined;

const SECTION_IDENTIFIERS: Identifier<Section>[] = [sectionIdentity, uniqueNodeId, contentIdentity];
const TRACK_IDENTIFIERS: Identifier<Track>[] = [
  trackIdentity,
  ({ type, keys }) =>
    `${type} ${keys.times.join()} ${keys.values.length > 0 && storeValue(keys.values[0]!)}`,
];
const KEY_IDENTIFIERS: Identifier<Key>[] = [
  ({ time }) => String(time),
  ({ value }) => storeValue(value),
];

/**
 * Gives each section, track and key the id of its counterpart in `origin`, the version that it came
 * from. What is new since then takes the id of the same addition in `rival`, or else a fresh one.
 */
export function adoptIds(
  sections: readonly Section[],
  origin: readonly Section[],
  rival: readonly Section[] = [],
): Section[] {
  return adopt(sections, origin, rival, SECTION_IDENTIFIERS).map(({ item, id, from, other }) => {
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
  return adopt(tracks, origin, rival, TRACK_IDENTIFIERS).map(({ item, id, from, other }) => ({
    ...item,
    id,
    keys: from || other ? adoptKeyIds(item, from, other) : item.keys,
  }));
}

function adoptKeyIds(track: Track, origin: Track | undefined, rival: Track | undefined): Keys {
  const { type } = track;
  const { ids: _ids, ...keys } = track.keys;
  const olds = origin?.keys ?? packKeys(type, []);
  const { ids, strays, oldStrays } = matchByTime(keys, olds);

  const places = new Map<Key, number>();
  const unpack = (from: Keys, indices: readonly number[]): Key[] =>
    indices.map((index) => {
      const key = keyAt(type, from, index);
      places.set(key, index);
      return key;
    });
  // With none added or removed, a key that has changed in every way is still in its place.
  const byPlace =
    keys.times.length === olds.times.length ? [(key: Key) => `${places.get(key)}`] : [];
  const additions =
    rival && strays.length > 0 ? unpack(rival.keys, indicesOfNewKeys(rival.keys, olds)) : [];
  const adopted = adopt(unpack(keys, strays), unpack(olds, oldStrays), additions, [
    ...KEY_IDENTIFIERS,
    ...byPlace,
  ]);
  for (const { item, id } of adopted) ids[places.get(item)!] = id;
  return ids.every((id, index) => id === keyId(keys, index)) ? keys : { ...keys, ids };
}

function indicesOfNewKeys(keys: Keys, olds: Keys): number[] {
  const oldIds = new Set(Array.from(olds.times, (_, index) => keyId(olds, index)));
  return [...keys.times.keys()].filter((index) => !oldIds.has(keyId(keys, index)));
}

/** Most keys have not moved. `strays` are the indices of those that have no partner at their time. */
function matchByTime(
  keys: Keys,
  olds: Keys,
): { ids: string[]; strays: number[]; oldStrays: number[] } {
  const ids: string[] = [];
  const strays: number[] = [];
  const oldStrays: number[] = [];
  let old = 0;
  for (const time of keys.times) {
    while (olds.times[old]! < time) oldStrays.push(old++);
    const hasPartner = olds.times[old] === time;
    if (!hasPartner) strays.push(ids.length);
    ids.push(hasPartner ? keyId(olds, old++) : "");
  }
  while (old < olds.times.length) oldStrays.push(old++);
  return { ids, strays, oldStrays };
}

/** `from` and `other` are the items that have the adopted id in `origin` and in `rival`. */
function adopt<Item extends { readonly id: string }>(
  items: readonly Item[],
  origin: readonly Item[],
  rival: readonly Item[],
  identifiers: readonly Identifier<Item>[],
): { item: Item; id: string; from: Item | undefined; other: Item | undefined }[] {
  const pairs = pairUp(origin, items, identifiers);
  const originIds = new Set(origin.map(({ id }) => id));
  const additions = pairUp(
    rival.filter(({ id }) => !originIds.has(id)),
    items.filter((item) => !pairs.has(item)),
    identifiers.slice(0, 1),
  );
  const rivals = new Map(rival.map((item) => [item.id, item]));
  return items.map((item) => {
    const from = pairs.get(item);
    const id = (from ?? additions.get(item))?.id ?? newId();
    return { item, id, from, other: rivals.get(id) };
  });
}

/** Recognises a renamed node by its properties, and a renumbered resource by its name or file. */
function contentIdentity({ tag, attributes, properties }: Section): string | undefined {
  const type = asText(attributes.get("type"));
  if (tag === "node")
    return `node ${type} ${storeValue(dictionary(Object.fromEntries(properties)))}`;
  const name = asText(properties.get("resource_name") ?? attributes.get("path"));
  return name && `${tag} ${type} ${name}`;
}
