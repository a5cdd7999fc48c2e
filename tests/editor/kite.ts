// A small 2D project for the editor's tests: a kite that has a track of every type.
import sharp from "sharp";

const track = (index: number, type: string, path: string, keys: string): string =>
  [`type = "${type}"`, `path = NodePath("${path}")`, `keys = ${keys}`]
    .map((line) => `tracks/${index}/${line}`)
    .join("\n");

const keys = (times: number[], values: string, update = 0): string => `{
"times": PackedFloat32Array(${times.join(", ")}),
"transitions": PackedFloat32Array(${times.map(() => 1).join(", ")}),
"update": ${update},
"values": [${values}]
}`;

const call = (method: string, args = ""): string => `{ "args": [${args}], "method": &"${method}" }`;

const SCENE = `[gd_scene format=3]

[ext_resource type="Script" path="res://kite.gd" id="1_kite"]
[ext_resource type="Texture2D" path="res://sheet.png" id="2_sheet"]
[ext_resource type="AudioStream" path="res://gust.wav" id="3_gust"]

[sub_resource type="Animation" id="Animation_fly"]
resource_name = "fly"
length = 2.0
step = 0.1
${track(0, "value", "Sail:position", keys([0, 0.5, 1], "Vector2(0, 0), Vector2(10, 5), Vector2(20, 0)"))}
${track(1, "value", "Sail:rotation", keys([0.2, 1.2], "0.0, 1.0"))}
${track(2, "method", ".", keys([0.4, 0.8, 1.2, 1.6], [call("flash", "2"), call("vanish"), call("absent"), call("stumble")].join(", ")))}

[sub_resource type="Animation" id="Animation_nine"]
resource_name = "nine"
length = 2.0
step = 0.1
${track(0, "value", "Sail:modulate", keys([0, 1], "Color(1, 0, 0, 1), Color(1, 0, 1, 1)"))}
${track(1, "value", "Sail:frame", keys([0, 1], "0, 1", 1))}
${track(2, "position_3d", "Anchor", "PackedFloat32Array(0, 1, 0, 0, 0, 1, 1, 0, 2, 0)")}
${track(3, "rotation_3d", "Anchor", "PackedFloat32Array(0, 1, 0, 0, 0, 1)")}
${track(4, "scale_3d", "Anchor", "PackedFloat32Array(0, 1, 1, 1, 1)")}
${track(5, "blend_shape", "Anchor:bulge", "PackedFloat32Array(0, 1, 0.5)")}
${track(6, "bezier", "Sail:skew", `{ "handle_modes": PackedInt32Array(0), "points": PackedFloat32Array(0.1, -0.25, 0, 0.25, 0), "times": PackedFloat32Array(0) }`)}
${track(7, "audio", "Wind", `{ "clips": [{ "end_offset": 0.0, "start_offset": 0.0, "stream": ExtResource("3_gust") }], "times": PackedFloat32Array(0.2) }`)}
${track(8, "animation", "Tail", `{ "clips": PackedStringArray("[stop]"), "times": PackedFloat32Array(0) }`)}
${track(9, "method", ".", keys([0.5], call("vanish")))}

[sub_resource type="Animation" id="Animation_rest"]
resource_name = "rest"
step = 0.1

[sub_resource type="AnimationLibrary" id="AnimationLibrary_main"]
_data = {
&"fly": SubResource("Animation_fly"),
&"nine": SubResource("Animation_nine"),
&"rest": SubResource("Animation_rest")
}

[node name="Kite" type="Node2D"]
script = ExtResource("1_kite")

[node name="Sail" type="Sprite2D" parent="."]
texture = ExtResource("2_sheet")
hframes = 2

[node name="Bow" type="Node2D" parent="."]
position = Vector2(3, 4)

[node name="Anchor" type="MeshInstance3D" parent="."]
blend_shapes/bulge = 0.0

[node name="Wind" type="AudioStreamPlayer" parent="."]

[node name="Tail" type="AnimationPlayer" parent="."]

[node name="Player" type="AnimationPlayer" parent="."]
libraries = {
&"": SubResource("AnimationLibrary_main")
}
`;

/** With this as `kite.gd`, the calls of "fly" run, are blocked, are missing and fail, in turn. */
export const FLAGGED_SCRIPT = `@tool
extends Node2D

# @editor_allow_animation_call
func flash(strength: int = 1):
	print("flash ", strength)

func vanish():
	$Sail.visible = false

# @editor_allow_animation_call
func stumble():
	$Nowhere.visible = false
`;

/** Two cells side by side: green, then yellow. */
function drawSheet(): Promise<Buffer> {
  const pixels = Uint8Array.of(0, 255, 0, 255, 255, 0);
  return sharp(pixels, { raw: { width: 2, height: 1, channels: 3 } })
    .resize(64, 32, { kernel: "nearest" })
    .png()
    .toBuffer();
}

/** Half a second of a tone that dies away, as 8-bit mono. */
function recordGust(): Buffer {
  const [rate, count] = [8000, 4000];
  const samples = Uint8Array.from(
    { length: count },
    (_, at) => 128 + 120 * Math.sin(at / 3) * (1 - at / count),
  );
  const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
  const format = words(16, 0x0001_0001, rate, rate, 0x0008_0001);
  const parts = ["RIFF", words(36 + count), "WAVEfmt ", format, "data", words(count), samples];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

export const KITE = {
  "sheet.png": await drawSheet(),
  "gust.wav": recordGust(),
  "kite.gd": "extends Node2D\n",
  "kite.tscn": SCENE,
};

export const linkTo = (clip: string): string => `?file=kite.tscn&clip=${clip}`;

/** The exported lines of one track of a clip, with whitespace evened out. Empty if there is none. */
export function trackIn(scene: string, clip: string, path: string): string {
  const section =
    scene.split(/^\[/m).find((text) => text.includes(`resource_name = "${clip}"`)) ?? "";
  const tracks = section.split(/^(?=tracks\/\d+\/type)/m);
  return (tracks.find((text) => text.includes(`NodePath("${path}")`)) ?? "").replace(/\s+/g, " ");
}

export function timesIn(scene: string, clip: string, path: string): number[] {
  const list = /"times": PackedFloat32Array\((.*?)\)/.exec(trackIn(scene, clip, path))?.[1];
  return list ? list.split(",").map(Number) : [];
}
