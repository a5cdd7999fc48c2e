import type { Clip, Track } from "../../animation/clip.ts";
import { sequencesEqual, variantsEqual } from "../../variant/equals.ts";
import { asEntries, asFloats, asText, field } from "../../variant/read.ts";
import { dictionary, type Variant } from "../../variant/variant.ts";
import { trackIdentity } from "../identity.ts";
import { mergeOrder } from "../merge-order.ts";
import { pairUp } from "../pair-up.ts";
import { indexedTrackId, isClipSetting, splitTrackProperty } from "./read-clip.ts";
import { writeClipSettings, writeTrack } from "./write-clip.ts";

type Properties = ReadonlyMap<string, Variant>;

/** A property to store, and the name that it had in the file: tracks get renumbered. */
export interface StoredProperty {
  readonly name: string;
  readonly value: Variant;
  readonly formerName: string | undefined;
}

/** An Animation as a file stores it, and the clip that this reads as. */
interface StoredClip {
  readonly properties: Properties;
  readonly clip: Clip;
}

/** One track's properties, by the names that follow `tracks/N/`. */
export interface TrackBlock {
  readonly properties: Properties;
  readonly formerIndex: number | undefined;
}

/** Stands for all the tracks while the other properties are put in order. */
const TRACKS = Symbol("tracks");
/** The properties that Godot saves before the tracks, in its order. */
const LEADING = [
  "resource_local_to_scene",
  "resource_name",
  "length",
  "loop",
  "loop_mode",
  "step",
  "capture_included",
  "_compression",
  "markers",
];
/** Older spellings, which must go when what replaced them changes. */
const OLD_NAMES = new Map([
  ["loop_mode", "loop"],
  ["update", "cont"],
]);

/**
 * All of an Animation's properties: those of `clip`, and the `others`. Whatever has not changed
 * since `stored` stays as it was there, be it spelled the old way, left out or unknown to us.
 */
export function rewriteClip(clip: Clip, others: Properties, stored?: StoredClip): StoredProperty[] {
  const former = stored?.properties ?? new Map<string, Variant>();
  const settings = carryChanges(
    new Map([...former].filter(([name]) => isClipSetting(name))),
    stored ? writeClipSettings(stored.clip) : new Map(),
    writeClipSettings(clip),
  );
  const otherNames = [...others.keys()];
  const order = mergeOrder<string | typeof TRACKS>(
    [...former.keys()].map((name) => (splitTrackProperty(name) ? TRACKS : name)),
    [
      ...[...otherNames, ...settings.keys()]
        .filter((name) => rankOf(name) >= 0)
        .sort((a, b) => rankOf(a) - rankOf(b)),
      TRACKS,
      ...otherNames.filter((name) => rankOf(name) < 0),
    ],
  );
  return order.flatMap((name) => {
    if (name === TRACKS) return rewriteTracks(clip.tracks, stored).flatMap(numberTrack);
    const value = settings.has(name) ? settings.get(name) : others.get(name);
    return { name, value: value ?? null, formerName: name };
  });
}

function rankOf(name: string): number {
  return LEADING.indexOf(name);
}

function rewriteTracks(tracks: readonly Track[], stored: StoredClip | undefined): TrackBlock[] {
  const blocks = stored ? groupByTrack(stored.properties) : new Map<string, TrackBlock>();
  const oldTracks = stored?.clip.tracks ?? [];
  const pairs = pairUp(oldTracks, tracks, [trackIdentity, (track) => track.type]);
  const rewritten = tracks.map((track): TrackBlock => {
    const old = pairs.get(track);
    if (!old) return { properties: writeTrack(track), formerIndex: undefined };
    const block = blocks.get(old.id)!;
    return { ...block, properties: rewriteTrack(block.properties, old, track) };
  });
  // What remains are tracks of a type that we cannot read. They keep their places.
  for (const { id } of oldTracks) blocks.delete(id);
  for (const block of blocks.values()) rewritten.splice(block.formerIndex!, 0, block);
  return rewritten;
}

function rewriteTrack(stored: Properties, old: Track, track: Track): Properties {
  const before = writeTrack(old);
  const after = writeTrack(track);
  const properties = carryChanges(stored, before, after);
  const [storedKeys, oldKeys, newKeys] = [stored, before, after].map((side) => side.get("keys"));
  // The fields of the keys can change one by one only if the file has them in playing order.
  const times = (keys: Variant | undefined): ArrayLike<number> =>
    asFloats(field(keys, "times")) ?? [];
  if (
    !variantsEqual(oldKeys, newKeys) &&
    asEntries(newKeys) &&
    sequencesEqual(times(storedKeys), times(oldKeys))
  ) {
    const fields = carryChanges(fieldsOf(storedKeys), fieldsOf(oldKeys), fieldsOf(newKeys));
    properties.set("keys", dictionary(Object.fromEntries(fields)));
  }
  return properties;
}

/** Applies the difference between `before` and `after`, both in our spelling, to `stored`. */
function carryChanges(
  stored: Properties,
  before: Properties,
  after: Properties,
): Map<string, Variant> {
  const result = new Map(stored);
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const value = after.get(name);
    if (variantsEqual(before.get(name), value)) continue;
    if (value === undefined) result.delete(name);
    else result.set(name, value);
    result.delete(OLD_NAMES.get(name) ?? "");
  }
  const wanted = new Set([...after.keys(), ...result.keys()].filter((name) => result.has(name)));
  return new Map(mergeOrder(stored.keys(), wanted).map((name) => [name, result.get(name) ?? null]));
}

function fieldsOf(keys: Variant | undefined): Properties {
  return new Map((asEntries(keys) ?? []).map(([name, value]) => [asText(name) ?? "", value]));
}

/** The properties of each track, by the id that reading gives it. */
export function groupByTrack(properties: Properties): Map<string, TrackBlock> {
  const blocks = new Map<string, { properties: Map<string, Variant>; formerIndex: number }>();
  for (const [name, value] of properties) {
    const place = splitTrackProperty(name);
    if (!place) continue;
    const id = indexedTrackId(place.index);
    const block = blocks.get(id) ?? { properties: new Map(), formerIndex: place.index };
    blocks.set(id, block);
    block.properties.set(place.setting, value);
  }
  return blocks;
}

export function numberTrack(
  { properties, formerIndex }: TrackBlock,
  index: number,
): StoredProperty[] {
  return [...properties].map(([setting, value]) => ({
    name: `tracks/${index}/${setting}`,
    value,
    formerName: formerIndex === undefined ? undefined : `tracks/${formerIndex}/${setting}`,
  }));
}
