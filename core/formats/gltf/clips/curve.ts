import type { AnimationSampler, GLTF } from "@gltf-transform/core";
import { InputError } from "../../../variant/input-error.ts";
import type { Conversion } from "../conversion.ts";

/** The keys of one track, as glTF stores them. */
export interface Curve {
  readonly interpolation: GLTF.AnimationSamplerInterpolation;
  readonly times: Float32Array;
  /** A key of a cubic spline is an in-tangent, a value and an out-tangent. */
  readonly values: Float32Array;
  /** Components in one value. Only rotations have four. */
  readonly size: number;
}

export const ROTATION_SIZE = 4;

/** Reads and checks a sampler whose values have `size` components. `what` names it in errors. */
export function readCurve(
  sampler: AnimationSampler,
  type: GLTF.AccessorType,
  size: number,
  what: string,
  conversion: Conversion,
): Curve {
  const times = conversion.readFinite(sampler.getInput()!, "SCALAR", `the times of ${what}`);
  const values = conversion.readFinite(sampler.getOutput()!, type, `the values of ${what}`);
  // Equal times are against the specification too, but exporters write them and they play well.
  const early = times.findIndex((time, key) => key > 0 && time < times[key - 1]!);
  if (early >= 0) {
    throw new InputError(`the times of ${what} are not in order: key ${early} goes back`);
  }
  const interpolation = sampler.getInterpolation();
  const needed = times.length * size * (interpolation === "CUBICSPLINE" ? 3 : 1);
  if (values.length !== needed) {
    const counts = `${values.length} numbers, but its ${times.length} times need ${needed}`;
    throw new InputError(`${what} has ${counts}`);
  }
  return { interpolation, times, values, size };
}

/** One component of a curve as a curve of its own. */
export function componentOf(curve: Curve, component: number): Curve {
  const values = new Float32Array(curve.values.length / curve.size).map(
    (_, index) => curve.values[index * curve.size + component]!,
  );
  return { ...curve, values, size: 1 };
}

/** Scales the keys of a rotation curve to unit length. Tangents may be zero, and stay as they are. */
export function normalizeRotations(curve: Curve, what: string): Curve {
  const isSpline = curve.interpolation === "CUBICSPLINE";
  const values = curve.values.slice();
  for (const key of curve.times.keys()) {
    const start = (isSpline ? key * 3 + 1 : key) * ROTATION_SIZE;
    const rotation = values.subarray(start, start + ROTATION_SIZE);
    const length = Math.hypot(rotation[0]!, rotation[1]!, rotation[2]!, rotation[3]!);
    if (length === 0) throw new InputError(`key ${key} of ${what} is a zero quaternion`);
    for (let i = 0; i < ROTATION_SIZE; i++) rotation[i]! /= length;
  }
  return { ...curve, values };
}
