import { quaternionFromAxisAngle, rotateVector } from "../../math/quaternion.ts";
import { clamp, isNear, isZero, lerp, round } from "../../math/scalar.ts";
import {
  add,
  cross,
  dot,
  length,
  lerpVectors,
  normalize,
  scale,
  subtract,
  type Vector,
} from "../../math/vector.ts";
import { float, vector } from "./arguments.ts";
import type { MathMethods } from "./math-methods.ts";
import {
  bezierInterpolate,
  cubicInterpolate,
  SCALAR_FUNCTIONS,
  snapped,
} from "./scalar-functions.ts";
import { isMathValue, type Value } from "./values.ts";

/** Applies a function to each component. An argument may be a vector or a number. */
function each(apply: (...numbers: number[]) => number): MathMethods[string] {
  return (self, ...args) => {
    const at = (arg: Value, i: number): number =>
      isMathValue(arg) ? vector(arg, self.length)[i]! : float(arg);
    return self.map((component, i) => apply(component, ...args.map((arg) => at(arg, i))));
  };
}

/** For a method whose first argument is like its own value. */
export function paired(
  apply: (self: Vector, other: Vector, ...args: Value[]) => ReturnType<MathMethods[string]>,
): MathMethods[string] {
  return (self, other, ...args) => apply(self, vector(other, self.length), ...args);
}

/** What vectors of every size have, and quaternions and colours too where it makes sense. */
export const COMMON_METHODS: MathMethods = {
  ...Object.fromEntries(
    Object.entries({ clamp, snapped, min: Math.min, max: Math.max }).flatMap(([name, apply]) =>
      ["", "f", "i"].map((suffix) => [name + suffix, each(apply)]),
    ),
  ),
  abs: each(Math.abs),
  sign: each(Math.sign),
  floor: each(Math.floor),
  ceil: each(Math.ceil),
  round: each(round),
  posmod: each(SCALAR_FUNCTIONS.fposmod!),
  posmodv: each(SCALAR_FUNCTIONS.fposmod!),
  inverse: each((component) => 1 / component),
  cubic_interpolate: each(cubicInterpolate),
  bezier_interpolate: each(bezierInterpolate),
  length: (v) => length(v),
  length_squared: (v) => dot(v, v),
  normalized: (v) => normalize(v),
  is_normalized: (v) => Math.abs(dot(v, v) - 1) < 0.001,
  is_zero_approx: (v) => v.every(isZero),
  is_finite: (v) => v.every(Number.isFinite),
  is_equal_approx: paired((a, b) => a.every((component, i) => isNear(component, b[i]!))),
  max_axis_index: (v) => BigInt(v.indexOf(Math.max(...v))),
  min_axis_index: (v) => BigInt(v.lastIndexOf(Math.min(...v))),
  dot: paired((a, b) => dot(a, b)),
  lerp: paired((a, b, weight) => lerpVectors(a, b, float(weight))),
  distance_to: paired((a, b) => length(subtract(b, a))),
  distance_squared_to: paired((a, b) => dot(subtract(b, a), subtract(b, a))),
  direction_to: paired((a, b) => normalize(subtract(b, a))),
  limit_length: (v, most = 1) => (length(v) > float(most) ? scale(normalize(v), float(most)) : v),
  move_toward: paired((a, b, step) => {
    const way = subtract(b, a);
    return length(way) <= float(step) ? b : add(a, scale(normalize(way), float(step)));
  }),
  project: paired((a, b) => scale(b, dot(a, b) / dot(b, b))),
  slide: paired((v, normal) => subtract(v, scale(normal, dot(v, normal)))),
  bounce: paired((v, normal) => subtract(v, scale(normal, 2 * dot(v, normal)))),
  reflect: paired((v, line) => subtract(scale(line, 2 * dot(v, line)), v)),
};

export const VECTOR2_METHODS: MathMethods = {
  angle: ([x, y]) => Math.atan2(y!, x!),
  aspect: ([x, y]) => x! / y!,
  orthogonal: ([x, y]) => [y!, -x!],
  cross: paired((a, b) => wedge(a, b)),
  angle_to: paired((a, b) => Math.atan2(wedge(a, b), dot(a, b))),
  angle_to_point: paired((a, b) => Math.atan2(b[1]! - a[1]!, b[0]! - a[0]!)),
  rotated: (v, angle) => turn2D(v, float(angle)),
  slerp: paired((a, b, weight) =>
    sweep(a, b, float(weight), (share) => turn2D(a, Math.atan2(wedge(a, b), dot(a, b)) * share)),
  ),
};

export const VECTOR3_METHODS: MathMethods = {
  cross: paired((a, b) => cross(a, b)),
  angle_to: paired((a, b) => angleBetween(a, b)),
  signed_angle_to: paired(
    (a, b, axis) => angleBetween(a, b) * (dot(cross(a, b), vector(axis, 3)) < 0 ? -1 : 1),
  ),
  rotated: paired((v, axis, angle) => turn3D(v, axis, float(angle))),
  slerp: paired((a, b, weight) => {
    if (length(cross(a, b)) === 0) return lerpVectors(a, b, float(weight));
    const axis = normalize(cross(a, b));
    return sweep(a, b, float(weight), (share) => turn3D(a, axis, angleBetween(a, b) * share));
  }),
};

function wedge(a: Vector, b: Vector): number {
  return a[0]! * b[1]! - a[1]! * b[0]!;
}

function angleBetween(a: Vector, b: Vector): number {
  return Math.atan2(length(cross(a, b)), dot(a, b));
}

function turn2D([x, y]: Vector, angle: number): Vector {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  return [x! * cosine - y! * sine, x! * sine + y! * cosine];
}

function turn3D(v: Vector, axis: Vector, angle: number): Vector {
  return rotateVector(quaternionFromAxisAngle(axis, angle), v);
}

/** Turns `from` by a share of the way, and blends the lengths. */
function sweep(from: Vector, to: Vector, weight: number, turn: (share: number) => Vector): Vector {
  if (length(from) === 0 || length(to) === 0) return lerpVectors(from, to, weight);
  return scale(turn(weight), lerp(length(from), length(to), weight) / length(from));
}
