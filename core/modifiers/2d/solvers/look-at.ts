import { Affine2D } from "../../../math/mutable/affine-2d.ts";
import { Vec2 } from "../../../math/mutable/vec2.ts";
import { limitAngle } from "../../angle-range.ts";
import type { RotationRange, WorkingBone } from "../working-bone.ts";

export interface Gaze {
  readonly bone: WorkingBone;
  /** Radians, added to the aim before the range applies. */
  readonly extraRotation: number;
  readonly range: RotationRange | undefined;
}

const world = new Affine2D();
const sight = new Vec2();

/** Points a bone at `target`, which is in world space. */
export function solveLookAt({ bone, extraRotation, range }: Gaze, target: Vec2): void {
  bone.world(world).applyInverse(sight.copy(target));
  sight.set(sight.x * bone.local.x.length(), sight.y * bone.local.scaleY());
  const turn = sight.angle() - bone.angle + extraRotation;
  if (range?.space === "world") bone.setWorldRotation(limitAngle(world.x.angle() + turn, range));
  else if (range) bone.setLocalRotation(limitAngle(bone.local.x.angle() + turn, range));
  else bone.setLocalRotation(bone.local.x.angle() + turn);
}
