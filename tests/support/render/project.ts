import sharp from "sharp";
import { external, node, resource } from "../stage/scenes.ts";

const SAMPLE_RATE = 48_000;

const SCRIPT = `@tool
extends Node2D

# @editor_allow_animation_call
func flash():
	$Flagged.visible = true

func cheat():
	$Unflagged.visible = true
`;

const SLIDE = `length = 1.0
tracks/0/type = "value"
tracks/0/path = NodePath("Box:position")
tracks/0/keys = {"times": PackedFloat32Array(0, 1), "values": [Vector2(10, 20), Vector2(110, 20)]}
tracks/1/type = "method"
tracks/1/path = NodePath(".")
tracks/1/keys = {"times": PackedFloat32Array(0.35, 0.45), "values": [{"args": [], "method": &"flash"}, {"args": [], "method": &"cheat"}]}
tracks/2/type = "audio"
tracks/2/path = NodePath("Speaker")
tracks/2/keys = {"times": PackedFloat32Array(0.55), "clips": [{"start_offset": 0.0, "end_offset": 0.0, "stream": ExtResource("beep")}]}`;

const hidden = (name: string, left: number, color: string): string =>
  node(
    name,
    "ColorRect",
    `visible = false; color = Color(${color}, 1); offset_left = ${left}.0; offset_top = 40.0;
    offset_right = ${left + 20}.0; offset_bottom = 60.0`,
  );

/**
 * Through its camera, a picture of 128 x 64 shows this scene pixel for pixel. In the one second of
 * `slide`, the middle of a red box of 16 pixels goes from (10, 20) to (110, 20). At 0.35 s a flagged
 * method shows green at (20, 50), at 0.45 s an unflagged one would show blue at (60, 50), and at
 * 0.55 s a beep of 0.2 s starts.
 */
const SCENE = [
  "[gd_scene format=3]\n",
  external("script", "Script", "main.gd"),
  external("box", "Texture2D", "box.png"),
  external("beep", "AudioStream", "beep.wav"),
  resource("slide", "Animation", SLIDE),
  resource("library", "AnimationLibrary", `_data = {"slide": SubResource("slide")}`),
  node(".", "Node2D", `script = ExtResource("script")`),
  node("Camera", "Camera2D", "anchor_mode = 0"),
  node("Box", "Sprite2D", `texture = ExtResource("box")`),
  hidden("Flagged", 10, "0, 1, 0"),
  hidden("Unflagged", 50, "0, 0, 1"),
  node("Speaker", "AudioStreamPlayer"),
  node("Player", "AnimationPlayer", `libraries = {"": SubResource("library")}`),
].join("");

export const SLIDE_PROJECT: Record<string, string | Uint8Array> = {
  "project.godot": "[display]\nwindow/size/viewport_width=128\nwindow/size/viewport_height=64\n",
  "main.gd": SCRIPT,
  "box.png": await boxImage("#f00"),
  "beep.wav": beep(0.2),
  "main.tscn": SCENE,
};

export function boxImage(background: string): Promise<Buffer> {
  return sharp({ create: { width: 16, height: 16, channels: 4, background } })
    .png()
    .toBuffer();
}

/** A mono WAV of 16 bits. */
function beep(seconds: number): Buffer {
  const samples = Int16Array.from(
    { length: seconds * SAMPLE_RATE },
    (_, at) => 20_000 * Math.sin(at / 10),
  );
  const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
  return Buffer.concat([
    Buffer.from("RIFF"),
    words(36 + samples.byteLength),
    Buffer.from("WAVEfmt "),
    words(16, 0x1_0001, SAMPLE_RATE, SAMPLE_RATE * 2, 0x10_0002),
    Buffer.from("data"),
    words(samples.byteLength),
    Buffer.from(samples.buffer),
  ]);
}
