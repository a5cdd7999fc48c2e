import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { type AngleRange, limitAngle } from "../../angle-range.ts";
import type { WorkingPose } from "../working-pose.ts";

export interface AxisJoint {
  readonly bone: number;
  /** The only axis that it turns about: a unit vector in the bone's frame. */
  readonly axis: Vec3;
  /** Limits the angle about that axis from the bone's rest. */
  readonly range: AngleRange | undefined;
}

export interface AxisChain {
  readonly joints: readonly AxisJoint[];
  /** Whether the run over the joints is repeated from the second, the third and so on. */
  readonly isHighQuality: boolean;
}

/** A point in the frame of the bone that carries it, or in skeleton space for bone -1. */
export interface Tip {
  bone: number;
  readonly point: Vec3;
}

const ARRIVED = 0.01;

const frame = new Affine3D();
const parentFrame = new Affine3D();
const toTip = new Vec3();
const toTarget = new Vec3();
const rotation = new Quat();
const turn = new Quat();

/** Cyclic coordinate descent with one axis for each joint. `target` is in skeleton space. */
export function solveAxisCcd(pose: WorkingPose, chain: AxisChain, tip: Tip, target: Vec3): void {
  const { joints } = chain;
  const runs = chain.isHighQuality ? joints.length : 1;
  for (let first = 0; first < runs; first++) {
    for (let joint = first; joint < joints.length; joint++)
      visit(pose, joints[joint]!, tip, target);
  }
}

function visit(pose: WorkingPose, { bone, axis, range }: AxisJoint, tip: Tip, target: Vec3): void {
  pose.global(tip.bone, frame).applyToPoint(toTip.copy(tip.point));
  if (toTip.distanceTo(target) <= ARRIVED) return;
  // The bone's frame without its own scale, which a turn of the bone does not pass through.
  pose.offset(bone, "pose", frame.setRotation(pose.rotation(bone, rotation)).origin);
  frame.placeIn(pose.global(pose.parentOf(bone), parentFrame));
  frame.applyInverse(toTip).flatten(axis);
  frame.applyInverse(toTarget.copy(target)).flatten(axis);
  if (!toTip.isZero() && !toTarget.isZero()) {
    rotation.multiply(turn.turn(axis, toTip.angleTo(toTarget, axis)));
  }
  if (range) {
    const angle = pose.restRotation(bone, turn).invert().multiply(rotation).twistAbout(axis);
    rotation.multiply(turn.turn(axis, limitAngle(angle, range) - angle));
  }
  pose.setRotation(bone, rotation);
}
