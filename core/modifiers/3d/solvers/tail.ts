import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import type { Vec3 } from "../../../math/mutable/vec3.ts";
import type { OffsetSource, WorkingPose } from "../working-pose.ts";

/** A unit vector in the end bone's frame, or the way in which its parent leads to it. */
export type TailDirection = Vec3 | "from parent";

/** Carries a chain on past the origin of its end bone. */
export interface Tail {
  readonly direction: TailDirection;
  /** Above zero. */
  readonly length: number;
}

const rest = new Affine3D();

/** As a unit vector in the bone's frame, or zero. */
export function tailDirection(
  pose: WorkingPose,
  bone: number,
  direction: TailDirection,
  offsets: OffsetSource,
  out: Vec3,
): Vec3 {
  if (direction !== "from parent") return out.copy(direction);
  return pose
    .rest(bone, rest)
    .applyTransposed(pose.offset(bone, offsets, out))
    .normalize();
}
