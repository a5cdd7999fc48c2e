// What has happened to a track's keys since its base: a sparse map from `keyId/field`. Each field
// is an entry of its own, so that moving a key and changing its value do not compete (M2).
import type { Keys, TrackType } from "../../animation/clip.ts";
import { indicesAt, keysWithIds, spliceKeys } from "../../animation/key-changes.ts";
import { fitKeyValue, isSameTime, type Key, keyId } from "../../animation/keys.ts";
import type { Variant } from "../../variant/variant.ts";
import { compareText, type Fields } from "./layout.ts";
import { loadValue, storeValue } from "./literals.ts";
import { put } from "./write.ts";

export type KeyChanges = Partial<Omit<Key, "id">>;

const CHANGEABLE_FIELDS = ["time", "transition", "value", "muted"] as const;

/** A key, and whether an edit, rather than the base, put it at its time. */
interface PlacedKey {
  readonly key: Key;
  readonly isPlacedByEdit: boolean;
}

export function applyKeyEdits(type: TrackType, base: Keys, edits: Fields | undefined): Keys {
  if (!edits || edits.size === 0) return base;
  const touched = new Set([...edits.keys()].map(keyIdOfEdit));
  const imported = new Map(keysWithIds(type, base, touched).map((key) => [key.id, key]));
  const edited = [...new Set([...imported.keys(), ...touched])].flatMap(
    (id) => readEditedKey(type, edits, id, imported.get(id)) ?? [],
  );
  const covered = edited
    .flatMap(({ key, isPlacedByEdit }) => (isPlacedByEdit ? indicesAt(base.times, key.time) : []))
    .map((index) => keyId(base, index));
  return spliceKeys(type, base, new Set([...touched, ...covered]), settleCollisions(edited));
}

export function putInsertedKey(edits: Fields, { id, time, transition, value, muted }: Key): void {
  for (const field of [...CHANGEABLE_FIELDS, "deleted"]) put(edits, `${id}/${field}`, undefined);
  put(edits, `${id}/inserted`, [Math.fround(time), Math.fround(transition), storeValue(value)]);
  if (muted) put(edits, `${id}/muted`, true);
}

export function putKeyChanges(edits: Fields, id: string, changes: KeyChanges): void {
  const { time, transition, value, muted } = changes;
  if (time !== undefined) put(edits, `${id}/time`, Math.fround(time));
  if (transition !== undefined) put(edits, `${id}/transition`, Math.fround(transition));
  if (value !== undefined) put(edits, `${id}/value`, storeValue(value));
  if (muted !== undefined) put(edits, `${id}/muted`, muted);
}

export function putKeyDeleted(edits: Fields, id: string): void {
  put(edits, `${id}/deleted`, true);
}

/** For an entry that inserted a key, the entries that may have changed that key since. */
export function editsOfInsertion(name: string): string[] {
  if (!name.endsWith("/inserted")) return [];
  return CHANGEABLE_FIELDS.map((field) => `${keyIdOfEdit(name)}/${field}`);
}

function keyIdOfEdit(name: string): string {
  return name.slice(0, name.lastIndexOf("/"));
}

function readEditedKey(
  type: TrackType,
  edits: Fields,
  id: string,
  imported: Key | undefined,
): PlacedKey | undefined {
  const get = (field: string): unknown => edits.get(`${id}/${field}`);
  const inserted = readInsertedKey(type, id, get("inserted"));
  const original = inserted ?? imported;
  if (!original || get("deleted") === true) return undefined;
  const time = asFloat32(get("time"));
  const value = loadKeyValue(type, get("value"));
  const key: Key = {
    id,
    time: time ?? original.time,
    transition: asFloat32(get("transition")) ?? original.transition,
    value: value === undefined ? original.value : value,
    muted: get("muted") === true,
  };
  return { key, isPlacedByEdit: inserted !== undefined || time !== undefined };
}

function readInsertedKey(type: TrackType, id: string, stored: unknown): Key | undefined {
  if (!Array.isArray(stored)) return undefined;
  const time = asFloat32(stored[0]);
  const value = loadKeyValue(type, stored[2]);
  if (time === undefined || value === undefined) return undefined;
  return { id, time, transition: asFloat32(stored[1]) ?? 1, value };
}

/**
 * Sorts keys by time. Where concurrent edits put several at one time, the edited key with the
 * greatest id shows and hides the others (M3). Keys that a file itself has at one time all stay.
 */
function settleCollisions(keys: PlacedKey[]): Key[] {
  keys.sort((a, b) => a.key.time - b.key.time);
  const shown: Key[] = [];
  for (let start = 0, end = 0; start < keys.length; start = end) {
    while (end < keys.length && isSameTime(keys[start]!.key.time, keys[end]!.key.time)) end++;
    const rivals = keys.slice(start, end);
    const winner = rivals
      .filter(({ isPlacedByEdit }) => isPlacedByEdit)
      .sort((a, b) => compareText(a.key.id, b.key.id))
      .at(-1);
    for (const { key } of winner ? [winner] : rivals) shown.push(key);
  }
  return shown;
}

function loadKeyValue(type: TrackType, stored: unknown): Variant | undefined {
  const value = loadValue(stored);
  return value === undefined ? undefined : fitKeyValue(type, value);
}

function asFloat32(stored: unknown): number | undefined {
  const number = typeof stored === "number" ? Math.fround(stored) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}
