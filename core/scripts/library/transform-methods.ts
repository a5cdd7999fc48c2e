import {
  applyBasis,
  basisFromQuaternion,
  columnOf,
  determinantOf,
  IDENTITY_BASIS,
  invertBasis,
  multiplyBases,
  quaternionOf,
  rotationOf,
  scaleAxes,
  scaleOf,
  transposeBasis,
} from "../../math/basis.ts";
import { type EulerOrder, eulerOf } from "../../math/euler.ts";
import { invertQuaternion, quaternionFromAxisAngle, slerp } from "../../math/quaternion.ts";
import { clamp } from "../../math/scalar.ts";
import {
  apply2D,
  compose2D,
  decompose2D,
  interpolate2D,
  invert2D,
  multiply2D,
} from "../../math/transform-2d.ts";
import { basisOf, interpolate3D, invert3D, multiply3D, originOf } from "../../math/transform-3d.ts";
import { dot, normalize, scale, subtract, type Vector } from "../../math/vector.ts";
import { math } from "../../variant/variant.ts";
import { float, vector, whole } from "./arguments.ts";
import { isTruthy } from "./compare.ts";
import { blend } from "./interpolate.ts";
import { basisLookingAt } from "./look-at.ts";
import type { MathMethods } from "./math-methods.ts";
import type { Value } from "./values.ts";
import { paired } from "./vector-methods.ts";

const UP = math("Vector3", [0, 1, 0]);

export const QUATERNION_METHODS: MathMethods = {
  inverse: (q) => invertQuaternion(q),
  slerp: paired((a, b, weight) => slerp(a, b, float(weight))),
  angle_to: paired((a, b) => Math.acos(clamp(2 * dot(a, b) ** 2 - 1, -1, 1))),
  get_angle: (q) => 2 * Math.acos(clamp(q[3]!, -1, 1)),
  get_axis: (q) => math("Vector3", normalize(q.slice(0, 3))),
  get_euler: (q, order = 2n) => eulerIn(basisFromQuaternion(q), order),
};

export const BASIS_METHODS: MathMethods = {
  inverse: (m) => invertBasis(m),
  transposed: (m) => transposeBasis(m),
  determinant: (m) => determinantOf(m),
  orthonormalized: (m) => orthonormalize(m),
  rotated: (m, axis, angle) => multiplyBases(turn(axis, angle), m),
  scaled: (m, factors) => multiplyBases(stretch(factors), m),
  scaled_local: (m, factors) => scaleAxes(m, vector(factors, 3)),
  slerp: (m, to, weight) => blend(math("Basis", m), to, float(weight)),
  get_scale: (m) => math("Vector3", scaleOf(m)),
  get_euler: (m, order = 2n) => eulerIn(rotationOf(m), order),
  get_rotation_quaternion: (m) => math("Quaternion", quaternionOf(rotationOf(m))),
  tdotx: (m, v) => dot(columnOf(m, 0), vector(v, 3)),
  tdoty: (m, v) => dot(columnOf(m, 1), vector(v, 3)),
  tdotz: (m, v) => dot(columnOf(m, 2), vector(v, 3)),
};

export const TRANSFORM3D_METHODS: MathMethods = {
  ...movesBy(multiply3D, {
    translated: (offset) => [...IDENTITY_BASIS, ...vector(offset, 3)],
    rotated: (axis, angle) => [...turn(axis, angle), 0, 0, 0],
    scaled: (factors) => [...stretch(factors), 0, 0, 0],
  }),
  affine_inverse: (t) => invert3D(t),
  inverse(t) {
    const transposed = transposeBasis(basisOf(t));
    return [...transposed, ...applyBasis(transposed, scale(originOf(t), -1))];
  },
  orthonormalized: (t) => [...orthonormalize(basisOf(t)), ...originOf(t)],
  interpolate_with: paired((a, b, weight) => interpolate3D(a, b, float(weight))),
  looking_at: (t, target, ...options) => [
    ...lookAlong(subtract(vector(target, 3), originOf(t)), ...options),
    ...originOf(t),
  ],
};

export const TRANSFORM2D_METHODS: MathMethods = {
  ...movesBy(multiply2D, {
    translated: (offset) => [1, 0, 0, 1, ...vector(offset, 2)],
    rotated: (angle) =>
      compose2D({ position: [0, 0], rotation: float(angle), scale: [1, 1], skew: 0 }),
    scaled: (factors) => [vector(factors, 2)[0]!, 0, 0, vector(factors, 2)[1]!, 0, 0],
  }),
  affine_inverse: (t) => invert2D(t),
  inverse: (t) => [
    ...transpose2D(t).slice(0, 4),
    ...apply2D(transpose2D(t), scale(t.slice(4), -1)),
  ],
  orthonormalized(t) {
    const placement = decompose2D(t);
    return compose2D({ ...placement, scale: placement.scale.map(Math.sign), skew: 0 });
  },
  looking_at(t, target) {
    const [x, y] = subtract(vector(target, 2), t.slice(4));
    return compose2D({
      position: t.slice(4),
      rotation: Math.atan2(y!, x!),
      scale: [1, 1],
      skew: 0,
    });
  },
  determinant: ([a, b, c, d]) => a! * d! - b! * c!,
  get_origin: (t) => math("Vector2", t.slice(4)),
  get_rotation: (t) => decompose2D(t).rotation,
  get_scale: (t) => math("Vector2", decompose2D(t).scale),
  get_skew: (t) => decompose2D(t).skew,
  basis_xform: (t, v) => math("Vector2", apply2D([...t.slice(0, 4), 0, 0], vector(v, 2))),
  basis_xform_inv: (t, v) => math("Vector2", apply2D(transpose2D(t), vector(v, 2))),
  interpolate_with: paired((a, b, weight) => interpolate2D(a, b, float(weight))),
};

export function lookAlong(
  direction: Vector,
  up: Value = UP,
  usesModelFront: Value = false,
): Vector {
  return basisLookingAt(scale(direction, isTruthy(usesModelFront) ? -1 : 1), vector(up, 3));
}

/** Each move comes in two: in the parent's space, and `_local`. */
function movesBy(
  multiply: (a: Vector, b: Vector) => Vector,
  moves: Readonly<Record<string, (...args: Value[]) => Vector>>,
): MathMethods {
  return Object.fromEntries(
    Object.entries(moves).flatMap(([name, move]) => [
      [name, (t: Vector, ...args: Value[]) => multiply(move(...args), t)],
      [`${name}_local`, (t: Vector, ...args: Value[]) => multiply(t, move(...args))],
    ]),
  );
}

function turn(axis: Value, angle: Value): Vector {
  return basisFromQuaternion(quaternionFromAxisAngle(vector(axis, 3), float(angle)));
}

function stretch(factors: Value): Vector {
  return scaleAxes(IDENTITY_BASIS, vector(factors, 3));
}

function orthonormalize(basis: Vector): Vector {
  return scale(rotationOf(basis), determinantOf(basis) < 0 ? -1 : 1);
}

function eulerIn(rotation: Vector, order: Value): Value {
  return math("Vector3", eulerOf(rotation, clamp(whole(order), 0, 5) as EulerOrder));
}

function transpose2D([a, b, c, d]: Vector): Vector {
  return [a!, c!, b!, d!, 0, 0];
}
