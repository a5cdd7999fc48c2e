import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import type { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { EPSILON } from "../../../math/scalar.ts";

export interface Cone {
  /** The full opening, in radians. */
  readonly angle: number;
  /** Unit or zero, in the bone's frame: fixes the frame in which `offset` turns the cone. */
  readonly right: Vec3;
  readonly offset: Quat;
}

/** Centred on the incoming pose, not on the rest. */
export interface JointLimits {
  /** The only axis that the joint turns about: a unit vector in the bone's frame. */
  readonly hinge: Vec3 | undefined;
  readonly cone: Cone | undefined;
}

const UP = new Vec3(0, 1, 0);
const axes = new Affine3D();
const coneAxis = new Vec3();
const aside = new Vec3();

/** The rotation that takes +Y to the axis of a cone around `forward`. */
export function orientCone(cone: Cone, forward: Vec3, out: Quat): Quat {
  axes.y.copy(forward).normalize();
  if (axes.z.cross(cone.right, axes.y).isZero()) out.arc(UP, forward);
  else {
    axes.x.cross(axes.y, axes.z.normalize());
    axes.rotation(out);
  }
  return out.multiply(cone.offset);
}

/** Lays a unit direction into the plane of a hinge, unless it lies along the axis. */
export function keepToHinge(direction: Vec3, hinge: Vec3): void {
  if (Math.abs(direction.dot(hinge)) <= 1 - EPSILON) direction.flatten(hinge).normalize();
}

/** Moves a unit direction to the nearest one within a cone. */
export function keepInCone(direction: Vec3, cone: Cone, orientation: Quat): void {
  const cosine = Math.cos(cone.angle / 2);
  if (direction.dot(coneAxis.copy(UP).rotate(orientation)) >= cosine) return;
  if (aside.copy(direction).flatten(coneAxis).isZero()) aside.set(-1, 0, 0).rotate(orientation);
  direction
    .copy(coneAxis)
    .scale(cosine)
    .addScaled(aside.normalize(), Math.sin(cone.angle / 2));
}

/** The turn that takes `forward` as near to a unit `direction` as Godot lets a hinge go. */
export function turnOnHinge(forward: Vec3, direction: Vec3, hinge: Vec3, out: Quat): Quat {
  const cosine = forward.dot(direction);
  if (cosine > 1 - EPSILON) return out.identity();
  if (cosine < EPSILON - 1) return out.turn(hinge, Math.PI);
  const angle = Math.atan2(aside.cross(forward, direction).length(), cosine);
  return out.turn(hinge, aside.dot(hinge) < 0 ? -angle : angle);
}
