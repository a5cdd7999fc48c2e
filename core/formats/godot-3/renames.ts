// What Godot 4 calls the classes and properties of Godot 3 that matter to animation.
import { lineageOf } from "../../scene/class-tree.ts";
import { isMath, math, type Variant } from "../../variant/variant.ts";

export interface Rename {
  /** A name that ends with "/" stands for all that start with it. */
  readonly before: string;
  readonly now: string;
  /** The class that has the property. */
  readonly owner: string;
  /** Other classes still use the old name, so the node's class must be known. */
  readonly isAmbiguous?: true;
  readonly convert?: Conversion;
}

interface Conversion {
  upgrade(value: number): number;
  downgrade(value: number): number;
}

const DEGREES: Conversion = {
  upgrade: (degrees) => (degrees * Math.PI) / 180,
  downgrade: (radians) => Math.fround((radians * 180) / Math.PI),
};
const RECIPROCAL: Conversion = { upgrade: (value) => 1 / value, downgrade: (value) => 1 / value };

const RENAMES: readonly Rename[] = [
  { before: "translation", now: "position", owner: "Node3D" },
  { before: "global_translation", now: "global_position", owner: "Node3D" },
  { before: "rect_rotation", now: "rotation", owner: "Control", convert: DEGREES },
  { before: "rotation_degrees", now: "rotation", owner: "Node", convert: DEGREES },
  { before: "global_rotation_degrees", now: "global_rotation", owner: "Node", convert: DEGREES },
  { before: "rect_position", now: "position", owner: "Control" },
  { before: "rect_global_position", now: "global_position", owner: "Control" },
  { before: "rect_size", now: "size", owner: "Control" },
  { before: "rect_scale", now: "scale", owner: "Control" },
  { before: "rect_min_size", now: "custom_minimum_size", owner: "Control" },
  { before: "rect_pivot_offset", now: "pivot_offset", owner: "Control" },
  { before: "rect_clip_content", now: "clip_contents", owner: "Control" },
  { before: "margin_left", now: "offset_left", owner: "Control" },
  { before: "margin_top", now: "offset_top", owner: "Control" },
  { before: "margin_right", now: "offset_right", owner: "Control" },
  { before: "margin_bottom", now: "offset_bottom", owner: "Control" },
  { before: "hint_tooltip", now: "tooltip_text", owner: "Control" },
  { before: "custom_colors/", now: "theme_override_colors/", owner: "Control" },
  { before: "custom_constants/", now: "theme_override_constants/", owner: "Control" },
  { before: "custom_fonts/", now: "theme_override_fonts/", owner: "Control" },
  { before: "custom_styles/", now: "theme_override_styles/", owner: "Control" },
  { before: "custom_icons/", now: "theme_override_icons/", owner: "Control" },
  { before: "pressed", now: "button_pressed", owner: "BaseButton", isAmbiguous: true },
  { before: "align", now: "horizontal_alignment", owner: "Label", isAmbiguous: true },
  { before: "valign", now: "vertical_alignment", owner: "Label", isAmbiguous: true },
  { before: "percent_visible", now: "visible_ratio", owner: "Control" },
  { before: "bbcode_text", now: "text", owner: "RichTextLabel" },
  { before: "shader_param/", now: "shader_parameter/", owner: "Object" },
  { before: "emission_energy", now: "emission_energy_multiplier", owner: "Object" },
  { before: "background_energy", now: "background_energy_multiplier", owner: "Object" },
  { before: "blend_shape/names", now: "_blend_shape_names", owner: "ArrayMesh" },
  { before: "material/", now: "surface_material_override/", owner: "MeshInstance3D" },
  { before: "unit_offset", now: "progress_ratio", owner: "Node" },
  { before: "offset", now: "progress", owner: "PathFollow2D", isAmbiguous: true },
  { before: "offset", now: "progress", owner: "PathFollow3D", isAmbiguous: true },
  { before: "unit_db", now: "volume_db", owner: "AudioStreamPlayer3D" },
  { before: "cast_to", now: "target_position", owner: "Node" },
  { before: "playback_speed", now: "speed_scale", owner: "AnimationPlayer" },
  { before: "playback_active", now: "active", owner: "AnimationPlayer" },
  { before: "frames", now: "sprite_frames", owner: "AnimatedSprite2D", isAmbiguous: true },
  { before: "frames", now: "sprite_frames", owner: "AnimatedSprite3D", isAmbiguous: true },
  { before: "current", now: "enabled", owner: "Camera2D", isAmbiguous: true },
  {
    before: "smoothing_enabled",
    now: "position_smoothing_enabled",
    owner: "Camera2D",
    isAmbiguous: true,
  },
  {
    before: "smoothing_speed",
    now: "position_smoothing_speed",
    owner: "Camera2D",
    isAmbiguous: true,
  },
  { before: "offset_h", now: "drag_horizontal_offset", owner: "Camera2D", isAmbiguous: true },
  { before: "offset_v", now: "drag_vertical_offset", owner: "Camera2D", isAmbiguous: true },
  { before: "zoom", now: "zoom", owner: "Camera2D", isAmbiguous: true, convert: RECIPROCAL },
];

const GAINED_3D =
  "Area BoneAttachment Camera CollisionPolygon CollisionShape CPUParticles DirectionalLight Listener MeshInstance MultiMeshInstance OmniLight Path PathFollow PhysicalBone RayCast RemoteTransform RigidBody Skeleton SkeletonIK SpotLight SpringArm StaticBody VehicleBody VehicleWheel";
const CLASS_NAMES = new Map([
  ...GAINED_3D.split(" ").map((name) => [name, `${name}3D`] as const),
  ...Object.entries({
    AnimatedSprite: "AnimatedSprite2D",
    CubeMesh: "BoxMesh",
    GradientTexture: "GradientTexture1D",
    KinematicBody: "CharacterBody3D",
    KinematicBody2D: "CharacterBody2D",
    Light2D: "PointLight2D",
    Listener: "AudioListener3D",
    Particles: "GPUParticles3D",
    Particles2D: "GPUParticles2D",
    ParticlesMaterial: "ParticleProcessMaterial",
    Position2D: "Marker2D",
    Position3D: "Marker3D",
    Spatial: "Node3D",
    SpatialMaterial: "StandardMaterial3D",
    Sprite: "Sprite2D",
    Texture: "Texture2D",
    TextureProgress: "TextureProgressBar",
    ToolButton: "Button",
    YSort: "Node2D",
  }),
]);

export function upgradeClassName(name: string): string {
  return CLASS_NAMES.get(name) ?? name;
}

/** `className` is Godot 4's, or undefined for a node that is not in the file. */
export function findRename(oldName: string, className: string | undefined): Rename | undefined {
  return RENAMES.find(
    ({ before, owner, isAmbiguous }) =>
      isNamed(oldName, before) && (!isAmbiguous || lineageOf(className ?? "Node").includes(owner)),
  );
}

export function findRenameTo(newName: string, className: string | undefined): Rename | undefined {
  const lineage = lineageOf(className ?? "Node");
  return RENAMES.find(({ now, owner }) => isNamed(newName, now) && lineage.includes(owner));
}

/** Applies `convert` to a number, or to each component of a vector. */
export function convertValue(value: Variant, convert: (value: number) => number): Variant {
  if (typeof value === "number" || typeof value === "bigint") return convert(Number(value));
  return isMath(value) ? math(value.type, value.components.map(convert)) : value;
}

function isNamed(name: string, pattern: string): boolean {
  return pattern.endsWith("/") ? name.startsWith(pattern) : name === pattern;
}
