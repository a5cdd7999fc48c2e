import { slerp } from "../../math/quaternion.ts";
import { lerp, round } from "../../math/scalar.ts";
import { interpolate2D } from "../../math/transform-2d.ts";
import { basisOf, interpolate3D } from "../../math/transform-3d.ts";
import { lerpVectors, type Vector } from "../../math/vector.ts";
import { isIntegerMathType, type MathType, math } from "../../variant/variant.ts";
import { float, int, vector } from "./arguments.ts";
import { isMathValue, isNumber, type Value } from "./values.ts";

type Blend = (from: Vector, to: Vector, weight: number) => Vector;

const BLENDS: Partial<Record<MathType, Blend>> = {
  Quaternion: slerp,
  Transform2D: interpolate2D,
  Transform3D: interpolate3D,
  Basis: (from, to, weight) => basisOf(interpolate3D([...from, 0, 0, 0], [...to, 0, 0, 0], weight)),
};

/** Godot's `lerp`: numbers give a float, and rotations take the shortest way. */
export function blend(from: Value, to: Value, weight: number): Value {
  if (!isMathValue(from)) return lerp(float(from), float(to), weight);
  const { type, components } = from;
  const blended = (BLENDS[type] ?? lerpVectors)(components, vector(to, components.length), weight);
  return math(type, isIntegerMathType(type) ? blended.map(round) : blended);
}

/** What a tween shows: a value of the type that it starts from. */
export function interpolate(from: Value, to: Value, weight: number): Value {
  if (typeof from === "bigint") return int(round(lerp(float(from), float(to), weight)));
  if (isNumber(from) || isMathValue(from)) return blend(from, to, weight);
  if (typeof from !== "string" || typeof to !== "string") return weight < 0.5 ? from : to;
  // Text is typed over, from the left.
  const length = Math.trunc(lerp(from.length, to.length, weight));
  const split = Math.trunc(length * weight);
  return to.padEnd(split).slice(0, split) + from.padEnd(length).slice(split, length);
}
