import { Vec3 } from "../../../math/mutable/vec3.ts";
import { Node3D } from "../../../scene/nodes/node-3d.ts";
import type { Bone } from "../../../scene/nodes/skeleton-3d.ts";
import type { Method } from "../../../scene/scene-object.ts";
import { isMath, math, type Variant } from "../../../variant/variant.ts";
import { linkedNode } from "../../linked-node.ts";
import {
  bonePair,
  choice,
  list,
  type SettingDescription,
  setting,
  when,
} from "../../settings/description.ts";
import type { SettingsReader } from "../../settings/settings-reader.ts";
import { CUSTOM_DIRECTION, SECONDARY_DIRECTIONS, secondaryVector } from "../axes.ts";
import {
  bonesBetween,
  MUTABLE_BONE_AXES,
  readBone,
  readOffsetSource,
  readTail,
  TAIL_SETTINGS,
  warnOfBrokenChain,
} from "../bone-settings.ts";
import type { Step } from "../pass.ts";
import { type Limb, solveTwoBone } from "../solvers/two-bone.ts";
import type { OffsetSource } from "../working-pose.ts";
import { MODIFIER_SETTINGS, SkeletonModifier3D } from "./skeleton-modifier-3d.ts";

export const TWO_BONE_IK_SETTINGS: readonly SettingDescription[] = [
  ...MODIFIER_SETTINGS,
  MUTABLE_BONE_AXES,
  ...list({ name: "setting_count" }, "settings", [
    setting("target_node", "NodePath", "", { refersTo: "Node3D" }),
    setting("pole_node", "NodePath", "", { refersTo: "Node3D" }),
    ...bonePair("root_bone"),
    ...bonePair("middle_bone"),
    choice("pole_direction", SECONDARY_DIRECTIONS, 0),
    setting(
      "pole_direction_vector",
      "Vector3",
      [0, 0, 0],
      when("pole_direction", CUSTOM_DIRECTION),
    ),
    ...bonePair("end_bone", when("use_virtual_end", false)),
    setting("use_virtual_end", "bool", false, { getter: "is_using_virtual_end" }),
    ...TAIL_SETTINGS,
  ]),
];

const ITEM_SETTING = /^(settings\/\d+\/)(.+)$/;
/** What a virtual end answers for the end bone. */
const VIRTUAL_END = new Map([
  ["end_bone", "middle_bone"],
  ["end_bone_name", "middle_bone_name"],
  ["extend_end_bone", "use_virtual_end"],
]);

const targetPoint = new Vec3();
const polePoint = new Vec3();

export class TwoBoneIK3D extends SkeletonModifier3D {
  constructor(className: string, name: string) {
    super(className, name, TWO_BONE_IK_SETTINGS);
  }

  override get(property: string): Variant | undefined {
    const [, item, field = ""] = ITEM_SETTING.exec(property) ?? [];
    const standIn = VIRTUAL_END.get(field);
    if (standIn && this.getBoolean(`${item}use_virtual_end`)) return super.get(item + standIn);
    const value = super.get(property);
    if (field !== "pole_direction_vector" || !isMath(value)) return value;
    const { x, y, z } = secondaryVector(this.getNumber(`${item}pole_direction`), value.components);
    return math("Vector3", [x, y, z]);
  }

  override store(property: string, value: Variant): void {
    const [, item, field] = ITEM_SETTING.exec(property) ?? [];
    const isVector = field === "pole_direction_vector";
    if (isVector && this.getNumber(`${item}pole_direction`) !== CUSTOM_DIRECTION) return;
    super.store(property, value);
    if (field === "use_virtual_end" && this.getBoolean(property)) {
      super.store(`${item}extend_end_bone`, true);
    }
  }

  override findMethod(name: string): Method | undefined {
    // Every IK node has `reset`; this one remembers nothing that it could forget.
    return name === "reset" ? () => null : super.findMethod(name);
  }

  protected prepare(settings: SettingsReader, bones: readonly Bone[]): Step[] {
    return settings.items("settings", settings.number("setting_count")).flatMap((item): Step[] => {
      const limb = readLimb(item, bones, readOffsetSource(settings));
      const target = linkedNode(item, "target_node", Node3D);
      const pole = linkedNode(item, "pole_node", Node3D);
      if (target && item.text("pole_node") === "")
        item.warn("pole_node is needed to bend the limb");
      if (!limb || !target || !pole) return [];
      const step: Step = (pass) =>
        solveTwoBone(
          pass.pose,
          limb,
          pass.locate(target, targetPoint),
          pass.locate(pole, polePoint),
        );
      return [step];
    });
  }
}

function readLimb(
  item: SettingsReader,
  bones: readonly Bone[],
  offsets: OffsetSource,
): Limb | undefined {
  const isVirtual = item.boolean("use_virtual_end");
  const root = readBone(item, bones, "root_bone");
  const middle = readBone(item, bones, "middle_bone");
  const end = isVirtual ? middle : readBone(item, bones, "end_bone");
  if (root === undefined || middle === undefined || end === undefined) return undefined;
  if (bonesBetween(bones, root, middle).length < 2) {
    warnOfBrokenChain(item, "middle_bone", bones[middle]!, bones[root]!);
    return undefined;
  }
  if (!isVirtual && bonesBetween(bones, middle, end).length < 2) {
    warnOfBrokenChain(item, "end_bone", bones[end]!, bones[middle]!);
    return undefined;
  }
  const tail = isVirtual || item.boolean("extend_end_bone") ? readTail(item) : undefined;
  const side = secondaryVector(
    item.number("pole_direction"),
    item.components("pole_direction_vector"),
  );
  return { root, middle, end, tail, offsets, poleSide: side.normalize() };
}
