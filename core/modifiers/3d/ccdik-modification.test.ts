import { expect, it } from "vitest";
import {
  armScene,
  FRAME,
  near,
  node,
  play,
  section,
  UNTURNED,
  valuesAfter,
} from "../../../tests/support/rig-scenes.ts";

const STACK = "Skeleton:modification_stack";
const CCDIK = `${STACK}:modifications/0`;
const aboutZ = (angle) => near([0, 0, Math.sin(angle / 2), Math.cos(angle / 2)]);

// The nail is straight above `upper`, and the target 45 degrees clockwise from it.
const SCENE = armScene({
  resources: [
    section(
      'sub_resource type="SkeletonModification3DCCDIK" id="ccdik"',
      'target_nodepath = NodePath("../Target")',
      'tip_nodepath = NodePath("Tip/Nail")',
      "ccdik_data_chain_length = 2",
      'joint_data/0/bone_name = "missing"',
      'joint_data/1/bone_name = "upper"',
      "joint_data/1/ccdik_axis = 2",
    ),
    section(
      'sub_resource type="SkeletonModificationStack3D" id="stack"',
      "enabled = true",
      "modification_count = 1",
      'modifications/0 = SubResource("ccdik")',
    ),
  ],
  skeleton: ['modification_stack = SubResource("stack")'],
  nodes: [node("Nail", "Node3D", "Skeleton/Tip", "position = Vector3(0, 0.5, 0)")],
});

async function rotationAfter(...steps) {
  const [upper] = await valuesAfter(SCENE, ["Skeleton:upper"], [FRAME, ...steps, FRAME]);
  return upper.rotation;
}

it("starts each frame from the animated pose, and skips an unknown bone", async () => {
  const { frames, log } = await play(SCENE, ["Skeleton:upper"], [{ ...FRAME, times: 3 }]);
  for (const { values } of frames) expect(values[0].rotation).toEqual(aboutZ(-Math.PI / 4));
  expect(log).toEqual([
    'Skeleton: modification_stack:modifications/0:joint_data/0/bone_name "missing" is not a bone of the skeleton',
  ]);
});

it("blends by the stack's strength", async () => {
  expect(await rotationAfter({ set: `${STACK}:strength`, value: 0.5 })).toEqual(
    aboutZ(-Math.PI / 8),
  );
});

it.each([
  [`${STACK}:strength`, 0],
  [`${STACK}:enabled`, false],
  [`${CCDIK}:enabled`, false],
  [`${CCDIK}:tip_nodepath`, "Gone"],
  [`${CCDIK}:target_nodepath`, ""],
])("changes nothing with %s = %j", async (set, value) => {
  expect(await rotationAfter({ set, value })).toEqual(near(UNTURNED));
});

it("gives the same pose when skeleton and target move together", async () => {
  const moved = [
    { set: ".:position", value: [3, -2, 5] },
    { set: ".:rotation", value: [1, 2, 0.5] },
  ];
  expect(await rotationAfter(...moved)).toEqual(aboutZ(-Math.PI / 4));
});

it("takes a constraint in radians and stores it in degrees", async () => {
  const steps = [
    { call: `${CCDIK}:set_ccdik_joint_enable_joint_constraint`, args: [1, true] },
    { call: `${CCDIK}:set_ccdik_joint_constraint_angle_min`, args: [1, Math.PI / 6] },
    { call: `${CCDIK}:set_ccdik_joint_constraint_angle_max`, args: [1, Math.PI / 2] },
  ];
  expect(await rotationAfter(...steps)).toEqual(aboutZ(Math.PI / 6));
  expect(
    await valuesAfter(
      SCENE,
      [`${CCDIK}:joint_data/1/joint_constraint_angle_min`],
      [...steps, FRAME],
    ),
  ).toEqual(near([30]));
});
