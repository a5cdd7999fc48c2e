// Local poses, packed one after another in a typed array so that a frame allocates nothing.
import type { Affine3D } from "../math/mutable/affine-3d.ts";
import { Quat } from "../math/mutable/quat.ts";
import type { Pose } from "../math/transform-3d.ts";

/** Numbers in one pose. */
export const POSE_SIZE = 10;

/** Where each part lies within a pose. */
export const POSE_PARTS = {
  position: { offset: 0, size: 3, type: "Vector3" },
  rotation: { offset: 3, size: 4, type: "Quaternion" },
  scale: { offset: 7, size: 3, type: "Vector3" },
} as const;
export type PosePart = keyof typeof POSE_PARTS;

export const IDENTITY_POSE: Pose = {
  position: [0, 0, 0],
  rotation: [0, 0, 0, 1],
  scale: [1, 1, 1],
};

export function readPose(poses: Float32Array | Float64Array, index: number): Pose {
  const at = index * POSE_SIZE;
  return {
    position: [poses[at]!, poses[at + 1]!, poses[at + 2]!],
    rotation: [poses[at + 3]!, poses[at + 4]!, poses[at + 5]!, poses[at + 6]!],
    scale: [poses[at + 7]!, poses[at + 8]!, poses[at + 9]!],
  };
}

export function writePose(poses: Float32Array | Float64Array, index: number, pose: Pose): void {
  const at = index * POSE_SIZE;
  poses.set(pose.position, at + POSE_PARTS.position.offset);
  poses.set(pose.rotation, at + POSE_PARTS.rotation.offset);
  poses.set(pose.scale, at + POSE_PARTS.scale.offset);
}

const storedRotation = new Quat();

export function readPoseTransform(
  poses: Float32Array | Float64Array,
  index: number,
  out: Affine3D,
): Affine3D {
  const at = index * POSE_SIZE;
  const scaleAt = at + POSE_PARTS.scale.offset;
  out.setRotation(storedRotation.read(poses, at + POSE_PARTS.rotation.offset));
  out.x.scale(poses[scaleAt]!);
  out.y.scale(poses[scaleAt + 1]!);
  out.z.scale(poses[scaleAt + 2]!);
  out.origin.read(poses, at + POSE_PARTS.position.offset);
  return out;
}
