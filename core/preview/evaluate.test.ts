import { expect, it } from "vitest";
import { projectOf } from "../../tests/support/playback.ts";
import { evaluate } from "./evaluate.ts";
import { parseCase } from "./evaluation/case-schema.ts";

const PROJECT = projectOf({
  "main.tscn": `[gd_scene format=3]
[sub_resource type="Animation" id="cue"]
tracks/0/type = "method"
tracks/0/path = NodePath("Gone")
tracks/0/keys = {"times": PackedFloat32Array(0), "values": [{"args": [Vector2(1, 2)], "method": &"spark"}]}
[node name="Root" type="Node2D"]
metadata/long = PackedInt32Array(${Array.from({ length: 160 }, (_, i) => i)})
[node name="Player" type="AnimationPlayer" parent="."]
anims/cue = SubResource("cue")`,
});

const run = (watch, steps, limits) =>
  evaluate(parseCase({ scene: "main.tscn", watch, steps }), PROJECT, limits);

it("keeps calls and signals for the next advanced frame, and gives a sample values alone", async () => {
  const steps = [
    { call: "Player:play", args: ["cue"] },
    { set: ".:position", value: [3, 4] },
    { sample: true },
    { advance: 0.1 },
  ];
  expect((await run([".:position:y", "Player:is_playing()"], steps)).frames).toEqual([
    { values: [4, true] },
    {
      values: [4, true],
      calls: [
        {
          node: "Gone",
          method: "spark",
          args: [[1, 2]],
          verdict: "blocked",
          reason: expect.any(String),
        },
      ],
      signals: ["current_animation_changed", "animation_started"].map((signal) => ({
        node: "Player",
        signal,
        args: ["cue"],
      })),
    },
  ]);
});

it("gives null for a watch that leads nowhere, and says so once", async () => {
  expect(await run(["Gone:position"], [{ advance: 1, times: 2 }])).toEqual({
    frames: [{ values: [null] }, { values: [null] }],
    log: ["the watch Gone:position leads to no value"],
  });
});

it.each([
  [{ call: "Gone:play" }, "steps[1]: the scene has no node Gone"],
  [{ call: "Player:queue_free" }, "Player has no playback method queue_free"],
  [{ call: "Player:constructor" }, "no playback method constructor"],
  [{ call: "Player:seek", args: ["soon"] }, "argument 1 of seek must be a finite number"],
  [{ set: ".:position", value: [1] }, "expected a Vector2"],
  [{ set: ".:position:z", value: 1 }, "Root has no property position:z"],
  [{ set: ".:position" }, "steps[1]"],
  [{ advance: 1, times: 0.5 }, "steps[1]"],
  [{ jump: 1 }, 'steps[1]: expected {"advance"'],
])("refuses the step %j", async (step, message) => {
  await expect(async () => run([], [{ sample: true }, step])).rejects.toThrow(message);
});

it("refuses too many frames or values, and names the limit", async () => {
  await expect(run([], [{ advance: 1, times: 100_001 }])).rejects.toThrow("100000 frames");
  await expect(run(Array(51).fill(".:visible"), [{ advance: 1, times: 100_000 }])).rejects.toThrow(
    "5000000 values",
  );
  await expect(
    run([".:metadata/long"], [{ advance: 1, times: 11 }], { maxValues: 100 }),
  ).rejects.toThrow("100 values");
});
