// The registry of the engine's own methods, as far as method keys are concerned.
import type { SceneObject } from "../scene/scene-object.ts";
import { typeOf } from "../variant/variant.ts";
import { literalOfType } from "./literal-values.ts";
import type { Parameter, Signature } from "./manifest.ts";

/**
 * `flagged` runs in any preview; `modelled` runs under the class flag, and when a permitted method
 * calls it; `unmodelled` exists in Godot alone.
 */
type Standing = "flagged" | "modelled" | "unmodelled";

interface BuiltInMethod extends Signature {
  readonly standing: Standing;
}

/** Methods as `name(parameter:type,optional?:type=default)`, by the classes that have them. */
type Listing = Readonly<Record<string, string>>;

const PARTICLES = "CPUParticles2D CPUParticles3D GPUParticles2D GPUParticles3D";
const SPRITES = "AnimatedSprite2D AnimatedSprite3D";
const SOUNDS = "AudioStreamPlayer AudioStreamPlayer2D AudioStreamPlayer3D";

const FLAGGED: Listing = {
  "CanvasItem CanvasLayer Node3D Window": "show hide set_visible(visible:bool=true)",
  [PARTICLES]: "restart set_emitting(emitting:bool=true)",
  [SOUNDS]: "play(from_position?:float) stop seek(to_position:float)",
  [SPRITES]: `play(name?:StringName,custom_speed?:float=1,from_end?:bool) stop pause
    play_backwards(name?:StringName)`,
  AnimationPlayer: `play(name?:StringName,custom_blend?:float=-1,custom_speed?:float=1,from_end?:bool)
    play_backwards(name?:StringName,custom_blend?:float=-1) stop(keep_state?:bool) pause
    seek(seconds:float,update?:bool,update_only?:bool) queue(name:StringName)`,
};

const MODELLED: Listing = {
  Object: `free call(method:StringName) callv(method:StringName,arg_array:Array)
    call_deferred(method:StringName) set(property:StringName,value:Variant) get(property:StringName)
    set_deferred(property:StringName,value:Variant) set_indexed(path:NodePath,value:Variant)
    emit_signal(signal:StringName) set_meta(name:StringName,value:Variant)
    remove_meta(name:StringName)`,
  Node: `queue_free propagate_call(method:StringName,args?:Array) add_to_group(group:StringName)
    remove_from_group(group:StringName) set_process(enable:bool) set_physics_process(enable:bool)
    set_process_input(enable:bool) set_process_unhandled_input(enable:bool)
    set_process_unhandled_key_input(enable:bool)`,
  "CanvasItem Node3D": "set_as_top_level(enable:bool)",
  CanvasItem: "move_to_front queue_redraw",
  Node2D: `translate(offset:Vector2) global_translate(offset:Vector2) rotate(radians:float)
    apply_scale(ratio:Vector2) look_at(point:Vector2) move_local_x(delta:float)
    move_local_y(delta:float)`,
  Node3D: `translate(offset:Vector3) global_translate(offset:Vector3) rotate_x(angle:float)
    rotate_y(angle:float) rotate_z(angle:float) rotate(axis:Vector3,angle:float)
    global_rotate(axis:Vector3,angle:float) rotate_object_local(axis:Vector3,angle:float)
    translate_object_local(offset:Vector3) scale_object_local(scale:Vector3)
    look_at(target:Vector3) orthonormalize set_identity`,
  "Camera2D Camera3D": "make_current",
  "CanvasItem GeometryInstance3D": "set_instance_shader_parameter(name:StringName,value:Variant)",
  ShaderMaterial: "set_shader_parameter(param:StringName,value:Variant)",
  "CollisionObject2D CollisionObject3D": `set_collision_layer_value(layer:int,value:bool)
    set_collision_mask_value(layer:int,value:bool)`,
  [SPRITES]: "set_frame_and_progress(frame:int,progress:float)",
  Line2D: "add_point(position:Vector2) remove_point(index:int) clear_points",
  Skeleton3D: "reset_bone_pose(bone_idx:int) reset_bone_poses",
  Timer: "start(time_sec?:float=-1) stop",
  RichTextLabel: "clear append_text(bbcode:String) add_text(text:String)",
};

const UNMODELLED: Listing = {
  Object: `set_script notification connect disconnect set_block_signals add_user_signal get_class
    notify_property_list_changed has_method to_string`,
  Node: `add_child add_sibling remove_child move_child reparent replace_by duplicate print_tree
    print_tree_pretty propagate_notification request_ready rpc rpc_id create_tween get_node
    get_parent get_tree set_process_internal set_owner
    set_process_priority set_multiplayer_authority reset_physics_interpolation`,
  "CanvasItem Node3D": "force_update_transform set_notify_transform",
  Control: "grab_focus release_focus accept_event set_anchors_preset reset_size set_focus_mode",
  Camera2D: "align reset_smoothing force_update_scroll",
  Camera3D: "clear_current",
  "PhysicsBody2D PhysicsBody3D": "move_and_collide add_collision_exception_with",
  "CharacterBody2D CharacterBody3D": "move_and_slide apply_floor_snap",
  "RigidBody2D RigidBody3D": `apply_impulse apply_central_impulse apply_force apply_central_force
    apply_torque apply_torque_impulse set_linear_velocity set_angular_velocity set_freeze_enabled`,
  "RayCast2D RayCast3D": "force_raycast_update",
  "GPUParticles2D GPUParticles3D": "emit_particle request_particles_process",
  Skeleton3D: "physical_bones_start_simulation physical_bones_stop_simulation",
  PhysicalBoneSimulator3D: "physical_bones_start_simulation physical_bones_stop_simulation",
  SkeletonIK3D: "start stop",
  VideoStreamPlayer: "play stop",
  Window: "popup popup_centered",
};

const BY_CLASS = new Map<string, BuiltInMethod[]>();
register(FLAGGED, "flagged");
register(MODELLED, "modelled");
register(UNMODELLED, "unmodelled");

export function findBuiltIn(object: SceneObject, name: string): BuiltInMethod | undefined {
  const listed = builtInsOf(object).find((method) => method.name === name);
  if (listed) return listed;
  if (object.findMethod(name)) return { name, parameters: [], standing: "modelled" };
  const value = name.startsWith("set_") ? object.get(name.slice(4)) : undefined;
  if (value === undefined) return undefined;
  const parameter = { name: "value", type: typeOf(value), isOptional: false, initial: value };
  return { name, parameters: [parameter], standing: "modelled" };
}

/** The registered methods of an object's class, the nearest class first. */
export function builtInsOf(object: SceneObject): BuiltInMethod[] {
  return object.lineage.flatMap((className) => BY_CLASS.get(className) ?? []);
}

function register(listing: Listing, standing: Standing): void {
  for (const [classNames, text] of Object.entries(listing)) {
    const methods = text.split(/\s+/).map((spelling): BuiltInMethod => {
      const [name = "", ...parameters] = spelling.split(/[(,)]/).filter(Boolean);
      return { name, parameters: parameters.map(readParameter), standing };
    });
    for (const className of classNames.split(" ")) {
      BY_CLASS.set(className, [...(BY_CLASS.get(className) ?? []), ...methods]);
    }
  }
}

function readParameter(spelling: string): Parameter {
  const [name = "", type = "", fallback] = spelling.split(/\??[:=]/);
  const initial = literalOfType(type, fallback && JSON.parse(fallback));
  return { name, type, isOptional: spelling.includes("?"), initial };
}
