// A track's keys as they were imported, packed into one immutable value. A Yjs item for each key
// would cost about seventy times the memory.
import { decodeAny, encodeAny } from "lib0/buffer";
import type { Keys, TrackType } from "../../animation/clip.ts";
import { fitKeyValue, KEY_STRIDES, packKeys } from "../../animation/keys.ts";
import { asItems } from "../../variant/read.ts";
import {
  array,
  isIntegerMathType,
  isMath,
  isMathType,
  MATH_SIZES,
  math,
  type Variant,
} from "../../variant/variant.ts";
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

export function storeKeyBase(
  type: TrackType,
  { times, transitions, values, ids }: Keys,
): Uint8Array {
  const base: StoredBase = {
    times: toBytes(times),
    transitions: toBytes(transitions),
    ...(values instanceof Float32Array ? { values: toBytes(values) } : storeVariants(values)),
    ...(ids && { ids }),
  };
  const stored = encodeAny(base);
  // Such values are stored exactly, so whoever wrote a million of them need not make them again.
  const keys = type === "value" && base.valueType && checkBase(type, base, values);
  if (keys) decoded.set(stored, { type, keys });
  return stored;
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

function storeVariants(values: readonly Variant[]): Pick<StoredBase, "values" | "valueType"> {
  const valueType = isMath(values[0]) ? values[0].type : undefined;
  const isUniform = values.every((value) => isMath(value) && value.type === valueType);
  if (!valueType || !isUniform || isIntegerMathType(valueType)) {
    return { values: storeValue(array(values)) };
  }
  const components = values.flatMap((value) => (isMath(value) ? value.components : []));
  return { values: toBytes(Float32Array.from(components)), valueType };
}

function decode(bytes: Uint8Array): Partial<Record<keyof StoredBase, unknown>> {
  try {
    // A copy, so that a false length cannot reach into the bytes around these.
    return Object(decodeAny(new Uint8Array(bytes)));
  } catch {
    return {};
  }
}

function checkBase(
  type: TrackType,
  base: ReturnType<typeof decode>,
  values = type in KEY_STRIDES ? toFloats(base.values) : loadVariants(type, base),
): Keys | undefined {
  const times = toFloats(base.times);
  const transitions = toFloats(base.transitions);
  if (!times || transitions?.length !== times.length) return undefined;
  if (values?.length !== times.length * (KEY_STRIDES[type] ?? 1)) return undefined;
  if (!times.every((time, i) => Number.isFinite(time) && !(time < times[i - 1]!))) return undefined;
  const { ids } = base;
  const hasIds =
    Array.isArray(ids) && ids.length === times.length && ids.every((id) => typeof id === "string");
  return { times, transitions, values, ...(hasIds && { ids }) };
}

function loadVariants(
  type: TrackType,
  { values, valueType }: ReturnType<typeof decode>,
): readonly Variant[] | undefined {
  if (type === "value" && typeof valueType === "string" && isMathType(valueType)) {
    const components = toFloats(values) ?? new Float32Array();
    const size = MATH_SIZES[valueType];
    return Array.from({ length: components.length / size }, (_, index) =>
      math(valueType, components.subarray(index * size, (index + 1) * size)),
    );
  }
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
