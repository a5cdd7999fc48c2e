import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { TAU, toRadians } from "../../../math/scalar.ts";
import { notModelled } from "../../not-modelled.ts";
import {
  choice,
  list,
  type SettingDescription,
  setting,
  UNIT_RANGE,
  when,
} from "../../settings/description.ts";
import type { SettingsReader } from "../../settings/settings-reader.ts";
import {
  ALL_AXES,
  axisVector,
  CUSTOM_AXIS,
  CUSTOM_DIRECTION,
  ROTATION_AXES,
  SECONDARY_DIRECTIONS,
  secondaryVector,
} from "../axes.ts";
import { MUTABLE_BONE_AXES, TAIL_SETTINGS } from "../bone-settings.ts";
import type { Cone, JointLimits } from "../solvers/joint-limits.ts";
import { CHAIN_ENDS, jointList } from "./chain-modifier-3d.ts";
import { MODIFIER_SETTINGS } from "./skeleton-modifier-3d.ts";

export const CONE_SETTINGS: readonly SettingDescription[] = [
  setting("angle", "float", Math.PI / 2, { unit: "radians", range: { min: 0, max: TAU } }),
];

const JOINT_SETTINGS: readonly SettingDescription[] = [
  choice("rotation_axis", ROTATION_AXES, ALL_AXES),
  setting("rotation_axis_vector", "Vector3", [1, 0, 0], when("rotation_axis", CUSTOM_AXIS)),
  setting("limitation", "Object", null, { refersTo: "JointLimitationCone3D" }),
  choice("limitation/right_axis", SECONDARY_DIRECTIONS, 0),
  setting(
    "limitation/right_axis_vector",
    "Vector3",
    [1, 0, 0],
    when("limitation/right_axis", CUSTOM_DIRECTION),
  ),
  setting("limitation/rotation_offset", "Quaternion", [0, 0, 0, 1]),
].map((joint) => ({ ...joint, accessor: `joint_${joint.name.replace("/", "_")}` }));

export const ITERATE_IK_SETTINGS: readonly SettingDescription[] = [
  ...MODIFIER_SETTINGS,
  MUTABLE_BONE_AXES,
  setting("max_iterations", "int", 4, {
    range: { min: 0, max: 100 },
    accepts: { min: 0, max: 10_000 },
  }),
  setting("min_distance", "float", 0.001, { range: UNIT_RANGE }),
  setting("angular_delta_limit", "float", toRadians(2), {
    unit: "radians",
    range: { min: 0, max: Math.PI },
  }),
  setting("deterministic", "bool", false, { getter: "is_deterministic" }),
  ...list({ name: "setting_count" }, "settings", [
    setting("target_node", "NodePath", "", { refersTo: "Node3D" }),
    ...CHAIN_ENDS,
    ...TAIL_SETTINGS,
    ...jointList(JOINT_SETTINGS),
  ]),
];

export function readJointLimits(joint: SettingsReader): JointLimits {
  return { hinge: readHinge(joint), cone: readCone(joint) };
}

function readHinge(joint: SettingsReader): Vec3 | undefined {
  const axis = joint.number("rotation_axis");
  if (axis !== CUSTOM_AXIS) return axis === ALL_AXES ? undefined : axisVector(axis);
  const custom = new Vec3().read(joint.components("rotation_axis_vector"));
  return custom.isZero() ? undefined : custom.normalize();
}

function readCone(joint: SettingsReader): Cone | undefined {
  const limitation = joint.object("limitation");
  if (!limitation) return undefined;
  if (limitation.className !== "JointLimitationCone3D") {
    joint.warn(`limitation: ${notModelled(limitation.className)}`);
    return undefined;
  }
  const custom = joint.components("limitation/right_axis_vector");
  return {
    angle: Number(joint.readFrom(limitation, "angle")),
    right: secondaryVector(joint.number("limitation/right_axis"), custom).normalize(),
    offset: new Quat().read(joint.components("limitation/rotation_offset")).normalize(),
  };
}
