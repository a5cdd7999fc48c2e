import { describe, expect, it } from "vitest";
import { readProjectFile } from "../../core/formats/read-project-file.ts";
import { loadScene } from "../../core/preview/load-scene.ts";
import { loadScripts } from "../../core/preview/load-scripts.ts";
import { replayEffects } from "../../core/scripts/replay.ts";
import { listClipsOfScene } from "../clips/clip-entries.ts";
import { ClipRun } from "./clip-run.ts";

const clip = (id, update, times, values) => `[sub_resource type="Animation" id="${id}"]
loop_mode = 1
tracks/0/type = "value"
tracks/0/path = NodePath(".:rotation")
tracks/0/keys = { "times": PackedFloat32Array(${times}), "update": ${update}, "values": [${values}] }`;

async function start(name, mixerClass = "AnimationPlayer", effects = []) {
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
  const read = async (path) => (path === "a.tscn" ? file : undefined);
  const loaded = await loadScene("a.tscn", read);
  const scene = loaded.instantiate();
  replayEffects(scene, await loadScripts(loaded, { read, listPaths: async () => [] }), effects);
  const entry = listClipsOfScene(scene.root).entries.find((other) => other.name === name);
  const run = new ClipRun(scene, entry, entry.clip, effects);
  return (time) => run.goTo(entry.clip, time) && scene.root.getNumber("rotation");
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

  it("R4: refuses to go back past what a setter has done, though every track is continuous", async () => {
    const effect = { time: 0.5, operations: [{ target: 0, method: "hide", args: [] }] };
    const rotationAt = await start("turn", "AnimationPlayer", [effect]);
    expect(rotationAt(0.75)).toBeCloseTo(1.5, 3);
    expect(rotationAt(0.25)).toBe(false);
  });
});
