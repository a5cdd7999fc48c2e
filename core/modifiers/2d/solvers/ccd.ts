import { Affine2D } from "../../../math/mutable/affine-2d.ts";
import type { Vec2 } from "../../../math/mutable/vec2.ts";
import type { RotationRange, WorkingBone } from "../working-bone.ts";

export interface CcdJoint {
  readonly bone: WorkingBone;
  /** What is pointed at the target: the line to the chain's tip, or the bone itself. */
  readonly aims: "tip" | "bone";
  readonly range: RotationRange | undefined;
}

/** Tells where the chain's tip is in the world, as the bones now stand. */
export type LocateTip = () => Vec2;

const world = new Affine2D();

/** One sweep of cyclic coordinate descent, in the order given. `target` is in world space. */
export function solveCcd(joints: readonly CcdJoint[], locateTip: LocateTip, target: Vec2): void {
  for (const { bone, aims, range } of joints) {
    const { origin, x } = bone.world(world);
    const lead = aims === "bone" ? bone.angle : origin.bearingOf(locateTip()) - x.angle();
    bone.placeInWorld(origin, origin.bearingOf(target) - lead, range);
  }
}
