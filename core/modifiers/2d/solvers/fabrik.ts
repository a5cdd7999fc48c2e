import { Affine2D } from "../../../math/mutable/affine-2d.ts";
import { Vec2 } from "../../../math/mutable/vec2.ts";
import { arc } from "../../../math/scalar.ts";
import { limitAngle } from "../../angle-range.ts";
import type { RotationRange, WorkingBone } from "../working-bone.ts";

export class FabrikJoint {
  readonly bone: WorkingBone;
  /** A displacement in world space, added in every iteration. */
  readonly magnet: Vec2;
  readonly range: RotationRange | undefined;

  // The solver's own, in world space.
  readonly point = new Vec2();
  reach = 0;
  rotation = 0;
  /** The rotation of the bone's parent, less that of the joint before. */
  parentTurn = 0;

  constructor(bone: WorkingBone, magnet: Vec2, range: RotationRange | undefined) {
    this.bone = bone;
    this.magnet = magnet;
    this.range = range;
  }
}

export interface FabrikChain {
  /** Two or more, from root to tip. */
  readonly joints: readonly FabrikJoint[];
  /** Whether the last bone lies along the target's x axis. */
  readonly usesTargetRotation: boolean;
}

const ARRIVED = 0.01;
// Godot makes all ten once it has begun; stopping sooner would drift from the game.
const ITERATIONS = 10;

const world = new Affine2D();
const root = new Vec2();
const place = new Vec2();

/** Lays a chain from its root to `target`, which is in world space. */
export function solveFabrik(chain: FabrikChain, target: Affine2D): void {
  const { joints, usesTargetRotation } = chain;
  const last = joints[joints.length - 1]!;
  const isWithinRanges = measure(joints);
  place.polar(last.reach, usesTargetRotation ? target.x.angle() : last.rotation).add(last.point);
  if (!isWithinRanges || place.distanceTo(target.origin) > ARRIVED) {
    for (let count = 0; count < ITERATIONS; count++) {
      reachBackwards(chain, target);
      reachForwards(joints);
    }
  }
  for (let j = 0; j < joints.length; j++) {
    const { bone, point, range } = joints[j]!;
    const heading =
      j + 1 < joints.length
        ? point.bearingOf(joints[j + 1]!.point)
        : lastHeading(chain, point, target);
    bone.placeInWorld(point, heading - bone.angle, range);
  }
}

/** Reads the bones, and tells whether all are within their ranges. */
function measure(joints: readonly FabrikJoint[]): boolean {
  let isWithinRanges = true;
  let previous = 0;
  for (const joint of joints) {
    const { bone, range } = joint;
    joint.point.copy(bone.world(world).origin);
    joint.rotation = world.x.angle();
    joint.reach = bone.reach();
    if (range) {
      joint.parentTurn = bone.parentWorld(world).x.angle() - previous;
      if (limited(joint, joint.rotation, previous) !== joint.rotation) isWithinRanges = false;
    }
    previous = joint.rotation;
  }
  root.copy(joints[0]!.point);
  return isWithinRanges;
}

function reachBackwards(chain: FabrikChain, target: Affine2D): void {
  const { joints } = chain;
  for (let j = joints.length - 1; j >= 0; j--) {
    const joint = joints[j]!;
    const next = j + 1 < joints.length ? joints[j + 1] : undefined;
    const end = next ? next.point : target.origin;
    place.copy(joint.point).add(joint.magnet);
    const heading = next ? place.bearingOf(end) : lastHeading(chain, place, target);
    joint.rotation = heading - joint.bone.angle;
    // Going this way the next bone is in place already, so it is this one that gives way.
    const isHeld = next?.range?.space === "local";
    const excess = isHeld ? next.rotation - limited(next, next.rotation, joint.rotation) : 0;
    joint.rotation += excess;
    if (joint.range?.space === "world") joint.rotation = limited(joint, joint.rotation, 0);
    joint.point.polar(-joint.reach, joint.rotation + joint.bone.angle).add(end);
    if (excess !== 0 && !chain.usesTargetRotation) swingBack(joints, j, target.origin);
  }
}

/** A joint at its limit is stiff: what lies beyond `first` swings as one piece towards `place`. */
function swingBack(joints: readonly FabrikJoint[], first: number, pivot: Vec2): void {
  const turn = pivot.bearingOf(place) - pivot.bearingOf(joints[first]!.point);
  for (let j = first; j < joints.length; j++) {
    const joint = joints[j]!;
    joint.point
      .polar(pivot.distanceTo(joint.point), pivot.bearingOf(joint.point) + turn)
      .add(pivot);
    joint.rotation += turn;
  }
}

function reachForwards(joints: readonly FabrikJoint[]): void {
  joints[0]!.point.copy(root);
  let previous = 0;
  for (let j = 0; j + 1 < joints.length; j++) {
    const joint = joints[j]!;
    const { point } = joints[j + 1]!;
    previous = limited(joint, joint.point.bearingOf(point) - joint.bone.angle, previous);
    point.polar(joint.reach, previous + joint.bone.angle).add(joint.point);
  }
}

function lastHeading(chain: FabrikChain, from: Vec2, target: Affine2D): number {
  return chain.usesTargetRotation ? target.x.angle() : from.bearingOf(target.origin);
}

/** The nearest world rotation that a joint may have, given that of the joint before. */
function limited({ range, parentTurn }: FabrikJoint, rotation: number, previous: number): number {
  if (!range) return rotation;
  const angle = arc(range.space === "local" ? previous + parentTurn : 0, rotation);
  return rotation + (limitAngle(angle, range) - angle);
}
