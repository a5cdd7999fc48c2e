// Reading and posing the bones of a Skeleton3D. As in Godot, these see the poses before modifiers.
import { compose3D, decompose3D } from "../../math/transform-3d.ts";
import type { Arguments } from "../../scene/method-table.ts";
import type { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { POSE_PARTS, readPose } from "../../scene/pose-buffer.ts";
import { math } from "../../variant/variant.ts";
import { indexAt, type WorldMethods } from "./world-method.ts";

export const SKELETON_METHODS: WorldMethods<Skeleton3D> = {
  find_bone: (skeleton, args) => BigInt(skeleton.findBone(args.text(0))),
  get_bone_count: ({ bones }) => BigInt(bones.length),
  get_bone_name: (skeleton, args) => skeleton.get(`bones/${boneAt(skeleton, args)}/name`),
  get_bone_parent: (skeleton, args) => skeleton.get(`bones/${boneAt(skeleton, args)}/parent`),
  get_bone_rest: (skeleton, args) => skeleton.get(`bones/${boneAt(skeleton, args)}/rest`),
  get_bone_pose: (skeleton, args) =>
    math("Transform3D", compose3D(readPose(skeleton.poses, boneAt(skeleton, args)))),
  get_bone_global_pose: (skeleton, args) =>
    math("Transform3D", skeleton.globalPose(boneAt(skeleton, args), skeleton.poses)),
  set_bone_pose: (skeleton, args) =>
    skeleton.setPose(boneAt(skeleton, args), decompose3D(args.components(1, "Transform3D"))),
  reset_bone_pose: (skeleton, args) => putAtRest(skeleton, boneAt(skeleton, args)),
  reset_bone_poses(skeleton) {
    for (const bone of skeleton.bones.keys()) putAtRest(skeleton, bone);
  },
  ...posePartMethods("position"),
  ...posePartMethods("rotation"),
  ...posePartMethods("scale"),
};

function posePartMethods(part: keyof typeof POSE_PARTS): WorldMethods<Skeleton3D> {
  const { type } = POSE_PARTS[part];
  return {
    [`get_bone_pose_${part}`]: (skeleton, args) =>
      skeleton.get(`bones/${boneAt(skeleton, args)}/${part}`),
    [`set_bone_pose_${part}`]: (skeleton, args) =>
      skeleton.store(
        `bones/${boneAt(skeleton, args)}/${part}`,
        math(type, args.components(1, type)),
      ),
  };
}

function boneAt({ bones }: Skeleton3D, args: Arguments): number {
  return indexAt(args, 0, bones.length);
}

function putAtRest(skeleton: Skeleton3D, bone: number): void {
  skeleton.setPose(bone, decompose3D(skeleton.bones[bone]!.rest));
}
