import { expect, it } from "vitest";
import {
  addPlayer,
  animationOf,
  nodeAt,
  sceneOf,
  vector3,
} from "../../../tests/support/playback.ts";
import { array, dictionary, math } from "../../variant/variant.ts";
import { Interpolation } from "../clip.ts";

const GOOD = ["position_3d", "Good", [[0, vector3(1, 2, 3)]]];

function play(animation) {
  const scene = sceneOf({ Good: "Node3D", A: "Node3D", Rig: "Skeleton3D", Flat: "Node2D" });
  nodeAt(scene, "Rig").addBone("hip");
  const player = addPlayer(scene, { clip: animation });
  for (let run = 0; run < 2; run++) {
    player.play("clip");
    for (let frame = 0; frame < 6; frame++) {
      scene.advance(0.25);
      const numbers = [...nodeAt(scene, "A").transform, ...nodeAt(scene, "Rig").poses];
      expect(numbers.filter((number) => !Number.isFinite(number))).toEqual([]);
    }
  }
  expect(nodeAt(scene, "Good").position).toEqual([1, 2, 3]);
  return scene.warnings;
}

it.each([
  ["value", "Gone:position", 1, "there is no node Gone"],
  ["value", "A", 1, "it names no property"],
  ["value", "A:position:q", 1, "no such property takes its value"],
  ["position_3d", "Flat", vector3(0, 0, 0), "Flat is not a Node3D"],
  ["position_3d", "Rig:tail", vector3(0, 0, 0), "Rig has no bone tail"],
  ["blend_shape", "A:smile", 1, "A has no blend shape smile"],
  ["audio", "A", dictionary({ stream: null }), "A plays no sound"],
  ["animation", "A", "clip", "A is not an AnimationPlayer"],
  ["animation", "Player", "clip", "a player cannot start itself"],
])("skips the %s track %s, reports it once and plays the rest", (type, path, value, reason) => {
  const warnings = play(animationOf(1, [type, path, [[0, value]]], GOOD));
  expect(warnings).toEqual([`Player: the track ${path} is skipped: ${reason}`]);
});

it.each([
  ["rotation_3d", "Rig:hip", Interpolation.linear],
  ["rotation_3d", "Rig:hip", Interpolation.cubic],
  ["rotation_3d", "A", Interpolation.linear],
  ["value", "A:quaternion", Interpolation.cubic],
])(
  "plays a zero quaternion in the %s track %s (interpolation %i) without NaN",
  (type, path, interpolation) => {
    const keys = [
      [0, math("Quaternion", [0, 0, 0, 0])],
      [1, math("Quaternion", [0, 1, 0, 0])],
    ];
    expect(play(animationOf(1, [type, path, keys, { interpolation }], GOOD))).toEqual([
      expect.stringContaining("has a zero quaternion"),
    ]);
  },
);

it.each([
  ["position_3d", "Rig:hip", Number.NaN],
  ["scale_3d", "A", Number.POSITIVE_INFINITY],
  ["position_3d", "Rig:hip", 3e38],
  ["value", "A:position", Number.NaN],
])("keeps the %s track %s from writing %d", (type, path, number) => {
  const keys = [
    [0, vector3(1, 1, 1)],
    [1, vector3(number, 0, 0)],
  ];
  expect(play(animationOf(1, [type, path, keys], GOOD))).toEqual([
    expect.stringContaining("not finite"),
  ]);
});

it.each([[[1, 0]], [[0, Number.NaN]]])("skips a track whose times are %j", (times) => {
  const animation = animationOf(
    1,
    [
      "position_3d",
      "A",
      [
        [0, vector3(0, 0, 0)],
        [1, vector3(1, 0, 0)],
      ],
    ],
    GOOD,
  );
  animation.track(0).keys.times.set(times);
  expect(play(animation)).toEqual([expect.stringContaining("not finite and in order")]);
});

it("warns of players that start one another, and goes on", () => {
  const scene = sceneOf({});
  const starting = (other) => ({
    go: animationOf(1, ["animation", other, [[0, "go"]]], ["animation", other, [[0, "go"]]]),
  });
  const first = addPlayer(scene, starting("Second"), "First");
  addPlayer(scene, starting("First"), "Second");
  first.play("go");
  for (let frame = 0; frame < 20; frame++) scene.advance(0.25);
  first.seek(0.5, { update: true });
  first.stop();
  expect(scene.warnings).toContainEqual(expect.stringContaining("start one another"));
});

it("cuts a chain of immediate calls that restart their own player", () => {
  const scene = sceneOf({});
  const player = addPlayer(scene, {
    go: animationOf(1, ["method", ".", [[0, dictionary({ method: "again", args: array([]) })]]]),
  });
  player.set("callback_mode_method", 1n);
  scene.host = {
    bindMethod: () => () => {
      for (const time of [0, 0.1]) player.seek(time, { update: true });
      return { verdict: "ran" };
    },
  };
  player.play("go");
  scene.advance(0.1);
  expect(scene.warnings).toEqual([expect.stringContaining("without end")]);
});

it("refuses an unknown animation, an unknown marker and an empty section", () => {
  const scene = sceneOf({});
  const player = addPlayer(scene, { clip: animationOf(1) });
  player.play("nope");
  player.call("play_section_with_markers", "clip", "hit");
  player.call("play_section", "clip", 0.5, 0.5);
  expect(player.isPlaying).toBe(false);
  expect(scene.warnings).toEqual([
    'Player: there is no animation "nope"',
    'Player: "clip" has no marker "hit"',
    "Player: a section cannot start at 0.5 and end at 0.5",
  ]);
});
