// Every property of the classes that are animated most, beyond those that the preview models. A
// class that is not here may have any property, so no track on it is ever called broken for that.

const PROPERTIES: Readonly<Record<string, string>> = {
  Object: "",
  Node: `name owner scene_file_path multiplayer editor_description auto_translate_mode
    physics_interpolation_mode process_priority process_physics_priority process_thread_group
    process_thread_group_order process_thread_messages pause_mode`,
  CanvasItem: `clip_children light_mask visibility_layer texture_filter texture_repeat
    use_parent_material`,
  Node2D: `position rotation rotation_degrees scale skew transform global_position global_rotation
    global_rotation_degrees global_scale global_skew global_transform`,
  Sprite2D: "frame_coords region_filter_clip_enabled region_filter_clip normal_map",
  AnimatedSprite2D: "frames playing",
  Polygon2D: `antialiased bones internal_vertex_count invert_border invert_enabled invert_enable
    polygons skeleton texture texture_rotation texture_rotation_degrees texture_scale uv
    vertex_colors`,
  Marker2D: "gizmo_extents",
  Bone2D: "rest auto_calculate_length_and_angle length bone_angle default_length",
  CollisionShape2D: `debug_color one_way_collision one_way_collision_margin
    one_way_collision_direction`,
  CollisionObject2D: "collision_priority disable_mode input_pickable",
  PhysicsBody2D: "",
  CharacterBody2D: `floor_block_on_wall floor_constant_speed floor_max_angle floor_snap_length
    floor_stop_on_slope max_slides motion_mode platform_floor_layers platform_on_leave
    platform_wall_layers safe_margin slide_on_ceiling up_direction wall_min_slide_angle`,

  Node3D: `position rotation rotation_degrees rotation_edit_mode rotation_order scale quaternion
    basis transform global_position global_rotation global_rotation_degrees global_basis
    global_transform visibility_parent translation`,
  Marker3D: "gizmo_extents",
  CollisionShape3D: "debug_color debug_fill",
  CollisionObject3D: "collision_priority disable_mode input_capture_on_drag input_ray_pickable",
  PhysicsBody3D: `axis_lock_angular_x axis_lock_angular_y axis_lock_angular_z axis_lock_linear_x
    axis_lock_linear_y axis_lock_linear_z`,
  CharacterBody3D: `floor_block_on_wall floor_constant_speed floor_max_angle floor_snap_length
    floor_stop_on_slope max_slides motion_mode platform_floor_layers platform_on_leave
    platform_wall_layers safe_margin slide_on_ceiling up_direction wall_min_slide_angle
    move_lock_x move_lock_y move_lock_z`,
  VisualInstance3D: "layers sorting_offset sorting_use_aabb_center",
  GeometryInstance3D: `cast_shadow custom_aabb extra_cull_margin gi_lightmap_scale
    gi_lightmap_texel_scale gi_mode ignore_occlusion_culling lod_bias material_overlay
    visibility_range_begin visibility_range_begin_margin visibility_range_end
    visibility_range_end_margin visibility_range_fade_mode use_in_baked_light generate_lightmap
    lightmap_scale`,
  MeshInstance3D: "skeleton skin",
};

/** Undefined if a class of the lineage has properties that are not listed. */
export function unmodelledPropertiesOf(lineage: readonly string[]): string[] | undefined {
  if (!lineage.every((name) => Object.hasOwn(PROPERTIES, name))) return undefined;
  return lineage.flatMap((name) => PROPERTIES[name]!.split(/\s+/));
}
