import { describe, expect, it } from "vitest";
import { readProjectFile } from "../../core/formats/read-project-file.ts";
import { loadScene } from "../../core/preview/load-scene.ts";
import { listClipsOfScene } from "../clips/clip-entries.ts";
import { ClipRun } from "./clip-run.ts";

const clip = (id, update, times, values) => `[sub_resource type="Animation" id="${id}"]
loop_mode = 1
tracks/0/type = "value"
tracks/0/path = NodePath(".:rotation")
tracks/0/keys = { "times": PackedFloat32Array(${times}), "update": ${update}, "values": [${values}] }`;

async function start(name, mixerClass = "AnimationPlayer") {
  const text = `[gd_scene format=3]
${clip("turn", 0, "0, 1", "0.0, 2.0")}
${clip("snap", 1, "0.5", "3.0")}
[sub_resource type="AnimationLibrary" id="all"]
_data = { "turn": SubResource("turn"), "snap": SubResource("snap") }
[node name="Root" type="Node2D"]
[node name="Mixer" type="${mixerClass}" parent="."]
libraries = { "": SubResource("all") }
speed_scale = 5.0
`;
  const { file } = readProjectFile("a.tscn", Buffer.from(text));
  const scene = (
    await loadScene("a.tscn", async (path) => (path === "a.tscn" ? file : undefined))
  ).instantiate();
  const entry = listClipsOfScene(scene.root).entries.find((other) => other.name === name);
  const run = new ClipRun(scene, entry, entry.clip);
  const rotationAt = (time) => run.goTo(entry.clip, time) && scene.root.getNumber("rotation");
  return rotationAt;
}

describe("ClipRun", () => {
  it.each(["AnimationPlayer", "AnimationTree"])(
    "shows an %s's clip at any time, in any order",
    async (mixerClass) => {
      const rotationAt = await start("turn", mixerClass);
      for (const time of [0.25, 0.251, 0.9, 0.1, 1, 0])
        expect(rotationAt(time)).toBeCloseTo(2 * time, 3);
    },
  );

  it("R4: refuses to go back past a discrete key, whose value it could not take back", async () => {
    const rotationAt = await start("snap");
    expect([0.4, 0.5, 0.4].map(rotationAt)).toEqual([0, 3, false]);
  });
});
