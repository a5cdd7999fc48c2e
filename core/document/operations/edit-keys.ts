import type * as Y from "yjs";
import type { Track } from "../../animation/clip.ts";
import {
  DEFAULT_KEY_VALUES,
  differingFields,
  fitKeyValue,
  isSameTime,
  type Key,
  listKeys,
} from "../../animation/keys.ts";
import { formatLiteral } from "../../formats/godot-text/format-value.ts";
import { InputError } from "../../variant/input-error.ts";
import { isMath, type Variant } from "../../variant/variant.ts";
import { NotFoundError } from "../errors.ts";
import {
  type KeyChanges,
  putInsertedKey,
  putKeyChanges,
  putKeyDeleted,
} from "../storage/key-edits.ts";
import { type Fields, newId } from "../storage/layout.ts";
import { ensureMap } from "../storage/write.ts";
import { checkFinite, checkValue } from "./check.ts";
import { findTrack, type KeyAddress, type TrackAddress } from "./find.ts";

export interface NewKey extends TrackAddress, KeyChanges {
  readonly time: number;
  readonly value: Variant;
}

export interface KeyUpdate extends KeyAddress, KeyChanges {}

/** The part of a request that concerns one track. */
interface Batch<Item> {
  readonly fields: Fields;
  readonly track: Track;
  readonly keys: ReadonlyMap<string, Key>;
  readonly items: readonly Item[];
}

/** Adds keys, and returns their ids. As in Godot, each replaces a key that is at its time. */
export function insertKeys(doc: Y.Doc, keys: readonly NewKey[]): string[] {
  const identified = keys.map((key) => ({ ...key, keyId: newId() }));
  const batches = byTrack(doc, identified).map((batch) => checkChanges(doc, batch));
  doc.transact(() => {
    for (const batch of batches) {
      const edits = ensureMap(batch.fields, "edits");
      for (const { keyId, time, value, transition = 1, muted } of batch.items) {
        putInsertedKey(edits, { id: keyId, time, value, transition, muted });
      }
      deleteCoveredKeys(edits, batch);
    }
  });
  return identified.map(({ keyId }) => keyId);
}

/** Moves or changes keys. As in Godot, one that lands on another replaces it. */
export function updateKeys(doc: Y.Doc, updates: readonly KeyUpdate[]): void {
  const batches = byTrack(doc, updates).map((batch) => checkChanges(doc, checkKeysExist(batch)));
  doc.transact(() => {
    for (const batch of batches) {
      const edits = ensureMap(batch.fields, "edits");
      // Writing a field that has not changed could overrule a colleague who is changing it (M2).
      const items = batch.items.map(({ keyId, ...changes }) => ({
        keyId,
        ...differingFields(batch.keys.get(keyId)!, changes),
      }));
      for (const { keyId, ...changes } of items) putKeyChanges(edits, keyId, changes);
      deleteCoveredKeys(edits, { ...batch, items });
    }
  });
}

export function deleteKeys(doc: Y.Doc, addresses: readonly KeyAddress[]): void {
  const batches = byTrack(doc, addresses).map(checkKeysExist);
  doc.transact(() => {
    for (const { fields, items } of batches) {
      for (const { keyId } of items) putKeyDeleted(ensureMap(fields, "edits"), keyId);
    }
  });
}

/** `value` as a key of `track` holds it, or an `InputError` that says what such a key needs. */
export function checkKeyValue(doc: Y.Doc, track: Pick<Track, "type">, value: Variant): Variant {
  const fitted = fitKeyValue(track.type, value);
  if (fitted === undefined) {
    const example = formatLiteral(DEFAULT_KEY_VALUES[track.type]).replaceAll("\n", " ");
    throw new InputError(`a key of a ${track.type} track needs a value like ${example}`);
  }
  checkValue(doc, fitted);
  if (track.type === "value") return fitted;
  const components = isMath(fitted) ? fitted.components : [];
  for (const component of components) checkFinite(`each part of a ${track.type} key`, component);
  if (track.type === "rotation_3d" && Math.hypot(...components) === 0) {
    throw new InputError("a rotation cannot be all zeros; no rotation is (0, 0, 0, 1)");
  }
  return fitted;
}

function byTrack<Item extends TrackAddress>(doc: Y.Doc, items: readonly Item[]): Batch<Item>[] {
  const groups = Map.groupBy(items, ({ clipId, trackId }) => `${clipId}/${trackId}`);
  return [...groups.values()].map((group) => {
    const { fields, track } = findTrack(doc, group[0]!);
    if (track.compressedIndex !== undefined) {
      throw new InputError(
        `the keys of ${track.path} are compressed; decompress the animation first`,
      );
    }
    const keys = new Map(listKeys(track.type, track.keys).map((key) => [key.id, key]));
    return { fields, track, keys, items: group };
  });
}

function checkKeysExist<Item extends KeyAddress>(batch: Batch<Item>): Batch<Item> {
  const missing = batch.items.find(({ keyId }) => !batch.keys.has(keyId));
  if (missing)
    throw new NotFoundError(`${batch.track.path} has no key with the id "${missing.keyId}"`);
  return batch;
}

function checkChanges<Item extends KeyChanges>(doc: Y.Doc, batch: Batch<Item>): Batch<Item> {
  const items = batch.items.map((item) => {
    checkFinite("a key's time", item.time);
    checkFinite("a key's transition", item.transition);
    if (item.value === undefined) return item;
    return { ...item, value: checkKeyValue(doc, batch.track, item.value) };
  });
  return { ...batch, items };
}

/** Of keys that now share a time with a newly placed one, only the last placed stays. */
function deleteCoveredKeys(edits: Fields, batch: Batch<{ keyId: string; time?: number }>): void {
  const places = new Map([...batch.keys].map(([id, { time }]) => [id, { id, time, turn: -1 }]));
  for (const [turn, { keyId: id, time }] of batch.items.entries()) {
    if (time !== undefined) places.set(id, { id, time: Math.fround(time), turn });
  }
  const [first, ...rest] = [...places.values()].sort((a, b) => a.time - b.time);
  let kept = first!;
  for (const next of rest) {
    const collides = isSameTime(kept.time, next.time) && Math.max(kept.turn, next.turn) >= 0;
    const covered = collides && (kept.turn > next.turn ? next : kept);
    if (covered) putKeyDeleted(edits, covered.id);
    if (covered !== next) kept = next;
  }
}
