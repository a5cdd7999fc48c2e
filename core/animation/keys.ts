import { sequencesEqual, variantsEqual } from "../variant/equals.ts";
import { asFloats, asItems, asNumber, asText, field } from "../variant/read.ts";
import { array, dictionary, isMath, math, stringName, type Variant } from "../variant/variant.ts";
import type { Keys, TrackType } from "./clip.ts";

/** One key on its own, for editing. Playback reads the arrays of `Keys` instead. */
export interface Key {
  readonly id: string;
  readonly time: number;
  readonly transition: number;
  /** See `keyValue`. */
  readonly value: Variant;
  readonly muted?: boolean;
}

/** Components in each key. A Bezier key is value, in x, in y, out x, out y and handle mode. */
export const KEY_STRIDES: Partial<Record<TrackType, number>> = {
  position_3d: 3,
  rotation_3d: 4,
  scale_3d: 3,
  blend_shape: 1,
  bezier: 6,
};

/** A value of the right shape for each track type that has one. */
export const DEFAULT_KEY_VALUES: Record<TrackType, Variant> = {
  value: null,
  position_3d: math("Vector3", [0, 0, 0]),
  rotation_3d: math("Quaternion", [0, 0, 0, 1]),
  scale_3d: math("Vector3", [1, 1, 1]),
  blend_shape: 0,
  method: dictionary({ args: array([]), method: stringName("") }),
  bezier: array([0, 0, 0, 0, 0, 0n]),
  audio: dictionary({ end_offset: 0, start_offset: 0, stream: null }),
  animation: "[stop]",
};

/** Every track has these ids, so they are spelled and hashed once. */
const INDEXED_IDS = new Array<string | undefined>(16_384);

/** The id of a key that has kept the place it had in its file. */
export function indexedKeyId(index: number): string {
  if (index >= INDEXED_IDS.length) return `k${index}`;
  INDEXED_IDS[index] ??= `k${index}`;
  return INDEXED_IDS[index];
}

export function keyId(keys: Keys, index: number): string {
  return keys.ids?.[index] ?? indexedKeyId(index);
}

/**
 * A key's value, much as Godot's `track_get_key_value` gives it: `{args, method}` for a method key,
 * `{end_offset, start_offset, stream}` for an audio key, and an Array of the six components for a
 * Bezier key.
 */
export function keyValue(type: TrackType, keys: Keys, index: number): Variant {
  const { values } = keys;
  if (!(values instanceof Float32Array)) return values[index] ?? null;
  const stride = KEY_STRIDES[type] ?? 1;
  const components = values.subarray(index * stride, (index + 1) * stride);
  if (type === "blend_shape") return components[0]!;
  if (type === "bezier") {
    return array([...components.subarray(0, 5), BigInt(components[5]! | 0)]);
  }
  return math(type === "rotation_3d" ? "Quaternion" : "Vector3", components);
}

export function keyAt(type: TrackType, keys: Keys, index: number): Key {
  return {
    id: keyId(keys, index),
    time: keys.times[index]!,
    transition: keys.transitions[index]!,
    value: keyValue(type, keys, index),
    muted: keys.muted?.has(index) ?? false,
  };
}

export function listKeys(type: TrackType, keys: Keys): Key[] {
  return Array.from(keys.times, (_, index) => keyAt(type, keys, index));
}

/** Packs keys that are already in order of time, and whose values fit the track type. */
export function packKeys(type: TrackType, list: readonly Key[]): Keys {
  const muted = new Set(list.flatMap((key, index) => (key.muted ? [index] : [])));
  const hasOwnIds = list.some((key, index) => key.id !== indexedKeyId(index));
  return {
    times: Float32Array.from(list, (key) => key.time),
    transitions: Float32Array.from(list, (key) => key.transition),
    values: packValues(type, list),
    ...(hasOwnIds && { ids: list.map((key) => key.id) }),
    ...(muted.size > 0 && { muted }),
  };
}

/** The keys at `indices`, in that order, with their ids. */
export function pickKeys(type: TrackType, keys: Keys, indices: readonly number[]): Keys {
  return packKeys(
    type,
    indices.map((index) => keyAt(type, keys, index)),
  );
}

/** Whether Godot takes two keys to be at one time. */
export function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) < 1e-5 * Math.max(1, Math.abs(a));
}

/** `value` in the shape that `keyValue` gives, or undefined when no key of this type can hold it. */
export function fitKeyValue(type: TrackType, value: Variant): Variant | undefined {
  switch (type) {
    case "value":
      return value;
    case "position_3d":
    case "scale_3d":
      return isMath(value) && value.type === "Vector3" ? value : undefined;
    case "rotation_3d":
      return isMath(value) && value.type === "Quaternion" ? value : undefined;
    case "blend_shape":
      return asNumber(value);
    case "animation":
      return asText(value);
    case "method":
      return fitMethodCall(value);
    case "bezier":
      return fitBezierPoint(value);
    case "audio":
      return fitAudioClip(value);
  }
}

function packValues(type: TrackType, list: readonly Key[]): Keys["values"] {
  const stride = KEY_STRIDES[type];
  if (stride === undefined) return list.map((key) => key.value);
  const values = new Float32Array(list.length * stride);
  for (const [index, { value }] of list.entries()) {
    const components = isMath(value) ? value.components : asFloats(value);
    values.set(components ?? [asNumber(value) ?? 0], index * stride);
  }
  return values;
}

function fitMethodCall(value: Variant): Variant | undefined {
  const method = asText(field(value, "method"));
  const args = asItems(field(value, "args") ?? array([]));
  if (method === undefined || !args) return undefined;
  return dictionary({ args: array(args), method: stringName(method) });
}

function fitBezierPoint(value: Variant): Variant | undefined {
  const numbers = asFloats(value);
  if (numbers?.length !== 5 && numbers?.length !== 6) return undefined;
  return array([...numbers.subarray(0, 5), BigInt((numbers[5] ?? 0) | 0)]);
}

function fitAudioClip(value: Variant): Variant | undefined {
  const stream = field(value, "stream");
  if (stream === undefined) return undefined;
  return dictionary({
    end_offset: asNumber(field(value, "end_offset")) ?? 0,
    start_offset: asNumber(field(value, "start_offset")) ?? 0,
    stream,
  });
}

export function keysEqual(a: Keys, b: Keys): boolean {
  const mutedIndices = (keys: Keys): number[] => [...(keys.muted ?? [])];
  return (
    sequencesEqual(a.times, b.times) &&
    sequencesEqual(a.transitions, b.transitions) &&
    sequencesEqual<Variant>(a.values, b.values, variantsEqual) &&
    sequencesEqual(a.ids ?? [], b.ids ?? []) &&
    sequencesEqual(mutedIndices(a), mutedIndices(b))
  );
}

/** Those fields of `changed` that are not as in `key`. */
export function differingFields(
  key: Key,
  changed: Partial<Omit<Key, "id">>,
): Partial<Omit<Key, "id">> {
  const { time, transition, value, muted } = changed;
  return {
    ...(time !== undefined && Math.fround(time) !== key.time && { time }),
    ...(transition !== undefined && Math.fround(transition) !== key.transition && { transition }),
    ...(value !== undefined && !variantsEqual(value, key.value) && { value }),
    ...(muted !== undefined && muted !== (key.muted ?? false) && { muted }),
  };
}
