import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { isZero } from "../../../math/scalar.ts";
import type { OffsetSource, WorkingPose } from "../working-pose.ts";
import { type Tail, tailDirection } from "./tail.ts";

export interface Limb {
  readonly root: number;
  /** Below the root. */
  readonly middle: number;
  /** Below the middle bone, or that bone itself if there is a tail. */
  readonly end: number;
  readonly tail: Tail | undefined;
  readonly offsets: OffsetSource;
  /** The side of the middle bone that faces the pole: a unit vector in its frame, or zero. */
  readonly poleSide: Vec3;
}

class Segment {
  length = 0;
  /** Unit, in the frame of its bone. */
  readonly forward = new Vec3();
  /** Unit, in skeleton space: where it has to point. */
  readonly direction = new Vec3();
}

const upper = new Segment();
const lower = new Segment();
const rootFrame = new Affine3D();
const toTarget = new Vec3();
const toPole = new Vec3();
const vector = new Vec3();
const side = new Vec3();
const normal = new Vec3();
const parentRotation = new Quat();
const rootRotation = new Quat();
const middleRotation = new Quat();
const frame = new Quat();
const turn = new Quat();

/** Bends a two-bone limb so that its tip reaches `target`. Positions are in skeleton space. */
export function solveTwoBone(pose: WorkingPose, limb: Limb, target: Vec3, pole: Vec3): void {
  measure(pose, limb);
  const { origin } = pose.global(limb.root, rootFrame);
  toTarget.between(origin, target);
  if (isZero(upper.length) || isZero(lower.length) || toTarget.isZero()) return;
  toPole.between(origin, pole);
  findDirections();

  pose.globalRotation(pose.parentOf(limb.root), parentRotation);
  pose.localRotation(limb.root, rootRotation);
  rootFrame.rotation(middleRotation).invert().multiply(pose.globalRotation(limb.middle, turn));

  rootRotation.multiply(swing(upper, frame.product(parentRotation, rootRotation)));
  middleRotation.product(frame.product(parentRotation, rootRotation), middleRotation);
  middleRotation.multiply(swing(lower, middleRotation));
  if (!limb.poleSide.isZero()) rollTowardsPole(limb.poleSide);

  pose.setRotation(limb.root, rootRotation);
  pose.globalRotation(pose.parentOf(limb.middle), frame);
  pose.setRotation(limb.middle, frame.invert().multiply(middleRotation));
}

function measure(pose: WorkingPose, limb: Limb): void {
  const { tail, offsets } = limb;
  upper.forward.set(0, 0, 0);
  layOut(pose, limb.middle, limb.root, offsets, upper);
  if (tail)
    tailDirection(pose, limb.end, tail.direction, offsets, lower.forward).scale(tail.length);
  else lower.forward.set(0, 0, 0);
  layOut(pose, limb.end, limb.middle, offsets, lower);
}

/** Carries the segment's end from the frame of `last` up to that of `first`, by rest rotations. */
function layOut(
  pose: WorkingPose,
  last: number,
  first: number,
  offsets: OffsetSource,
  segment: Segment,
): void {
  const { forward } = segment;
  for (let bone = last; bone !== first; bone = pose.parentOf(bone)) {
    if (!forward.isZero()) forward.rotate(pose.restRotation(bone, turn));
    forward.add(pose.offset(bone, offsets, vector));
  }
  segment.length = forward.length();
  forward.normalize();
}

/** Leaves `toTarget` a unit vector, and `toPole` one square to it or zero. */
function findDirections(): void {
  const distance = Math.max(toTarget.length(), Math.abs(upper.length - lower.length));
  toPole.flatten(toTarget.normalize());
  // What rounding leaves of a pole in line must not be blown up into a direction.
  if (toPole.isZero()) toPole.set(0, 0, 0);
  toPole.normalize();
  upper.direction.copy(toTarget);
  lower.direction.copy(toTarget);
  if (distance >= upper.length + lower.length) return;
  const along = (distance ** 2 + upper.length ** 2 - lower.length ** 2) / (2 * distance);
  const aside = Math.sqrt(Math.max(0, upper.length ** 2 - along ** 2));
  upper.direction.scale(along).addScaled(toPole, aside).normalize();
  lower.direction
    .scale(distance - along)
    .addScaled(toPole, -aside)
    .normalize();
}

/** The local turn that points a segment in its direction, given its bone's global rotation. */
function swing(segment: Segment, rotation: Quat): Quat {
  return turn.arc(segment.forward, vector.copy(segment.direction).unrotate(rotation));
}

function rollTowardsPole(poleSide: Vec3): void {
  side.copy(poleSide).rotate(middleRotation);
  normal.cross(toPole, upper.direction).normalize();
  if (isZero(normal.dot(side))) return;
  const squareToPlane = Math.atan2(
    normal.dot(vector.cross(lower.direction, side)),
    normal.dot(side),
  );
  const onwards = squareToPlane + Math.PI / 2;
  const back = squareToPlane - Math.PI / 2;
  const roll = facingAfter(onwards) >= facingAfter(back) ? onwards : back;
  rootRotation.multiply(turn.turn(upper.forward, roll));
  middleRotation.multiply(turn.turn(lower.forward, roll));
}

function facingAfter(roll: number): number {
  return vector.copy(side).rotate(turn.turn(lower.direction, roll)).dot(toPole);
}
