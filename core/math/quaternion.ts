import { type CubicSpan, cubic } from "./cubic.ts";
import { clamp, EPSILON } from "./scalar.ts";
import { add, cross, dot, length, lerpVectors, normalize, scale, type Vector } from "./vector.ts";

/** x, y, z, w. */
export type Quaternion = readonly number[];

export const IDENTITY_QUATERNION: Quaternion = [0, 0, 0, 1];

/** The rotation `b` followed by `a`. */
export function multiplyQuaternions(a: Quaternion, b: Quaternion): Quaternion {
  const [ax, ay, az, aw] = a as [number, number, number, number];
  const [bx, by, bz, bw] = b as [number, number, number, number];
  return [
    aw * bx + ax * bw + ay * bz - az * by,
    aw * by + ay * bw + az * bx - ax * bz,
    aw * bz + az * bw + ax * by - ay * bx,
    aw * bw - ax * bx - ay * by - az * bz,
  ];
}

/** The opposite rotation, for a unit quaternion. */
export function invertQuaternion(q: Quaternion): Quaternion {
  return [-q[0]!, -q[1]!, -q[2]!, q[3]!];
}

/** The turn that leads on from `from` to `to`. */
export function rotationBetween(from: Quaternion, to: Quaternion): Quaternion {
  return multiplyQuaternions(invertQuaternion(from), to);
}

/** A zero quaternion is no rotation at all, and gives the identity. */
export function normalizeQuaternion(q: Quaternion): Quaternion {
  return length(q) > 0 ? normalize(q) : IDENTITY_QUATERNION;
}

export function quaternionFromAxisAngle(axis: Vector, angle: number): Quaternion {
  return [...scale(normalize(axis), Math.sin(angle / 2)), Math.cos(angle / 2)];
}

export function rotateVector(q: Quaternion, vector: Vector): Vector {
  const twice = scale(cross(q, vector), 2);
  return add(add(vector, scale(twice, q[3]!)), cross(q, twice));
}

/** Takes the short way, keeps the sign of `from`, and extrapolates outside [0, 1]. */
export function slerp(from: Quaternion, to: Quaternion, weight: number): Quaternion {
  const near = alignedWith(from, to);
  const cosine = dot(from, near);
  if (1 - cosine <= EPSILON) return lerpVectors(from, near, weight);
  const angle = Math.acos(cosine);
  const sine = Math.sin(angle);
  return add(
    scale(from, Math.sin((1 - weight) * angle) / sine),
    scale(near, Math.sin(weight * angle) / sine),
  );
}

/** A spline through four rotations: one cubic as seen from each middle key, blended. */
export function sphericalCubic(
  before: Quaternion,
  from: Quaternion,
  to: Quaternion,
  after: Quaternion,
  span: CubicSpan,
): Quaternion {
  const [start, end] = splineEnds(before, from, to, after).map(({ key, turns: [p, a, b, q] }) => {
    const turn = a!.map((component, i) => cubic(p![i]!, component, b![i]!, q![i]!, span));
    return multiplyQuaternions(key, fromRotationVector(turn));
  });
  return slerp(start!, end!, span.progress);
}

/** The two middle keys of that spline, each with the rotation vectors from it to all four. */
export function splineEnds(
  before: Quaternion,
  from: Quaternion,
  to: Quaternion,
  after: Quaternion,
): { key: Quaternion; turns: Vector[] }[] {
  const start = normalizeQuaternion(from);
  const end = alignedWith(start, normalizeQuaternion(to));
  const keys = [
    alignedWith(start, normalizeQuaternion(before)),
    start,
    end,
    alignedWith(end, normalizeQuaternion(after)),
  ];
  return [start, end].map((key) => ({
    key,
    turns: keys.map((other) => toRotationVector(rotationBetween(key, other))),
  }));
}

/** `q` or its negation, whichever is nearer to `reference`. */
function alignedWith(reference: Quaternion, q: Quaternion): Quaternion {
  return dot(reference, q) < 0 ? scale(q, -1) : q;
}

function toRotationVector(q: Quaternion): Vector {
  const w = clamp(q[3]!, -1, 1);
  const axisScale = Math.abs(w) > 1 - EPSILON ? 1 : 1 / Math.sqrt(1 - w * w);
  return scale(q.slice(0, 3), axisScale * 2 * Math.acos(w));
}

function fromRotationVector(turn: Vector): Quaternion {
  const angle = length(turn);
  return angle < EPSILON ? IDENTITY_QUATERNION : quaternionFromAxisAngle(turn, angle);
}
