// What the 2D modifications share.
import type { Affine2D } from "../../../math/mutable/affine-2d.ts";
import { toRadians } from "../../../math/scalar.ts";
import { linkedNode } from "../../linked-node.ts";
import { choice, type SettingDescription, setting, when } from "../../settings/description.ts";
import type { SettingsReader } from "../../settings/settings-reader.ts";
import { Bone2D } from "../bone-2d.ts";
import type { RotationRange, WorkingBone } from "../working-bone.ts";

/** Moves bones towards a target, given its world transform. */
export type Solve = (target: Affine2D) => void;

export interface ModificationKind {
  readonly settings: readonly SettingDescription[];
  /** Nothing if the settings cannot work. `bones` are the skeleton's, by index. */
  prepare(settings: SettingsReader, bones: readonly Bone2D[]): Solve | undefined;
}

export const ExecutionMode = { frame: 0, physicsTick: 1 } as const;

export const MODIFICATION_SETTINGS: readonly SettingDescription[] = [
  setting("enabled", "bool", true),
  choice("execution_mode", ["Process", "Physics Process"], ExecutionMode.frame),
  setting("target_nodepath", "NodePath", "", { refersTo: "Node2D", accessor: "target_node" }),
];

const CONSTRAINED = when("enable_constraint", true);
const BOUND = { unit: "degrees", range: { min: -360, max: 360 }, ...CONSTRAINED } as const;

export const RANGE_SETTINGS: readonly SettingDescription[] = [
  setting("enable_constraint", "bool", false),
  setting("constraint_angle_min", "float", 0, BOUND),
  setting("constraint_angle_max", "float", 360, BOUND),
  setting("constraint_angle_invert", "bool", false, CONSTRAINED),
  setting("constraint_in_localspace", "bool", true, CONSTRAINED),
];

/** A bone, which is stored twice: by index and by path. */
export function boneSettings(index = "bone_index", path = "bone2d_node"): SettingDescription[] {
  return [
    setting(index, "int", -1, { indexOf: path }),
    setting(path, "NodePath", "", { refersTo: "Bone2D" }),
  ];
}

/** Names the accessors of a joint's settings, as in `set_fabrik_joint_magnet_position`. */
export function jointSettings(
  solver: string,
  settings: readonly SettingDescription[],
): SettingDescription[] {
  return settings.map((joint) => ({ ...joint, accessor: `${solver}_joint_${joint.name}` }));
}

export function readRange(settings: SettingsReader): RotationRange | undefined {
  if (!settings.boolean("enable_constraint")) return undefined;
  return {
    min: toRadians(settings.number("constraint_angle_min")),
    max: toRadians(settings.number("constraint_angle_max")),
    isInverted: settings.boolean("constraint_angle_invert"),
    space: settings.boolean("constraint_in_localspace") ? "local" : "world",
  };
}

/** The bone at a path, or else at an index. Warns of one that is set but not there. */
export function readBone(
  settings: SettingsReader,
  bones: readonly Bone2D[],
  index = "bone_index",
  path = "bone2d_node",
): WorkingBone | undefined {
  if (settings.text(path) === "") return readBoneByIndex(settings, bones, index);
  const bone = linkedNode(settings, path, Bone2D);
  if (!bone || bones.includes(bone)) return bone?.working;
  settings.warn(`${path} "${settings.text(path)}" is not a bone of the skeleton`);
  return undefined;
}

export function readBoneByIndex(
  settings: SettingsReader,
  bones: readonly Bone2D[],
  name: string,
): WorkingBone | undefined {
  const index = settings.number(name);
  if (index !== -1 && !bones[index])
    settings.warn(`${name} ${index} is not a bone of the skeleton`);
  return bones[index]?.working;
}
