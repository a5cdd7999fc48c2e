import type { ApiClient } from "./api-client.ts";

/** A small scene as Godot saves it: "walk" moves a sprite through three keys. */
export const SAMPLE_SCENE = `[gd_scene load_steps=4 format=3]

[ext_resource type="Texture2D" path="res://art/hero.png" id="1_hero"]

[sub_resource type="Animation" id="Animation_walk"]
resource_name = "walk"
length = 2.0
tracks/0/type = "value"
tracks/0/imported = false
tracks/0/enabled = true
tracks/0/path = NodePath("Sprite:position")
tracks/0/interp = 1
tracks/0/loop_wrap = true
tracks/0/keys = {
"times": PackedFloat32Array(0, 0.5, 2),
"transitions": PackedFloat32Array(1, 1, 1),
"update": 0,
"values": [Vector2(0, 0), Vector2(10, 0), Vector2(40, 0)]
}

[sub_resource type="AnimationLibrary" id="AnimationLibrary_main"]
_data = {
&"walk": SubResource("Animation_walk")
}

[node name="Hero" type="Node2D"]

[node name="Sprite" type="Sprite2D" parent="."]
texture = ExtResource("1_hero")

[node name="AnimationPlayer" type="AnimationPlayer" parent="."]
libraries = {
&"": SubResource("AnimationLibrary_main")
}
`;

/** The ids and API paths of a project that holds `SAMPLE_SCENE` as hero.tscn. */
interface SampleProject {
  readonly projectId: string;
  readonly documentId: string;
  readonly libraryId: string;
  readonly file: string;
  readonly animation: string;
  readonly track: string;
  /** The key at 0.5 s. */
  readonly key: string;
}

export async function createSampleProject(api: ApiClient): Promise<SampleProject> {
  const projectId = await api.createProject();
  const file = `/projects/${projectId}/files/hero.tscn`;
  const { documentId, libraries } = await api.call("PUT", file, SAMPLE_SCENE);
  const libraryId = libraries[0].id;
  const animation = `/libraries/${libraryId}/animations/walk`;
  const [{ id, keys }] = (await api.call("GET", animation)).tracks;
  const track = `${animation}/tracks/${id}`;
  const key = `${track}/keys/${keys[1].id}`;
  return { projectId, documentId, libraryId, file, animation, track, key };
}
