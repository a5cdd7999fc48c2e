import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { isNear, isZero } from "../../../math/scalar.ts";
import type { WorkingPose } from "../working-pose.ts";

/** How far a bone may turn to one side. */
export interface SideLimit {
  /** Radians. */
  readonly angle: number;
  /** The share of the angle at which damping begins, in [0, 1]. */
  readonly dampThreshold: number;
}

export interface AxisLimits {
  readonly positive: SideLimit;
  readonly negative: SideLimit;
}

/** The three axes are coordinate axes of the bone's frame, and square to each other. */
export interface Gaze {
  readonly bone: number;
  readonly forward: Vec3;
  readonly primaryAxis: Vec3;
  readonly secondaryAxis: Vec3;
  readonly usesSecondaryAxis: boolean;
  /** What the angles are measured from. */
  readonly base: "pose" | "rest";
  readonly limits: { readonly primary: AxisLimits; readonly secondary: AxisLimits } | undefined;
}

export class Aim {
  /** The bone's local rotation. */
  readonly rotation = new Quat();
  /** Towards the target, in the frame of the base. Zero if no way to turn can be told. */
  readonly direction = new Vec3();
  isWithinLimits = true;
}

const base = new Affine3D();
const turned = new Affine3D();
const primaryTurn = new Quat();
const secondaryTurn = new Quat();
const vector = new Vec3();

/** The local transform from which a gaze is measured. */
export function baseOf(pose: WorkingPose, gaze: Gaze, out: Affine3D): Affine3D {
  return gaze.base === "pose" ? pose.local(gaze.bone, out) : pose.rest(gaze.bone, out);
}

/** Finds how to turn a bone along `sight`, a unit vector in its parent's axes, or zero. */
export function solveLookAt(pose: WorkingPose, gaze: Gaze, sight: Vec3, aim: Aim): void {
  const { forward, primaryAxis, secondaryAxis, limits } = gaze;
  aim.isWithinLimits = true;
  if (!sight.isZero() && vector.copy(sight).flatten(primaryAxis).isZero()) {
    aim.direction.set(0, 0, 0);
    pose.rotation(gaze.bone, aim.rotation);
    return;
  }

  baseOf(pose, gaze, base).applyTransposed(aim.direction.copy(sight));
  let primary = 0;
  let secondary = 0;
  if (!aim.direction.isZero()) {
    primary = forward.angleTo(aim.direction, primaryAxis);
    vector.copy(aim.direction).unrotate(primaryTurn.turn(primaryAxis, primary));
    if (gaze.usesSecondaryAxis) secondary = forward.angleTo(vector, secondaryAxis);
  }
  if (limits) {
    primary = restrain(primary, limits.primary, aim);
    secondary = restrain(secondary, limits.secondary, aim);
  }
  primaryTurn.turn(primaryAxis, primary).multiply(secondaryTurn.turn(secondaryAxis, secondary));
  turned.identity().setRotation(primaryTurn).placeIn(base).rotation(aim.rotation);
}

function restrain(angle: number, limits: AxisLimits, aim: Aim): number {
  const { angle: limit, dampThreshold } = angle < 0 ? limits.negative : limits.positive;
  const size = Math.abs(angle);
  if (size > limit) aim.isWithinLimits = false;
  if (isNear(dampThreshold, 1) || isZero(limit) || size <= dampThreshold * limit) {
    return Math.sign(angle) * Math.min(size, limit);
  }
  return Math.sign(angle) * limit * damp(size / limit, dampThreshold, Math.PI / limit);
}

/** The height at `x` of the quadratic Bézier curve (start, start), (1, 1), (end, 1). */
function damp(x: number, start: number, end: number): number {
  const slack = 1 - start;
  const root = Math.sqrt(Math.max(0, slack ** 2 + (start - 2 + end) * (x - start)));
  const t = (x - start) / (slack + root);
  return 1 - slack * (1 - t) ** 2;
}
