import type { Keys, TrackType } from "../../animation/clip.ts";
import { fitKeyValue, KEY_STRIDES } from "../../animation/keys.ts";
import { lengthOfRun, runOf, withRun } from "../../variant/math-run.ts";
import { asFloats, asItems, field } from "../../variant/read.ts";
import { isCompound, type Variant } from "../../variant/variant.ts";

/** Stops reading. The reason continues "track 3 ...". */
type Fail = (reason: string) => never;

const BEZIER_POINT_SIZE = 5;

/** Reads a track's `keys` property, in the order in which the file has them. */
export function readKeys(type: TrackType, stored: Variant, fail: Fail): Keys {
  if (type in KEY_STRIDES && type !== "bezier") return readInterleaved(type, stored, fail);
  const times = asFloats(field(stored, "times")) ?? fail('has no list of "times" in its keys');
  const transitions =
    asFloats(field(stored, "transitions")) ?? new Float32Array(times.length).fill(1);
  const keys = readTimedValues(type, stored, { times, transitions }, fail);
  if (transitions.length !== times.length) {
    fail(`has ${times.length} times but ${transitions.length} transitions`);
  }
  return keys;
}

function readTimedValues(
  type: TrackType,
  stored: Variant,
  timing: Pick<Keys, "times" | "transitions">,
  fail: Fail,
): Keys {
  const { times } = timing;
  if (type === "bezier") return { ...timing, values: readBezierPoints(stored, times, fail) };
  const list = type === "value" ? field(stored, "values") : undefined;
  const run = isCompound(list) ? runOf(list) : undefined;
  if (run && lengthOfRun(run) === times.length) return withRun(timing, "values", run);
  return { ...timing, values: readValues(type, stored, times, fail) };
}

/** The field of the `keys` dictionary that holds one value for each key. */
function valuesFieldOf(type: TrackType): "clips" | "values" {
  return type === "audio" || type === "animation" ? "clips" : "values";
}

function readInterleaved(type: TrackType, stored: Variant, fail: Fail): Keys {
  const numbers = asFloats(stored) ?? fail("needs a PackedFloat32Array of keys");
  const stride = KEY_STRIDES[type]!;
  const width = stride + 2;
  if (numbers.length % width !== 0) {
    fail(`has ${numbers.length} numbers, but each ${type} key takes ${width}`);
  }
  const count = numbers.length / width;
  const times = new Float32Array(count);
  const transitions = new Float32Array(count);
  const values = new Float32Array(count * stride);
  for (let key = 0; key < count; key++) {
    times[key] = numbers[key * width]!;
    transitions[key] = numbers[key * width + 1]!;
    for (let i = 0; i < stride; i++) values[key * stride + i] = numbers[key * width + 2 + i]!;
  }
  return { times, transitions, values };
}

function readBezierPoints(stored: Variant, times: Float32Array, fail: Fail): Float32Array {
  const points = asFloats(field(stored, "points")) ?? fail('has no list of "points" in its keys');
  if (points.length !== times.length * BEZIER_POINT_SIZE) {
    fail(`has ${times.length} times but ${points.length} numbers for points, which take 5 each`);
  }
  const modes = asFloats(field(stored, "handle_modes"));
  const stride = KEY_STRIDES.bezier!;
  const values = new Float32Array(times.length * stride);
  for (let key = 0; key < times.length; key++) {
    const start = key * BEZIER_POINT_SIZE;
    values.set(points.subarray(start, start + BEZIER_POINT_SIZE), key * stride);
    values[key * stride + BEZIER_POINT_SIZE] = modes?.[key] ?? 0;
  }
  return values;
}

function readValues(
  type: TrackType,
  stored: Variant,
  times: Float32Array,
  fail: Fail,
): readonly Variant[] {
  const name = valuesFieldOf(type);
  const values = asItems(field(stored, name)) ?? fail(`has no list of "${name}" in its keys`);
  if (values.length !== times.length)
    fail(`has ${times.length} times but ${values.length} ${name}`);
  if (type === "value") return values;
  return values.map(
    (value, index) => fitKeyValue(type, value) ?? fail(`has no ${type} in its key ${index}`),
  );
}
