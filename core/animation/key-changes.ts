// Edits touch few of a track's keys, so these work on the packed arrays and make no object for a
// key that is unchanged.
import { variantsEqual } from "../variant/equals.ts";
import type { Variant } from "../variant/variant.ts";
import type { Keys, TrackType } from "./clip.ts";
import { indexedKeyId, isSameTime, KEY_STRIDES, type Key, keyAt, keyId, packKeys } from "./keys.ts";

/** The ids of the keys that are not the same in both, or are only in one. */
export function changedKeyIds(type: TrackType, before: Keys, after: Keys): Set<string> {
  const unmatched = new Map<string, number>();
  const pending: number[] = [];
  const changed = new Set<string>();
  for (let index = 0; index < Math.max(before.times.length, after.times.length); index++) {
    const oldId = index < before.times.length ? keyId(before, index) : undefined;
    const id = index < after.times.length ? keyId(after, index) : undefined;
    if (id === oldId) {
      if (!isSameKey(type, before, index, after, index)) changed.add(id!);
      continue;
    }
    if (oldId !== undefined) unmatched.set(oldId, index);
    if (id !== undefined) pending.push(index);
  }
  for (const index of pending) {
    const id = keyId(after, index);
    const oldIndex = unmatched.get(id);
    unmatched.delete(id);
    if (oldIndex === undefined || !isSameKey(type, before, oldIndex, after, index)) changed.add(id);
  }
  for (const id of unmatched.keys()) changed.add(id);
  return changed;
}

/** Those of the keys with these ids that exist, in order of time. */
export function keysWithIds(type: TrackType, keys: Keys, ids: ReadonlySet<string>): Key[] {
  const found: Key[] = [];
  for (let index = 0; index < keys.times.length && found.length < ids.size; index++) {
    if (ids.has(keyId(keys, index))) found.push(keyAt(type, keys, index));
  }
  return found;
}

/** The indices of the keys that Godot takes to be at `time`. */
export function indicesAt(times: Float32Array, time: number): number[] {
  let first = 0;
  for (let end = times.length; first < end; ) {
    const middle = (first + end) >>> 1;
    if (times[middle]! < time && !isSameTime(times[middle]!, time)) first = middle + 1;
    else end = middle;
  }
  const indices: number[] = [];
  while (first < times.length && isSameTime(times[first]!, time)) indices.push(first++);
  return indices;
}

/** `keys` without those `removed`, and with those `added`, which are in order of time. */
export function spliceKeys(
  type: TrackType,
  keys: Keys,
  removed: ReadonlySet<string>,
  added: readonly Key[],
): Keys {
  const fresh = packKeys(type, added);
  const stride = KEY_STRIDES[type] ?? 1;
  const capacity = keys.times.length + added.length;
  const times = new Float32Array(capacity);
  const transitions = new Float32Array(capacity);
  const values: Float32Array | Variant[] =
    type in KEY_STRIDES ? new Float32Array(capacity * stride) : [];
  const ids: string[] = [];
  const muted = new Set<number>();
  const append = (from: Keys, index: number): void => {
    const at = ids.length;
    times[at] = from.times[index]!;
    transitions[at] = from.transitions[index]!;
    for (let i = 0; i < stride; i++)
      values[at * stride + i] = from.values[index * stride + i] as number;
    if (from.muted?.has(index)) muted.add(at);
    ids.push(keyId(from, index));
  };

  let next = 0;
  for (let index = 0; index < keys.times.length; index++) {
    while (next < added.length && fresh.times[next]! < keys.times[index]!) append(fresh, next++);
    const id = keyId(keys, index);
    if (!removed.has(id)) append(keys, index);
    // Of several keys at one time, a changed one keeps its place.
    else if (added[next]?.id === id && fresh.times[next] === keys.times[index])
      append(fresh, next++);
  }
  while (next < added.length) append(fresh, next++);
  return {
    times: times.subarray(0, ids.length),
    transitions: transitions.subarray(0, ids.length),
    values: values instanceof Float32Array ? values.subarray(0, ids.length * stride) : values,
    ...(ids.some((id, index) => id !== indexedKeyId(index)) && { ids }),
    ...(muted.size > 0 && { muted }),
  };
}

export function isSameValue(type: TrackType, a: Keys, inA: number, b: Keys, inB: number): boolean {
  const stride = KEY_STRIDES[type] ?? 1;
  for (let i = 0; i < stride; i++) {
    if (!variantsEqual(a.values[inA * stride + i], b.values[inB * stride + i])) return false;
  }
  return true;
}

function isSameKey(type: TrackType, a: Keys, inA: number, b: Keys, inB: number): boolean {
  return (
    isSameValue(type, a, inA, b, inB) &&
    a.times[inA] === b.times[inB] &&
    variantsEqual(a.transitions[inA], b.transitions[inB]) &&
    !a.muted?.has(inA) === !b.muted?.has(inB)
  );
}
