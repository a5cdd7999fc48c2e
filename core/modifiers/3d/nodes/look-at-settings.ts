import { clamp, TAU } from "../../../math/scalar.ts";
import type { Bone } from "../../../scene/nodes/skeleton-3d.ts";
import {
  bonePair,
  choice,
  type SettingDescription,
  setting,
  UNIT_RANGE,
  when,
} from "../../settings/description.ts";
import type { SettingsReader } from "../../settings/settings-reader.ts";
import { AXES, axisVector, BONE_AXES, boneAxisVector } from "../axes.ts";
import { readBone } from "../bone-settings.ts";
import type { AxisLimits, Gaze, SideLimit } from "../solvers/look-at.ts";
import type { Timing } from "../solvers/look-at-transition.ts";
import { MODIFIER_SETTINGS } from "./skeleton-modifier-3d.ts";

export const OriginFrom = { self: 0, bone: 1, node: 2 } as const;

const TRANSITIONS = "Linear Sine Quint Quart Quad Expo Elastic Cubic Circ Bounce Back Spring";

export const LOOK_AT_SETTINGS: readonly SettingDescription[] = [
  ...MODIFIER_SETTINGS,
  setting("target_node", "NodePath", "", { refersTo: "Node3D" }),
  ...bonePair("bone"),
  choice("forward_axis", BONE_AXES, BONE_AXES.indexOf("+Z")),
  choice("primary_rotation_axis", AXES, AXES.indexOf("Y")),
  setting("use_secondary_rotation", "bool", true, { getter: "is_using_secondary_rotation" }),
  setting("relative", "bool", false, { getter: "is_relative" }),
  choice("origin_from", ["Self", "Specific Bone", "External Node"], OriginFrom.self),
  ...bonePair("origin_bone", when("origin_from", OriginFrom.bone)),
  setting("origin_external_node", "NodePath", "", {
    refersTo: "Node3D",
    ...when("origin_from", OriginFrom.node),
  }),
  setting("origin_offset", "Vector3", [0, 0, 0]),
  setting("origin_safe_margin", "float", 0.1, { range: UNIT_RANGE }),
  setting("duration", "float", 0, { unit: "seconds", range: { min: 0, max: 10 } }),
  choice("transition_type", TRANSITIONS.split(" "), 0),
  choice("ease_type", ["In", "Out", "In Out", "Out In"], 0),
  setting("use_angle_limitation", "bool", false, { getter: "is_using_angle_limitation" }),
  setting("symmetry_limitation", "bool", true, {
    getter: "is_limitation_symmetry",
    ...when("use_angle_limitation", true),
  }),
  ...["primary", "secondary"].flatMap((axis) => [
    ...limitSettings(axis, TAU),
    ...limitSettings(`${axis}_positive`, Math.PI),
    ...limitSettings(`${axis}_negative`, Math.PI),
  ]),
];

export function readGaze(settings: SettingsReader, bones: readonly Bone[]): Gaze | undefined {
  const bone = readBone(settings, bones, "bone");
  const forward = settings.number("forward_axis");
  const primary = settings.number("primary_rotation_axis");
  const secondary = [0, 1, 2].filter((axis) => axis !== primary && axis !== forward >> 1);
  if (secondary.length > 1) {
    settings.warn("forward_axis must not be parallel to primary_rotation_axis");
    return undefined;
  }
  if (bone === undefined) return undefined;
  return {
    bone,
    forward: boneAxisVector(forward),
    primaryAxis: axisVector(primary),
    secondaryAxis: axisVector(secondary[0]!),
    usesSecondaryAxis: settings.boolean("use_secondary_rotation"),
    base: settings.boolean("relative") ? "pose" : "rest",
    limits: settings.boolean("use_angle_limitation")
      ? { primary: readLimits(settings, "primary"), secondary: readLimits(settings, "secondary") }
      : undefined,
  };
}

export function readTiming(settings: SettingsReader): Timing {
  return {
    duration: settings.number("duration"),
    transitionType: settings.number("transition_type"),
    easeType: settings.number("ease_type"),
    safeMargin: settings.number("origin_safe_margin"),
  };
}

/** The whole turn is the limit for both sides together, and half a turn that for one. */
function limitSettings(stem: string, widest: number): SettingDescription[] {
  const condition = when("symmetry_limitation", widest === TAU);
  const range = { min: 0, max: widest };
  return [
    setting(`${stem}_limit_angle`, "float", widest, { unit: "radians", range, ...condition }),
    setting(`${stem}_damp_threshold`, "float", 1, { range: UNIT_RANGE, ...condition }),
  ];
}

function readLimits(settings: SettingsReader, axis: string): AxisLimits {
  const side = (stem: string, share: number): SideLimit => ({
    angle: share * Math.max(0, settings.number(`${stem}_limit_angle`)),
    dampThreshold: clamp(settings.number(`${stem}_damp_threshold`), 0, 1),
  });
  return settings.boolean("symmetry_limitation")
    ? { positive: side(axis, 0.5), negative: side(axis, 0.5) }
    : { positive: side(`${axis}_positive`, 1), negative: side(`${axis}_negative`, 1) };
}
