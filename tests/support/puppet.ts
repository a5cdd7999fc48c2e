// A small project for tests of graphs: a puppet whose clips each hold its body at one place.

const CLIPS = { idle: 0, walk: 100, run: 200, wave: -100 };

const clip = (
  name: string,
  x: number,
): string => `[sub_resource type="Animation" id="Animation_${name}"]
resource_name = "${name}"
loop_mode = 1
tracks/0/type = "value"
tracks/0/path = NodePath("Body:position")
tracks/0/keys = {
"times": PackedFloat32Array(0),
"transitions": PackedFloat32Array(1),
"update": 0,
"values": [Vector2(${x}, 0)]
}
`;

const playing = (
  id: string,
  name = id,
): string => `[sub_resource type="AnimationNodeAnimation" id="${id}"]
animation = &"${name}"
`;

const RESOURCES = `[gd_scene format=3]

${Object.entries(CLIPS)
  .map(([name, x]) => clip(name, x))
  .join("\n")}
[sub_resource type="AnimationLibrary" id="AnimationLibrary_main"]
_data = {
${Object.keys(CLIPS)
  .sort()
  .map((name) => `&"${name}": SubResource("Animation_${name}")`)
  .join(",\n")}
}
`;

const NODES = `[node name="Puppet" type="Node2D"]

[node name="Body" type="Polygon2D" parent="."]
polygon = PackedVector2Array(0, 0, 40, 0, 20, -60)

[node name="Player" type="AnimationPlayer" parent="."]
libraries = {
&"": SubResource("AnimationLibrary_main")
}
`;

export const PUPPET_WITHOUT_TREE = `${RESOURCES}\n${NODES}`;

/** Its machine has a clip, a blend tree with one wire missing, and a 2D blend space. */
export const PUPPET = `${RESOURCES}
${[playing("idle"), playing("walk"), playing("run"), playing("p0", "idle"), playing("p1", "walk"), playing("p2", "run")].join("\n")}
[sub_resource type="AnimationNodeBlend2" id="mix"]

[sub_resource type="AnimationNodeBlendTree" id="move"]
nodes/output/position = Vector2(500, 100)
nodes/Mix/node = SubResource("mix")
nodes/Mix/position = Vector2(260, 80)
nodes/Run/node = SubResource("run")
nodes/Run/position = Vector2(0, 160)
nodes/Walk/node = SubResource("walk")
nodes/Walk/position = Vector2(0, 40)
node_connections = [&"output", 0, &"Mix", &"Mix", 0, &"Walk"]

[sub_resource type="AnimationNodeBlendSpace2D" id="strafe"]
blend_point_0/node = SubResource("p0")
blend_point_0/pos = Vector2(-1, -1)
blend_point_1/node = SubResource("p1")
blend_point_1/pos = Vector2(1, -1)
blend_point_2/node = SubResource("p2")
blend_point_2/pos = Vector2(0, 1)

[sub_resource type="AnimationNodeStateMachineTransition" id="begin"]
advance_mode = 2

[sub_resource type="AnimationNodeStateMachineTransition" id="go"]
advance_mode = 2
advance_condition = &"moving"

[sub_resource type="AnimationNodeStateMachine" id="machine"]
states/Idle/node = SubResource("idle")
states/Idle/position = Vector2(400, 100)
states/Move/node = SubResource("move")
states/Move/position = Vector2(660, 100)
states/Strafe/node = SubResource("strafe")
states/Strafe/position = Vector2(400, 220)
transitions = ["Start", "Idle", SubResource("begin"), "Idle", "Move", SubResource("go")]

${NODES}
[node name="Tree" type="AnimationTree" parent="."]
active = false
tree_root = SubResource("machine")
anim_player = NodePath("../Player")
parameters/conditions/moving = false
parameters/Move/Mix/blend_amount = 0.25
parameters/Strafe/blend_position = Vector2(0, 0)
`;
