// Key values between the units of Godot 3 and those of Godot 4.
import type { Keys, Track } from "../../animation/clip.ts";
import { KEY_STRIDES } from "../../animation/keys.ts";
import { invertQuaternion, multiplyQuaternions, rotateVector } from "../../math/quaternion.ts";
import type { Pose } from "../../math/transform-3d.ts";
import { add, subtract, type Vector } from "../../math/vector.ts";
import { convertValue } from "./renames.ts";

/** The parts of a `transform` track, in the order in which each key has them. */
export const TRANSFORM_PARTS = ["position_3d", "rotation_3d", "scale_3d"] as const;
export type TransformPart = (typeof TRANSFORM_PARTS)[number];
/** Time, transition, position, rotation and scale. */
export const TRANSFORM_KEY_SIZE = 12;

/** Godot 3 keyed a bone relative to its rest. Godot 4 keys the whole pose. */
export function addRest(part: TransformPart, value: Vector, rest: Pose): Vector {
  if (part === "rotation_3d") return multiplyQuaternions(rest.rotation, value);
  const scaled = value.map((component, axis) => component * rest.scale[axis]!);
  return part === "scale_3d" ? scaled : add(rest.position, rotateVector(rest.rotation, scaled));
}

export function removeRest(part: TransformPart, value: Vector, rest: Pose): Vector {
  const unturn = invertQuaternion(rest.rotation);
  if (part === "rotation_3d") return multiplyQuaternions(unturn, value);
  const scaled = part === "scale_3d" ? value : rotateVector(unturn, subtract(value, rest.position));
  return scaled.map((component, axis) => component / (rest.scale[axis] || 1));
}

/** The keys of a value or Bezier track, with `convert` applied to every number. */
export function convertKeys({ keys }: Track, convert: (value: number) => number): Keys {
  const { values } = keys;
  if (!(values instanceof Float32Array))
    return { ...keys, values: values.map((value) => convertValue(value, convert)) };
  const converted = values.slice();
  for (let at = 0; at < values.length; at += KEY_STRIDES.bezier!) {
    converted[at] = convert(values[at]!);
    // The heights of the two handles are relative to the key.
    for (const handle of [at + 2, at + 4]) {
      converted[handle] = convert(values[at]! + values[handle]!) - convert(values[at]!);
    }
  }
  return { ...keys, values: converted };
}
