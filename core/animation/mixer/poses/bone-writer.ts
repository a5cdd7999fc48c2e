import type { Skeleton3D } from "../../../scene/nodes/skeleton-3d.ts";
import { POSE_PARTS, POSE_SIZE } from "../../../scene/pose-buffer.ts";
import { isWeightless } from "../instance.ts";
import { share } from "../share.ts";
import type { PoseTarget } from "../targets/pose-target.ts";

/** Numbers for each bone: its target, where its sum and its pose start, and the parts written. */
const STRIDE = 4;
const PART_BITS = { position: 1, rotation: 2, scale: 4 } as const;
const ROTATION = POSE_PARTS.rotation.offset;
const SCALE = POSE_PARTS.scale.offset;

/** Copies the blended poses of consecutive bone targets into their skeleton, allocating nothing. */
export class BoneWriter {
  readonly skeleton: Skeleton3D;
  /** The skeleton's when this was made. Tracks are bound with it. */
  readonly motionScale: number;
  readonly #bones: Int32Array;

  /** `targets` have the indices from `firstIndex` on. */
  constructor(targets: readonly PoseTarget[], firstIndex: number) {
    this.skeleton = targets[0]!.node as Skeleton3D;
    this.motionScale = this.skeleton.motionScale;
    const bones = targets.flatMap(({ slot, bone, parts }, i) => {
      const bits = [...parts].reduce((sum, part) => sum + PART_BITS[part], 0);
      return [firstIndex + i, slot * POSE_SIZE, bone * POSE_SIZE, bits];
    });
    this.#bones = share(Int32Array.from(bones));
  }

  /** With `totals`, a bone that nothing has weighed on is left as it is. */
  write(sums: Float64Array, totals: Float32Array | undefined): void {
    const bones = this.#bones;
    const { poses } = this.skeleton;
    let hasWritten = false;
    for (let at = 0; at < bones.length; at += STRIDE) {
      if (totals && isWeightless(totals[bones[at]!]!)) continue;
      const from = bones[at + 1]!;
      const to = bones[at + 2]!;
      const parts = bones[at + 3]!;
      if (parts & PART_BITS.position) copyVector(sums, from, poses, to);
      if (parts & PART_BITS.scale) copyVector(sums, from + SCALE, poses, to + SCALE);
      if (parts & PART_BITS.rotation) {
        copyVector(sums, from + ROTATION, poses, to + ROTATION);
        poses[to + ROTATION + 3] = sums[from + ROTATION + 3]!;
      }
      hasWritten = true;
    }
    if (hasWritten) this.skeleton.markPosed();
  }
}

function copyVector(sums: Float64Array, from: number, poses: Float32Array, to: number): void {
  poses[to] = sums[from]!;
  poses[to + 1] = sums[from + 1]!;
  poses[to + 2] = sums[from + 2]!;
}
