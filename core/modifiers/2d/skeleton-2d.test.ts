import { expect, it } from "vitest";
import {
  FRAME,
  near,
  node,
  play,
  section,
  valuesAfter,
} from "../../../tests/support/rig-scenes.ts";

const ROOT = section('node name="Root" type="Node2D"');
const UPPER = "Skeleton/Upper:rotation";
const TARGET = 'target_nodepath = NodePath("../Target")';
const LOOK = ["LookAt", TARGET, "bone_index = 0"];

/** Two bones of 50 along X, and a target at 45 degrees. A modification is a kind and its lines. */
function armWith(...modifications) {
  return [
    section("gd_scene format=3"),
    ...modifications.map(([kind, ...lines], i) =>
      section(`sub_resource type="SkeletonModification2D${kind}" id="m${i}"`, lines),
    ),
    section(
      'sub_resource type="SkeletonModificationStack2D" id="stack"',
      "enabled = true",
      `modification_count = ${modifications.length}`,
      modifications.map((_, i) => `modifications/${i} = SubResource("m${i}")`),
    ),
    ROOT,
    node("Skeleton", "Skeleton2D", ".", 'modification_stack = SubResource("stack")'),
    node("Upper", "Bone2D", "Skeleton"),
    node("Lower", "Bone2D", "Skeleton/Upper", "position = Vector2(50, 0)", "length = 50.0"),
    node("Target", "Node2D", ".", "position = Vector2(200, 200)"),
  ].join("\n");
}

it.each([
  [
    ["Jiggle"],
    ": SkeletonModification2DJiggle is not modelled: it stays in the file but has no effect here",
  ],
  [["LookAt", TARGET, "bone_index = 9"], ":bone_index 9 is not a bone of the skeleton"],
  [["LookAt", TARGET, 'bone2d_node = NodePath("Leg")'], ':bone2d_node "Leg" leads to no node'],
  [
    ["LookAt", TARGET, 'bone2d_node = NodePath("../Target")'],
    ':bone2d_node "../Target" leads to a Node2D, which cannot serve here',
  ],
])("names a modification that cannot work, and runs the rest (%#)", async (broken, warning) => {
  const { frames, log } = await play(armWith(broken, LOOK), [UPPER]);
  expect(log).toEqual([`Skeleton: modification_stack:modifications/0${warning}`]);
  expect(frames[0].values).toEqual(near([Math.PI / 4]));
});

it("refuses a strength outside 0 to 1", async () => {
  const steps = [0.5, 2].map((value) => ({ set: "Skeleton:modification_stack:strength", value }));
  expect(await valuesAfter(armWith(LOOK), [UPPER], [...steps, FRAME])).toEqual(near([Math.PI / 8]));
});

it("lets a frame's modification overrule a physics tick's, whatever their order", async () => {
  const ticked = [...LOOK, "execution_mode = 1", "additional_rotation = 45.0"];
  expect(await valuesAfter(armWith(ticked), [UPPER])).toEqual(near([Math.PI / 2]));
  expect(await valuesAfter(armWith(LOOK, ticked), [UPPER])).toEqual(near([Math.PI / 4]));
});

it("keeps a FABRIK joint to its angle constraint", async () => {
  const joints = [
    "0/bone_index = 0",
    "1/bone_index = 1",
    "0/enable_constraint = true",
    "0/constraint_angle_max = 30.0",
  ];
  const fabrik = [
    "FABRIK",
    TARGET,
    "fabrik_data_chain_length = 2",
    ...joints.map((line) => `joint_data/${line}`),
  ];
  expect(await valuesAfter(armWith(fabrik), [UPPER])).toEqual(near([Math.PI / 6]));
});

it("keeps a bone's path and index in step", async () => {
  const look = "Skeleton:modification_stack:modifications/0";
  const steps = [{ call: `${look}:set_bone_index`, args: [1] }, FRAME];
  expect(await valuesAfter(armWith(LOOK), [`${look}:bone2d_node`, UPPER], steps)).toEqual([
    "Upper/Lower",
    0,
  ]);
});

it("shows a physics tick's claim though a player writes the bone before the frame's run", async () => {
  const clip = [
    section(
      'sub_resource type="Animation" id="clip"',
      'tracks/0/type = "value"',
      `tracks/0/path = NodePath("${UPPER}")`,
      'tracks/0/keys = {"times": PackedFloat32Array(0), "transitions": PackedFloat32Array(1), "update": 0, "values": [2.0]}',
    ),
    section(
      'sub_resource type="AnimationLibrary" id="clips"',
      '_data = {"hold": SubResource("clip")}',
    ),
    ROOT,
    node(
      "Player",
      "AnimationPlayer",
      ".",
      'libraries/ = SubResource("clips")',
      'autoplay = "hold"',
    ),
  ];
  const scene = armWith([...LOOK, "execution_mode = 1"]).replace(ROOT, clip.join("\n"));
  const halved = { set: "Skeleton:modification_stack:strength", value: 0.5 };
  expect(await valuesAfter(scene, [UPPER], [halved, FRAME])).toEqual(near([1 + Math.PI / 8]));
});
