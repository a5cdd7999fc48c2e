import {
  applyBasis,
  type Basis,
  basisFromQuaternion,
  IDENTITY_BASIS,
  invertBasis,
  multiplyBases,
  quaternionOf,
  scaleAxes,
  scaleOf,
} from "./basis.ts";
import { type Quaternion, slerp } from "./quaternion.ts";
import { add, lerpVectors, scale, type Vector } from "./vector.ts";

/** A `Basis`, then the origin. */
export type Transform3D = readonly number[];

/** A transform in parts, applied as scale, then rotation, then position. */
export interface Pose {
  readonly position: Vector;
  readonly rotation: Quaternion;
  readonly scale: Vector;
}

export const IDENTITY_3D: Transform3D = [...IDENTITY_BASIS, 0, 0, 0];

export function basisOf(transform: Transform3D): Basis {
  return transform.slice(0, 9);
}

export function originOf(transform: Transform3D): Vector {
  return transform.slice(9);
}

export function apply3D(transform: Transform3D, point: Vector): Vector {
  return add(applyBasis(transform, point), originOf(transform));
}

/** `b` followed by `a`: a parent's transform times its child's. */
export function multiply3D(a: Transform3D, b: Transform3D): Transform3D {
  return multiplyBases(a, b).concat(apply3D(a, originOf(b)));
}

export function invert3D(transform: Transform3D): Transform3D {
  const basis = invertBasis(transform);
  return basis.concat(applyBasis(basis, scale(originOf(transform), -1)));
}

export function compose3D(pose: Pose): Transform3D {
  return scaleAxes(basisFromQuaternion(pose.rotation), pose.scale).concat(pose.position);
}

export function decompose3D(transform: Transform3D): Pose {
  return {
    position: originOf(transform),
    rotation: quaternionOf(transform),
    scale: scaleOf(transform),
  };
}

export function interpolate3D(from: Transform3D, to: Transform3D, weight: number): Transform3D {
  const a = decompose3D(from);
  const b = decompose3D(to);
  return compose3D({
    position: lerpVectors(a.position, b.position, weight),
    rotation: slerp(a.rotation, b.rotation, weight),
    scale: lerpVectors(a.scale, b.scale, weight),
  });
}
