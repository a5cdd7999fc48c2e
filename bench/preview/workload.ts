import type { PreviewRequest } from "../../server/preview/messages.ts";

const SECONDS = 5;
const FRAMES_A_SECOND = 60;

export const REQUEST: PreviewRequest = {
  scene: "scene.tscn",
  steps: [
    { call: "Player:play", args: ["cue"] },
    { advance: 1 / FRAMES_A_SECOND, times: SECONDS * FRAMES_A_SECOND + 1 },
  ],
};

/** `burst` spawns a scene, starts its particles, fades it with a tween and frees it. */
export function scriptWith(edit: number): string {
  return `@tool
extends Node2D

const PUFF = preload("res://puff.tscn")

# @editor_allow_animation_call
func burst():
	print("edit ${edit}")
	var puff := PUFF.instantiate()
	puff.position = Vector2.from_angle(randf() * TAU) * 40
	add_child(puff)
	puff.emitting = true
	await create_tween().tween_property(puff, "modulate:a", 0.0, 0.3).finished
	puff.queue_free()

# @editor_allow_animation_call
func nudge():
	rotation = 1.0

func unflagged():
	rotation = 1.0
`;
}

/** A project whose clip calls one method `count` times, evenly. */
export function filesCalling(method: string, count: number): Record<string, string> {
  const times = Array.from({ length: count }, (_, index) => ((index + 0.5) * SECONDS) / count);
  const scene = `[gd_scene format=3]
[ext_resource type="Script" path="res://actor.gd" id="script"]
[sub_resource type="Animation" id="cue"]
length = ${SECONDS}.0
tracks/0/type = "method"
tracks/0/path = NodePath(".")
tracks/0/keys = {
"times": PackedFloat32Array(${times}),
"transitions": PackedFloat32Array(${times.map(() => 1)}),
"values": [${times.map(() => `{"args": [], "method": &"${method}"}`)}]
}
[sub_resource type="AnimationLibrary" id="library"]
_data = {&"cue": SubResource("cue")}
[node name="Actor" type="Node2D"]
script = ExtResource("script")
[node name="Player" type="AnimationPlayer" parent="."]
libraries/ = SubResource("library")
`;
  const puff = '[gd_scene format=3]\n[node name="Puff" type="CPUParticles2D"]\nemitting = false\n';
  return { "actor.gd": scriptWith(-1), "puff.tscn": puff, "scene.tscn": scene };
}
