// What a value's type does not tell about a property. A modifier's settings describe themselves.
import { type SettingDescription, UNIT_RANGE } from "../../core/modifiers/settings/description.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";

export type PropertyHint = Pick<
  SettingDescription,
  "labels" | "range" | "accepts" | "unit" | "refersTo" | "note"
> & { readonly isMultiline?: true };

const choice = (labels: string): PropertyHint => ({ labels: labels.split(", ") });
const atLeast = (min: number): PropertyHint => ({ accepts: { min, max: Infinity } });

const HINTS: readonly (readonly [names: RegExp, hint: PropertyHint])[] = [
  [/^(rotation|skew)$/, { unit: "radians" }],
  [/^(fov|spot_angle|spread)$/, { unit: "degrees", range: { min: 0, max: 180 } }],
  [
    /^(lifetime|wait_time|preprocess|playback_default_blend_time)$/,
    { unit: "seconds", ...atLeast(0) },
  ],
  [
    /^(influence|transparency|metallic|roughness|explosiveness|randomness|amount_ratio|visible_ratio|frame_progress|albedo_mix)$/,
    { range: UNIT_RANGE },
  ],
  [/^blend_shapes\//, { range: { min: -1, max: 1 } }],
  [/^text$/, { isMultiline: true }],
  [/^volume_db$/, { range: { min: -80, max: 24 } }],
  [/^([hv]frames|amount|audio_max_polyphony)$/, atLeast(1)],
  [/^(frame|(top_|bottom_|inner_|outer_)?radius)$/, atLeast(0)],
  [/^callback_mode_discrete$/, choice("Dominant, Recessive, Force Continuous")],
  [/^callback_mode_method$/, choice("Deferred, Immediate")],
  [/callback_mode_process$/, choice("Physics, Idle, Manual")],
  [/_ease_type$/, choice("In, Out, In Out, Out In")],
  [
    /_transition_type$/,
    choice("Linear, Sine, Quint, Quart, Quad, Expo, Elastic, Cubic, Circ, Bounce, Back, Spring"),
  ],
  [/^grow_(horizontal|vertical)$/, choice("Begin, End, Both")],
  [/^rotation_mode$/, choice("None, Y, XY, XYZ, Oriented")],
  [/^rotation_order$/, choice("XYZ, XZY, YXZ, YZX, ZXY, ZYX")],
  [/^projection$/, choice("Perspective, Orthogonal, Frustum")],
  [/^texture$|_texture$/, { refersTo: "Texture2D" }],
  [/^stream$/, { refersTo: "AudioStream" }],
  [/^mesh$/, { refersTo: "Mesh" }],
  [/^material_override$|^surface_material_override\//, { refersTo: "StandardMaterial3D" }],
  [/^root_node$|^advance_expression_base_node$/, { refersTo: "Node" }],
  [/^anim_player$/, { refersTo: "AnimationPlayer" }],
  [/^external_skeleton$/, { refersTo: "Skeleton3D" }],
  [/^bone_name$/, { refersTo: "bone" }],
  [/^root_motion_track$/, { refersTo: "track" }],
];

export function hintFor(object: SceneObject, name: string): PropertyHint {
  if (name === "modification_stack") {
    return { refersTo: `SkeletonModificationStack${object.isA("Node2D") ? "2D" : "3D"}` };
  }
  // A material's is a mode, and a node's a share.
  if (name === "transparency" && object.isA("Material")) {
    return choice("Disabled, Alpha, Alpha Scissor, Alpha Hash, Depth Pre-Pass");
  }
  return HINTS.find(([names]) => names.test(name))?.[1] ?? {};
}

/** As Godot's inspector writes a property's name: `z_index` is Z Index. */
export function titleOf(name: string): string {
  return name
    .split(/[_/]/)
    .map((word) =>
      /^(ik|ccdik|fabrik|uv\d?|fov)$/.test(word)
        ? word.toUpperCase()
        : word.charAt(0).toUpperCase() + word.slice(1),
    )
    .join(" ");
}
