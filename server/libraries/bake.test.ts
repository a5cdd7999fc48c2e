import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../core/preview/evaluate.ts";
import { runCommand, scratchFolder } from "../../tests/support/command.ts";
import { projectOf } from "../../tests/support/playback.ts";
import { startService } from "../../tests/support/service.ts";
import { PACKAGE_ROOT } from "../package-root.ts";

const { admin } = await startService();

const SMITH = path.join(PACKAGE_ROOT, "examples/forge/smith.tscn");
const recorded = (name) =>
  readFileSync(path.join(PACKAGE_ROOT, `tests/conformance/${name}.tscn`), "utf8");
const BONES = ["hips", "head", "hand_r", "thigh_l", "shin_l", "shin_r"].map(
  (bone) => `Skeleton:${bone}`,
);
const FRAME = 1 / 30;
const NO_MODIFIERS = ["Look", "Feet"].map((name) => ({
  set: `Skeleton/${name}:active`,
  value: false,
}));

async function bake(text, options) {
  const file = `/projects/${await admin.createProject()}/files/main.tscn`;
  const { libraries } = await admin.call("PUT", file, text);
  const answer = await admin.send("POST", `/libraries/${libraries[0].id}/bake`, {
    name: "baked",
    ...options,
  });
  return { answer, saved: (await admin.send("GET", file)).text };
}

async function watch(text, addresses, steps) {
  const played = await evaluate(
    { scene: "main.tscn", watch: addresses, steps },
    projectOf({ "main.tscn": text }),
  );
  return played.frames.map(({ values }) => values);
}

/** The largest distance, or angle in radians, between any two poses of one bone in one frame. */
function largestError(ours, theirs) {
  expect(ours).toHaveLength(theirs.length);
  const errors = ours.flatMap((poses, frame) =>
    poses.flatMap(({ position, rotation }, bone) => {
      const other = theirs[frame][bone];
      const chord = (sign) =>
        Math.hypot(...rotation.map((part, i) => part - sign * other.rotation[i]));
      const distance = Math.hypot(...position.map((part, i) => part - other.position[i]));
      return [distance, 4 * Math.asin(Math.min(chord(1), chord(-1)) / 2)];
    }),
  );
  return Math.max(...errors);
}

const playing = (name, frames) => [
  { call: "AnimationPlayer:play", args: [name] },
  { advance: 0 },
  { advance: FRAME, times: frames },
];

describe("baking", () => {
  const smith = readFileSync(SMITH, "utf8");

  it("turns a clip with IK and a look-at into one that needs neither, within the error", async () => {
    const { answer, saved } = await bake(smith, { animation: "strike", maxError: 0.002 });
    expect(answer.json).toMatchObject({
      name: "baked",
      length: 1.6,
      markers: [{ name: "impact" }],
    });
    const wanted = await watch(smith, BONES, playing("strike", 47));
    const unaided = (name) => watch(saved, BONES, [...NO_MODIFIERS, ...playing(name, 47)]);
    expect(largestError(await unaided("baked"), wanted)).toBeLessThanOrEqual(0.002);
    expect(largestError(await unaided("strike"), wanted)).toBeGreaterThan(0.05);

    const { tracks } = answer.json;
    expect(tracks.flatMap(({ keys }) => keys).length).toBeLessThan((tracks.length * 49) / 2);
    const calls = tracks.find(({ type }) => type === "method").keys;
    expect(calls.map(({ value }) => value.method)).toEqual(["throw_sparks", "collect_ingot"]);
  });

  it("records a state machine as steps drive it", async () => {
    const steps = [
      { set: "AnimationPlayer:active", value: false },
      { advance: FRAME, times: 10 },
      { call: "AnimationTree:parameters/playback:travel", args: ["Wave"] },
      { advance: FRAME, times: 30 },
    ];
    const { saved } = await bake(smith, { steps });
    const wanted = await watch(smith, BONES, [
      { set: "AnimationTree:active", value: true },
      ...steps,
    ]);
    const baked = await watch(saved, BONES, [...NO_MODIFIERS, ...playing("baked", 39)]);
    expect(largestError(baked, wanted)).toBeLessThanOrEqual(0.001);
  });

  it("adds root motion up into its track", async () => {
    const text = recorded("tree/root_motion_blend");
    const { answer } = await bake(text, { length: 3 });
    const moves = await watch(
      text,
      ["Tree:get_root_motion_position()"],
      [{ advance: 0 }, { advance: FRAME, times: 90 }],
    );
    const total = [0, 1, 2].map((axis) => moves.reduce((sum, [move]) => sum + move[axis], 0));
    const rootPath = /root_motion_track = NodePath\("(.*)"\)/.exec(text)[1];
    const { keys } = answer.json.tracks.find(
      ({ type, path }) => type === "position_3d" && path === rootPath,
    );
    expect(Math.hypot(...total)).toBeGreaterThan(1);
    expect(keys.at(-1).value.map((end, axis) => end - keys[0].value[axis])).toEqual(
      total.map((part) => expect.closeTo(part, 3)),
    );
  });

  it.each([
    [{}, 422, "give a length"],
    [{ animation: "sneeze" }, 422, 'no animation "sneeze"'],
    [{ length: 1e6 }, 413, "limit"],
    [{ length: 1, name: "idle" }, 409, "already has"],
  ])("refuses %j and stores nothing", async (options, status, cause) => {
    const { answer, saved } = await bake(smith, options);
    expect(answer.json).toMatchObject({ status, detail: expect.stringContaining(cause) });
    expect(saved).toBe(smith);
  });

  it("writes a library from the command line, with the textures that its keys name", async () => {
    const folder = await scratchFolder();
    const [scene, output] = ["main.tscn", "out.tres"].map((name) => path.join(folder, name));
    writeFileSync(
      scene,
      `[gd_scene format=3]
[ext_resource type="Texture2D" path="res://a.png" id="a"]
[sub_resource type="Animation" id="swap"]
tracks/0/type = "value"
tracks/0/path = NodePath(".:texture")
tracks/0/keys = {"times": PackedFloat32Array(0, 0.5), "update": 1, "values": [null, ExtResource("a")]}
[node name="Sprite" type="Sprite2D"]
[node name="Player" type="AnimationPlayer" parent="."]
anims/swap = SubResource("swap")
`,
    );
    const { code, stdout } = await runCommand([
      "bake",
      scene,
      "--animation",
      "swap",
      "-o",
      output,
      "--json",
    ]).ended;
    expect([code, JSON.parse(stdout).keys]).toEqual([0, 2]);
    expect(readFileSync(output, "utf8")).toMatch(
      /path="res:\/\/a.png" id="(.*)"[\s\S]*\[null, ExtResource\("\1"\)\]/,
    );
  });
});
