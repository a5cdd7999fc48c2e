import { Quat } from "../../../math/mutable/quat.ts";
import { lerp } from "../../../math/scalar.ts";
import { curveFromData } from "../../../scene/curve.ts";
import type { Bone } from "../../../scene/nodes/skeleton-3d.ts";
import type { SceneObject } from "../../../scene/scene-object.ts";
import { asFinite } from "../../../variant/read.ts";
import type { Variant } from "../../../variant/variant.ts";
import {
  choice,
  list,
  type SettingDescription,
  setting,
  UNIT_RANGE,
  when,
} from "../../settings/description.ts";
import type { SettingsReader } from "../../settings/settings-reader.ts";
import { BONE_DIRECTIONS, boneDirection, FROM_PARENT } from "../axes.ts";
import {
  EXTEND_END_BONE,
  MUTABLE_BONE_AXES,
  readChain,
  readOffsetSource,
  warnOfBrokenChain,
} from "../bone-settings.ts";
import type { Step } from "../pass.ts";
import { disperseTwist, type TwistChain, type TwistSharing } from "../solvers/twist.ts";
import { CHAIN_ENDS, ChainModifier3D, jointList } from "./chain-modifier-3d.ts";
import { MODIFIER_SETTINGS } from "./skeleton-modifier-3d.ts";

const DisperseMode = { even: 0, weighted: 1, custom: 2 } as const;
const DEFAULT_BAKE_RESOLUTION = 100;
const REFERENCE_BONE = /^(settings\/\d+)\/reference_bone(_name)?$/;

export const TWIST_DISPERSER_SETTINGS: readonly SettingDescription[] = [
  ...MODIFIER_SETTINGS,
  MUTABLE_BONE_AXES,
  ...list({ name: "setting_count" }, "settings", [
    ...CHAIN_ENDS,
    EXTEND_END_BONE,
    choice("end_bone_direction", BONE_DIRECTIONS, FROM_PARENT, when("extend_end_bone", true)),
    setting("reference_bone_name", "String", "", { isDerived: true }),
    setting("reference_bone", "int", -1, { isDerived: true }),
    setting("twist_from_rest", "bool", true, { getter: "is_twist_from_rest" }),
    setting("twist_from", "Quaternion", [0, 0, 0, 1], when("twist_from_rest", false)),
    choice("disperse_mode", ["Even", "Weighted", "Custom"], DisperseMode.even),
    setting("weight_position", "float", 0.5, {
      range: UNIT_RANGE,
      ...when("disperse_mode", DisperseMode.weighted),
    }),
    setting("damping_curve", "Object", null, {
      refersTo: "Curve",
      ...when("disperse_mode", DisperseMode.custom),
    }),
    ...jointList([
      setting("twist_amount", "float", 1, { range: UNIT_RANGE, accessor: "joint_twist_amount" }),
    ]),
  ]),
];

export class BoneTwistDisperser3D extends ChainModifier3D {
  constructor(className: string, name: string) {
    super(className, name, TWIST_DISPERSER_SETTINGS);
  }

  override get(property: string): Variant | undefined {
    const [, item, isName] = REFERENCE_BONE.exec(property) ?? [];
    if (item === undefined) return super.get(property);
    const bone = this.jointsOf(item).at(this.getBoolean(`${item}/extend_end_bone`) ? -1 : -2) ?? -1;
    return isName ? (this.skeleton?.bones[bone]?.name ?? "") : BigInt(bone);
  }

  protected prepare(settings: SettingsReader, skeleton: readonly Bone[]): Step[] {
    return settings.items("settings", settings.number("setting_count")).flatMap((item): Step[] => {
      const bones = readChain(item, skeleton);
      const root = skeleton[bones[0] ?? -1];
      if (root && bones.length === 1) warnOfBrokenChain(item, "end_bone", root, root);
      if (bones.length < 2) return [];
      const chain: TwistChain = {
        bones,
        endDirection: item.boolean("extend_end_bone")
          ? boneDirection(item.number("end_bone_direction"))
          : undefined,
        untwisted: item.boolean("twist_from_rest")
          ? "rest"
          : new Quat().read(item.components("twist_from")).normalize(),
        sharing: readSharing(item, bones.length),
        offsets: readOffsetSource(settings),
      };
      const step: Step = (pass) => {
        if (!pass.isEntry) disperseTwist(pass.pose, chain);
      };
      return [step];
    });
  }
}

function readSharing(item: SettingsReader, jointCount: number): TwistSharing {
  const mode = item.number("disperse_mode");
  if (mode === DisperseMode.even) return { mode: "even" };
  if (mode === DisperseMode.weighted)
    return { mode: "weighted", position: item.number("weight_position") };
  const curve = item.object("damping_curve");
  const amounts = item
    .items("joints", jointCount)
    .map((joint, index) =>
      curve ? sampleBaked(item, curve, index / (jointCount - 1)) : joint.number("twist_amount"),
    );
  return { mode: "custom", amounts };
}

/** Godot reads a curve along straight lines between evenly spaced samples. */
function sampleBaked(item: SettingsReader, resource: SceneObject, offset: number): number {
  const curve = curveFromData(item.readFrom(resource, "_data"));
  if (!curve) return 0;
  const resolution =
    asFinite(item.readFrom(resource, "bake_resolution")) ?? DEFAULT_BAKE_RESOLUTION;
  const spans = Math.max(1, resolution - 1);
  const span = Math.floor(offset * spans);
  return lerp(curve(span / spans), curve((span + 1) / spans), offset * spans - span);
}
