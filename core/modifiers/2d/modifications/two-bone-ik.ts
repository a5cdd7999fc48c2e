import { setting } from "../../settings/description.ts";
import { type Limb, solveTwoBone } from "../solvers/two-bone.ts";
import {
  boneSettings,
  MODIFICATION_SETTINGS,
  type ModificationKind,
  readBone,
} from "./modification.ts";

export const TWO_BONE_IK: ModificationKind = {
  settings: [
    ...MODIFICATION_SETTINGS,
    setting("target_minimum_distance", "float", 0),
    setting("target_maximum_distance", "float", 0, { note: "Zero means no maximum." }),
    setting("flip_bend_direction", "bool", false),
    ...boneSettings("joint_one_bone_idx", "joint_one_bone2d_node"),
    ...boneSettings("joint_two_bone_idx", "joint_two_bone2d_node"),
  ],

  prepare(settings, bones) {
    const upper = readBone(settings, bones, "joint_one_bone_idx", "joint_one_bone2d_node");
    const lower = readBone(settings, bones, "joint_two_bone_idx", "joint_two_bone2d_node");
    if (!upper || !lower) return undefined;
    const maxDistance = settings.number("target_maximum_distance");
    const limb: Limb = {
      upper,
      lower,
      minDistance: settings.number("target_minimum_distance"),
      maxDistance: maxDistance > 0 ? maxDistance : Number.POSITIVE_INFINITY,
      bend: settings.boolean("flip_bend_direction") ? -1 : 1,
    };
    return (target) => solveTwoBone(limb, target.origin);
  },
};
