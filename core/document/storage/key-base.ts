// A track's keys as they were imported, packed into one immutable value. A Yjs item for each key
// would cost about seventy times the memory.
import { decodeAny, encodeAny } from "lib0/buffer";
import type { Keys, TrackType } from "../../animation/clip.ts";
import { fitKeyValue, KEY_STRIDES, packKeys } from "../../animation/keys.ts";
import { lengthOfRun, type MathRun, packRun, runOf, withRun } from "../../variant/math-run.ts";
import { asItems } from "../../variant/read.ts";
import { array, isMathType, type Variant } from "../../variant/variant.ts";
import { loadValue, storeValue } from "./literals.ts";

/** Byte fields are little-endian float32s. */
interface StoredBase {
  readonly times: Uint8Array;
  readonly transitions: Uint8Array;
  /** Components, or the literal of an Array. */
  readonly values: Uint8Array | string;
  /** The math type whose components `values` holds, in a value track. */
  readonly valueType?: string;
  readonly ids?: readonly string[];
}

const decoded = new WeakMap<Uint8Array, { type: TrackType; keys: Keys }>();

export function storeKeyBase(keys: Keys): Uint8Array {
  const base: StoredBase = {
    times: toBytes(keys.times),
    transitions: toBytes(keys.transitions),
    ...storeValues(keys),
    ...(keys.ids && { ids: keys.ids }),
  };
  return encodeAny(base);
}

/** No keys, for anything but a sound base of this track type. */
export function loadKeyBase(type: TrackType, stored: unknown): Keys {
  if (!(stored instanceof Uint8Array)) return packKeys(type, []);
  const known = decoded.get(stored);
  if (known?.type === type) return known.keys;
  const keys = checkBase(type, decode(stored)) ?? packKeys(type, []);
  decoded.set(stored, { type, keys });
  return keys;
}

function storeValues(keys: Keys): Pick<StoredBase, "values" | "valueType"> {
  const held = runOf(keys);
  if (held) return storeRun(held);
  const { values } = keys;
  if (values instanceof Float32Array) return { values: toBytes(values) };
  const run = packRun(values);
  return run ? storeRun(run) : { values: storeValue(array(values)) };
}

function storeRun({ type, components }: MathRun): Pick<StoredBase, "values" | "valueType"> {
  return { values: toBytes(components), valueType: type };
}

function decode(bytes: Uint8Array): Partial<Record<keyof StoredBase, unknown>> {
  try {
    // Only in a buffer of their own can a false length not reach into the bytes around them.
    const isAlone = bytes.length === bytes.buffer.byteLength;
    return Object(decodeAny(isAlone ? bytes : new Uint8Array(bytes)));
  } catch {
    return {};
  }
}

function checkBase(type: TrackType, base: ReturnType<typeof decode>): Keys | undefined {
  const times = toFloats(base.times);
  const transitions = toFloats(base.transitions);
  if (!times || transitions?.length !== times.length) return undefined;
  if (!areInOrder(times)) return undefined;
  const { ids, valueType } = base;
  const hasIds =
    Array.isArray(ids) && ids.length === times.length && ids.every((id) => typeof id === "string");
  const timing = { times, transitions, ...(hasIds && { ids }) };
  if (type === "value" && typeof valueType === "string" && isMathType(valueType)) {
    const run = { type: valueType, components: toFloats(base.values) ?? new Float32Array() };
    return lengthOfRun(run) === times.length ? withRun(timing, "values", run) : undefined;
  }
  const values = type in KEY_STRIDES ? toFloats(base.values) : loadVariants(type, base.values);
  if (values?.length !== times.length * (KEY_STRIDES[type] ?? 1)) return undefined;
  return { times, transitions, values, ...(hasIds && { ids }) };
}

function areInOrder(times: Float32Array): boolean {
  let last = -Number.MAX_VALUE;
  for (let index = 0; index < times.length; index++) {
    if (!(times[index]! >= last)) return false;
    last = times[index]!;
  }
  return Number.isFinite(last);
}

function loadVariants(type: TrackType, values: unknown): readonly Variant[] | undefined {
  const fitted = asItems(loadValue(values))?.map((value) => fitKeyValue(type, value));
  return fitted?.every((value) => value !== undefined) ? fitted : undefined;
}

function toBytes(floats: Float32Array): Uint8Array {
  return new Uint8Array(floats.buffer, floats.byteOffset, floats.byteLength);
}

function toFloats(bytes: unknown): Float32Array | undefined {
  if (!(bytes instanceof Uint8Array) || bytes.length % 4 !== 0) return undefined;
  return new Float32Array(new Uint8Array(bytes).buffer);
}
