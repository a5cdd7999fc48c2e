import type { Variant } from "../../../variant/variant.ts";
import { bonePair, list, type SettingDescription, setting } from "../../settings/description.ts";
import { bonesBetween } from "../bone-settings.ts";
import { SkeletonModifier3D } from "./skeleton-modifier-3d.ts";

const DERIVED = /^(settings\/\d+)\/(?:joint_count|joints\/(\d+)\/(bone|bone_name))$/;

export const CHAIN_ENDS: readonly SettingDescription[] = [
  ...bonePair("root_bone"),
  ...bonePair("end_bone"),
];

/** A list with an item for each bone from root to end. */
export function jointList(settings: readonly SettingDescription[]): SettingDescription[] {
  return list({ name: "joint_count", isDerived: true }, "joints", [
    setting("bone_name", "String", "", { isDerived: true, accessor: "joint_bone_name" }),
    setting("bone", "int", -1, { isDerived: true, accessor: "joint_bone" }),
    ...settings,
  ]);
}

/** A modifier whose settings each have a root bone, an end bone and the joints that follow. */
export abstract class ChainModifier3D extends SkeletonModifier3D {
  override get(property: string): Variant | undefined {
    const [, item, joint, field] = DERIVED.exec(property) ?? [];
    if (item === undefined || !this.skeleton) return super.get(property);
    const joints = this.jointsOf(item);
    if (joint === undefined) return BigInt(joints.length);
    const bone = joints[Number(joint)] ?? -1;
    return field === "bone" ? BigInt(bone) : (this.skeleton.bones[bone]?.name ?? "");
  }

  /** `item` is such as `settings/0`. */
  protected jointsOf(item: string): number[] {
    const root = this.getNumber(`${item}/root_bone`);
    return bonesBetween(this.skeleton?.bones ?? [], root, this.getNumber(`${item}/end_bone`));
  }
}
