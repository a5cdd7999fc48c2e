// Two rigs for the viewport's tests. In each, a marker at the arm's tip shows where IK has put it.

const bone = (index: number, name: string, height: number): string =>
  [
    `name = "${name}"`,
    `parent = ${index - 1}`,
    `rest = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, ${height}, 0)`,
    `position = Vector3(0, ${height}, 0)`,
  ]
    .map((line) => `bones/${index}/${line}`)
    .join("\n");

const player = (clip: string): string => `[node name="Player" type="AnimationPlayer" parent="."]
libraries = {
&"": SubResource("AnimationLibrary_${clip}")
}`;

const library = (
  clip: string,
): string => `[sub_resource type="AnimationLibrary" id="AnimationLibrary_${clip}"]
_data = {
&"${clip}": SubResource("Animation_${clip}")
}`;

/** Its CCD solver turns a joint by 8° a frame at most, so one frame is far from enough. */
export const CRANE_3D = `[gd_scene format=3]

[sub_resource type="Animation" id="Animation_reach"]
resource_name = "reach"
length = 2.0
step = 0.1
tracks/0/type = "position_3d"
tracks/0/path = NodePath("Target")
tracks/0/keys = PackedFloat32Array(0, 1, 1.2, 1.5, 0, 2, 1, -1.2, 1.5, 0)
tracks/1/type = "position_3d"
tracks/1/path = NodePath("Skeleton:Base")
tracks/1/keys = PackedFloat32Array(0, 1, 0, 0, 0, 2, 1, 0, 0, 1.5)

${library("reach")}

[node name="Crane" type="Node3D"]

[node name="Skeleton" type="Skeleton3D" parent="."]
${bone(0, "Base", 0)}
${bone(1, "Boom", 0.5)}
${bone(2, "Jib", 1)}
${bone(3, "Hook", 1)}

[node name="Reach" type="CCDIK3D" parent="Skeleton"]
setting_count = 1
settings/0/target_node = NodePath("../../Target")
settings/0/root_bone_name = "Boom"
settings/0/end_bone_name = "Hook"

[node name="Hook" type="BoneAttachment3D" parent="Skeleton"]
bone_name = "Hook"

[node name="Tip" type="Marker3D" parent="Skeleton/Hook"]

[node name="Target" type="Marker3D" parent="."]

[node name="Crate" type="CSGBox3D" parent="."]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 2, 0.5, 0)

${player("reach")}
root_motion_track = NodePath("Skeleton:Base")
`;

export const CRANE_2D = `[gd_scene format=3]

[sub_resource type="SkeletonModification2DTwoBoneIK" id="TwoBoneIK_arm"]
target_nodepath = NodePath("../Target")
joint_one_bone2d_node = NodePath("Boom")
joint_two_bone2d_node = NodePath("Boom/Jib")

[sub_resource type="SkeletonModificationStack2D" id="Stack_arm"]
enabled = true
modification_count = 1
modifications/0 = SubResource("TwoBoneIK_arm")

[sub_resource type="Animation" id="Animation_reach"]
resource_name = "reach"
length = 2.0
step = 0.1
tracks/0/type = "value"
tracks/0/path = NodePath("Target:position")
tracks/0/keys = {
"times": PackedFloat32Array(0, 2),
"transitions": PackedFloat32Array(1, 1),
"update": 0,
"values": [Vector2(120, -80), Vector2(120, 80)]
}

${library("reach")}

[node name="Crane" type="Node2D"]

[node name="Target" type="Marker2D" parent="."]

[node name="Skeleton" type="Skeleton2D" parent="."]
modification_stack = SubResource("Stack_arm")

[node name="Boom" type="Bone2D" parent="Skeleton"]

[node name="Jib" type="Bone2D" parent="Skeleton/Boom"]
position = Vector2(100, 0)
auto_calculate_length_and_angle = false
length = 100.0

[node name="Tip" type="Marker2D" parent="Skeleton/Boom/Jib"]
position = Vector2(100, 0)

[node name="Crate" type="Polygon2D" parent="."]
position = Vector2(-120, 0)
polygon = PackedVector2Array(-40, -40, 40, -40, 40, 40, -40, 40)

${player("reach")}
`;

/** The exported lines of a node, from its header on. Empty if there is none. */
export function nodeIn(scene: string, name: string): string {
  return (
    scene
      .split(/^(?=\[)/m)
      .find((text) => text.startsWith(`[node name="${name}"`))
      ?.trim() ?? ""
  );
}
