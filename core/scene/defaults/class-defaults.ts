// A file leaves out what is at its default. These are the defaults of the properties that tracks
// and scripts commonly read, or write one component of. Each also gives its property a type.
import { packNumbers } from "../../variant/packed.ts";
import { math, nodePath, stringName, type Variant } from "../../variant/variant.ts";
import { PARTICLE_DEFAULTS } from "./particle-defaults.ts";
import { RESOURCE_DEFAULTS } from "./resource-defaults.ts";
import { BLACK, type DefaultsByClass, ONE_2D, ONE_3D, WHITE, ZERO_2D, ZERO_3D } from "./values.ts";

const NO_POINTS = packNumbers("PackedVector2Array", []);

const FLIPPABLE = { flip_h: false, flip_v: false };
const SPRITE = { ...FLIPPABLE, centered: true, offset: ZERO_2D };
const SHEET = {
  texture: null,
  hframes: 1n,
  vframes: 1n,
  frame: 0n,
  region_enabled: false,
  region_rect: math("Rect2", [0, 0, 0, 0]),
};
const FLIPBOOK = {
  sprite_frames: null,
  animation: stringName("default"),
  autoplay: "",
  frame: 0n,
  frame_progress: 0,
  speed_scale: 1,
};
const SOUND = {
  stream: null,
  volume_db: 0,
  pitch_scale: 1,
  autoplay: false,
  stream_paused: false,
  max_polyphony: 1n,
  bus: stringName("Master"),
};
const COLLIDER = { collision_layer: 1n, collision_mask: 1n };
const AREA = { monitoring: true, monitorable: true };
const SHAPE = { shape: null, disabled: false };
const FOLLOWER = { progress: 0, h_offset: 0, v_offset: 0, loop: true };
const TEXT = { text: "", visible_characters: -1n, visible_ratio: 1 };

const DEFAULTS: DefaultsByClass = {
  Object: { script: null },
  Resource: { resource_name: "", resource_path: "", resource_local_to_scene: false },
  Node: { process_mode: 0n, unique_name_in_owner: false },
  Timer: { wait_time: 1, one_shot: false, autostart: false, paused: false },
  CanvasLayer: { layer: 1n, visible: true, offset: ZERO_2D, rotation: 0, scale: ONE_2D },
  AudioStreamPlayer: SOUND,
  AnimationMixer: {
    active: true,
    audio_max_polyphony: 32n,
    callback_mode_discrete: 1n,
    callback_mode_method: 0n,
    callback_mode_process: 1n,
    deterministic: false,
    reset_on_save: true,
    root_motion_local: false,
    root_motion_track: nodePath(""),
    root_node: nodePath(".."),
  },
  AnimationPlayer: {
    autoplay: stringName(""),
    movie_quit_on_finish: false,
    playback_auto_capture: true,
    playback_auto_capture_duration: -1,
    playback_auto_capture_ease_type: 0n,
    playback_auto_capture_transition_type: 0n,
    playback_default_blend_time: 0,
    speed_scale: 1,
  },
  AnimationTree: {
    advance_expression_base_node: nodePath("."),
    anim_player: nodePath(""),
    callback_mode_discrete: 2n,
    deterministic: true,
    tree_root: null,
  },

  CanvasItem: {
    visible: true,
    modulate: WHITE,
    self_modulate: WHITE,
    show_behind_parent: false,
    top_level: false,
    z_index: 0n,
    z_as_relative: true,
    y_sort_enabled: false,
    material: null,
  },
  AnimatedSprite2D: { ...SPRITE, ...FLIPBOOK },
  Area2D: AREA,
  AudioStreamPlayer2D: SOUND,
  Camera2D: { enabled: true, offset: ZERO_2D, zoom: ONE_2D },
  CanvasModulate: { color: WHITE },
  CharacterBody2D: { velocity: ZERO_2D },
  CollisionObject2D: COLLIDER,
  CollisionPolygon2D: { disabled: false, polygon: NO_POINTS },
  CollisionShape2D: SHAPE,
  Light2D: { enabled: true, color: WHITE, energy: 1 },
  Line2D: { points: NO_POINTS, width: 10, default_color: WHITE },
  Parallax2D: { scroll_offset: ZERO_2D, scroll_scale: ONE_2D },
  ParallaxBackground: { layer: -100n, scroll_offset: ZERO_2D, scroll_base_offset: ZERO_2D },
  ParallaxLayer: { motion_offset: ZERO_2D, motion_scale: ONE_2D },
  PathFollow2D: { ...FOLLOWER, rotates: true },
  PointLight2D: { offset: ZERO_2D, texture_scale: 1 },
  Polygon2D: { color: WHITE, offset: ZERO_2D, polygon: NO_POINTS, texture_offset: ZERO_2D },
  RayCast2D: { enabled: true, target_position: math("Vector2", [0, 50]) },
  Skeleton2D: { modification_stack: null },
  Sprite2D: { ...SPRITE, ...SHEET },

  Control: {
    anchor_left: 0,
    anchor_top: 0,
    anchor_right: 0,
    anchor_bottom: 0,
    offset_left: 0,
    offset_top: 0,
    offset_right: 0,
    offset_bottom: 0,
    grow_horizontal: 1n,
    grow_vertical: 1n,
    custom_minimum_size: ZERO_2D,
    pivot_offset: ZERO_2D,
    rotation: 0,
    scale: ONE_2D,
  },
  BaseButton: { disabled: false, button_pressed: false },
  Button: { text: "" },
  ColorRect: { color: WHITE },
  Label: TEXT,
  Range: { value: 0, min_value: 0, max_value: 100 },
  RichTextLabel: TEXT,
  TextureRect: { ...FLIPPABLE, texture: null },

  Node3D: { visible: true, top_level: false },
  AnimatedSprite3D: FLIPBOOK,
  Area3D: AREA,
  AudioStreamPlayer3D: SOUND,
  BoneAttachment3D: {
    bone_name: "",
    bone_idx: -1n,
    override_pose: false,
    use_external_skeleton: false,
    external_skeleton: nodePath(""),
  },
  Camera3D: { current: false, fov: 75, size: 1, near: 0.05, far: 4000, h_offset: 0, v_offset: 0 },
  CharacterBody3D: { velocity: ZERO_3D },
  CollisionObject3D: COLLIDER,
  CollisionShape3D: SHAPE,
  CSGBox3D: { size: ONE_3D },
  Decal: { size: math("Vector3", [2, 2, 2]), modulate: WHITE, emission_energy: 1, albedo_mix: 1 },
  GeometryInstance3D: { transparency: 0, material_override: null },
  Label3D: {
    text: "",
    modulate: WHITE,
    outline_modulate: BLACK,
    offset: ZERO_2D,
    font_size: 32n,
    outline_size: 12n,
    pixel_size: 0.005,
  },
  Light3D: { light_color: WHITE, light_energy: 1, shadow_enabled: false },
  MeshInstance3D: { mesh: null },
  OmniLight3D: { omni_range: 5, omni_attenuation: 1 },
  PathFollow3D: { ...FOLLOWER, rotation_mode: 3n, use_model_front: false },
  RayCast3D: { enabled: true, target_position: math("Vector3", [0, -1, 0]) },
  Skeleton3D: { motion_scale: 1, show_rest_only: false, modifier_callback_mode_process: 1n },
  SkeletonModifier3D: { active: true, influence: 1 },
  SpotLight3D: { spot_range: 5, spot_angle: 45, spot_attenuation: 1 },
  Sprite3D: SHEET,
  SpriteBase3D: { ...SPRITE, modulate: WHITE, pixel_size: 0.01 },

  ...PARTICLE_DEFAULTS,
  ...RESOURCE_DEFAULTS,
};

const byClass = new Map<string, ReadonlyMap<string, Variant>>();

/** The defaults of the class at the head of `lineage`, inherited ones included. */
export function defaultsOf(lineage: readonly string[]): ReadonlyMap<string, Variant> {
  const listed = lineage.filter((name) => Object.hasOwn(DEFAULTS, name));
  const nearest = listed[0] ?? "";
  let defaults = byClass.get(nearest);
  if (!defaults) {
    defaults = new Map(listed.reverse().flatMap((name) => Object.entries(DEFAULTS[name]!)));
    byClass.set(nearest, defaults);
  }
  return defaults;
}
