// SkeletonModification3DCCDIK, from the modification stack that 3D had before Godot 4.0.
import { Affine3D } from "../../math/mutable/affine-3d.ts";
import { Vec3 } from "../../math/mutable/vec3.ts";
import { toRadians } from "../../math/scalar.ts";
import { BoneAttachment3D } from "../../scene/nodes/bone-attachment-3d.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";
import type { Bone } from "../../scene/nodes/skeleton-3d.ts";
import { linkedNode } from "../linked-node.ts";
import { choice, list, type SettingDescription, setting, when } from "../settings/description.ts";
import type { SettingsReader } from "../settings/settings-reader.ts";
import { AXES, axisVector } from "./axes.ts";
import { readBone } from "./bone-settings.ts";
import { carrierOf, worldPositionOf, worldTransformOf } from "./node-space.ts";
import type { Step } from "./pass.ts";
import { type AxisChain, type AxisJoint, solveAxisCcd, type Tip } from "./solvers/axis-ccd.ts";

const CONSTRAINED = when("enable_joint_constraint", true);
const BOUND = {
  unit: "degrees",
  isGetterInDegrees: true,
  range: { min: -360, max: 360 },
  ...CONSTRAINED,
} as const;

export const CCDIK_3D_SETTINGS: readonly SettingDescription[] = [
  setting("enabled", "bool", true),
  setting("target_nodepath", "NodePath", "", { refersTo: "Node3D", accessor: "target_node" }),
  setting("tip_nodepath", "NodePath", "", { refersTo: "Node3D", accessor: "tip_node" }),
  setting("high_quality_solve", "bool", true, { accessor: "use_high_quality_solve" }),
  ...list({ name: "ccdik_data_chain_length" }, "joint_data", [
    setting("bone_name", "String", "", { refersTo: "bone", accessor: "ccdik_joint_bone_name" }),
    setting("bone_index", "int", -1, { indexOf: "bone_name", accessor: "ccdik_joint_bone_index" }),
    choice("ccdik_axis", AXES, 0, { accessor: "ccdik_joint_ccdik_axis" }),
    setting("enable_joint_constraint", "bool", false, {
      accessor: "ccdik_joint_enable_joint_constraint",
    }),
    setting("joint_constraint_angle_min", "float", 0, {
      accessor: "ccdik_joint_constraint_angle_min",
      ...BOUND,
    }),
    setting("joint_constraint_angle_max", "float", 360, {
      accessor: "ccdik_joint_constraint_angle_max",
      ...BOUND,
    }),
    setting("joint_constraint_angles_invert", "bool", false, {
      accessor: "ccdik_joint_constraint_invert",
      ...CONSTRAINED,
    }),
  ]),
];

const attachmentFrame = new Affine3D();
const targetPoint = new Vec3();

export function prepareCcdik3D(settings: SettingsReader, bones: readonly Bone[]): Step | undefined {
  const chain: AxisChain = {
    joints: settings
      .items("joint_data", settings.number("ccdik_data_chain_length"))
      .flatMap((joint) => readJoint(joint, bones) ?? []),
    isHighQuality: settings.boolean("high_quality_solve"),
  };
  const target = linkedNode(settings, "target_nodepath", Node3D);
  const tipNode = linkedNode(settings, "tip_nodepath", Node3D);
  if (!target || !tipNode) return undefined;
  const tip: Tip = { bone: -1, point: new Vec3() };
  return (pass) => {
    // The attachment still stands where the last pass left it; only the tip's place in it counts.
    const attachment = attachmentAbove(tipNode, bones);
    tip.bone = attachment?.bone ?? -1;
    const frame = attachment ? worldTransformOf(attachment, attachmentFrame) : pass.world;
    frame.applyInverse(worldPositionOf(tipNode, tip.point));
    solveAxisCcd(pass.pose, chain, tip, pass.locate(target, targetPoint));
  };
}

function readJoint(joint: SettingsReader, bones: readonly Bone[]): AxisJoint | undefined {
  const bone = readBone(joint, bones, "bone_index", "bone_name");
  if (bone === undefined) return undefined;
  const range = {
    min: toRadians(joint.number("joint_constraint_angle_min")),
    max: toRadians(joint.number("joint_constraint_angle_max")),
    isInverted: joint.boolean("joint_constraint_angles_invert"),
  };
  return {
    bone,
    axis: axisVector(joint.number("ccdik_axis")),
    range: joint.boolean("enable_joint_constraint") ? range : undefined,
  };
}

function attachmentAbove(node: Node3D, bones: readonly Bone[]): BoneAttachment3D | undefined {
  for (let above: Node3D | undefined = node; above; above = carrierOf(above)) {
    if (above instanceof BoneAttachment3D && above.skeleton?.bones === bones && above.bone >= 0)
      return above;
  }
  return undefined;
}
