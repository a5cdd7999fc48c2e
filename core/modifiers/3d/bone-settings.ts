// The settings by which 3D modifiers name bones and chains of them.
import type { Bone } from "../../scene/nodes/skeleton-3d.ts";
import { choice, type SettingDescription, setting, when } from "../settings/description.ts";
import type { SettingsReader } from "../settings/settings-reader.ts";
import { BONE_DIRECTIONS, boneDirection, FROM_PARENT } from "./axes.ts";
import type { Tail } from "./solvers/tail.ts";
import type { OffsetSource } from "./working-pose.ts";

export const MUTABLE_BONE_AXES = setting("mutable_bone_axes", "bool", true, {
  getter: "are_bone_axes_mutable",
});

export const EXTEND_END_BONE = setting("extend_end_bone", "bool", false, {
  getter: "is_end_bone_extended",
});

export const TAIL_SETTINGS: readonly SettingDescription[] = [
  EXTEND_END_BONE,
  choice("end_bone/direction", BONE_DIRECTIONS, FROM_PARENT, {
    accessor: "end_bone_direction",
    ...when("extend_end_bone", true),
  }),
  setting("end_bone/length", "float", 0, {
    accessor: "end_bone_length",
    range: { min: 0, max: 1 },
    ...when("extend_end_bone", true),
  }),
];

export function readOffsetSource(settings: SettingsReader): OffsetSource {
  return settings.boolean("mutable_bone_axes") ? "pose" : "rest";
}

export function readTail(settings: SettingsReader): Tail | undefined {
  const length = settings.number("end_bone/length");
  const direction = boneDirection(settings.number("end_bone/direction"));
  return length > 0 ? { direction, length } : undefined;
}

/** The bone that `name` and `index` stand for. Warns of one that is set but not there. */
export function readBone(
  settings: SettingsReader,
  bones: readonly Bone[],
  index: string,
  name = `${index}_name`,
): number | undefined {
  const text = settings.text(name);
  const bone = text === "" ? settings.number(index) : bones.findIndex((each) => each.name === text);
  if (bones[bone]) return bone;
  if (text !== "") settings.warn(`${name} "${text}" is not a bone of the skeleton`);
  else if (bone !== -1) settings.warn(`${index} ${bone} is not a bone of the skeleton`);
  return undefined;
}

/** The bones from `root_bone` down to `end_bone`. None if either is missing or they make no chain. */
export function readChain(settings: SettingsReader, bones: readonly Bone[]): number[] {
  const root = readBone(settings, bones, "root_bone");
  const end = readBone(settings, bones, "end_bone");
  if (root === undefined || end === undefined) return [];
  const chain = bonesBetween(bones, root, end);
  if (chain.length === 0) warnOfBrokenChain(settings, "end_bone", bones[end]!, bones[root]!);
  return chain;
}

/** Both included. None unless `last` is `first` or lies below it. */
export function bonesBetween(bones: readonly Bone[], first: number, last: number): number[] {
  const chain: number[] = [];
  for (let bone = last; bones[bone]; bone = bones[bone]!.parent) {
    chain.push(bone);
    if (bone === first) return chain.reverse();
  }
  return [];
}

export function warnOfBrokenChain(
  settings: SettingsReader,
  name: string,
  lower: Bone,
  upper: Bone,
): void {
  settings.warn(`${name} "${lower.name}" is not below "${upper.name}", so the chain is broken`);
}
