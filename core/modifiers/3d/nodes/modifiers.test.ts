import { describe, expect, it } from "vitest";
import {
  armScene,
  FRAME,
  near,
  node,
  play,
  section,
  UNTURNED,
  valuesAfter,
} from "../../../../tests/support/rig-scenes.ts";

const TIP = "Skeleton/Tip:position";
const TARGET = 'target_node = NodePath("../../Target")';

const item = (index, ...lines) => lines.map((line) => `settings/${index}/${line}`);
const chain = (root, end) => [`root_bone_name = "${root}"`, `end_bone_name = "${end}"`];
const LIMB = [
  TARGET,
  'pole_node = NodePath("../../Pole")',
  'middle_bone_name = "lower"',
  ...chain("upper", "hand"),
];

const modifier = (type, ...lines) => node("It", type, "Skeleton", ...lines);
const withOne = (type, ...lines) => modifier(type, "setting_count = 1", item(0, ...lines));
const arm = (...nodes) => armScene({ nodes });
const call = (method, ...args) => ({ call: `Skeleton/It:${method}`, args });
const set = (property, value) => ({ set: `Skeleton/It:${property}`, value });

describe("a part that cannot work", () => {
  it.each([
    [
      modifier("LookAtModifier3D", TARGET, 'bone_name = "nose"', "bone = 0"),
      'bone_name "nose" is not a bone of the skeleton',
    ],
    [modifier("LookAtModifier3D", TARGET, "bone = 7"), "bone 7 is not a bone of the skeleton"],
    [
      modifier("LookAtModifier3D", TARGET, "bone = 0", "forward_axis = 3"),
      "forward_axis must not be parallel to primary_rotation_axis",
    ],
    [
      withOne("TwoBoneIK3D", ...LIMB.with(2, 'middle_bone_name = "upper"')),
      'settings/0/middle_bone "upper" is not below "upper", so the chain is broken',
    ],
    [
      withOne("TwoBoneIK3D", ...LIMB.with(1, 'pole_node = NodePath("Gone")')),
      'settings/0/pole_node "Gone" leads to no node',
    ],
    [
      withOne("FABRIK3D", TARGET, ...chain("hand", "upper")),
      'settings/0/end_bone "upper" is not below "hand", so the chain is broken',
    ],
    [
      withOne("BoneTwistDisperser3D", ...chain("upper", "paw")),
      'settings/0/end_bone_name "paw" is not a bone of the skeleton',
    ],
    [
      modifier("CCDIK3D", "setting_count = 2000000000"),
      "setting_count must be from 0 to 1024; another value is ignored",
    ],
    [
      modifier("SpringBoneSimulator3D"),
      "SpringBoneSimulator3D is not modelled: it stays in the file but has no effect here",
    ],
  ])("is named in a warning while the rest plays (%#)", async (broken, warning) => {
    const working = node("Other", "TwoBoneIK3D", "Skeleton", "setting_count = 1", item(0, ...LIMB));
    const { frames, log } = await play(arm(working, broken), [TIP]);
    expect(log).toEqual([`Skeleton/It: ${warning}`]);
    expect(frames[0].values[0]).toEqual(near([1, 1, 0]));
  });

  it("leaves the other settings of its modifier working", async () => {
    const both = modifier(
      "TwoBoneIK3D",
      "setting_count = 2",
      item(0, 'root_bone_name = "leg"'),
      item(1, ...LIMB),
    );
    expect(await valuesAfter(arm(both), [TIP])).toEqual([near([1, 1, 0])]);
  });
});

describe("settings", () => {
  it("keep a bone's name and index in step", async () => {
    const scene = arm(modifier("LookAtModifier3D", 'bone_name = "lower"'));
    const watch = ["Skeleton/It:bone", "Skeleton/It:get_bone_name()"];
    expect(await valuesAfter(scene, watch)).toEqual([1, "lower"]);
    expect(await valuesAfter(scene, watch, [set("bone", 2), FRAME])).toEqual([2, "hand"]);
  });

  it("can be made with Godot's accessors alone", async () => {
    const steps = [
      call("set_setting_count", 1),
      call("set_root_bone", 0, 0),
      call("set_middle_bone_name", 0, "lower"),
      call("set_use_virtual_end", 0, true),
      call("set_end_bone_length", 0, 1),
      call("set_target_node", 0, "../../Target"),
      call("set_pole_node", 0, "../../Pole"),
      FRAME,
    ];
    const watch = [TIP, "Skeleton/It:settings/0/end_bone_name"];
    expect(await valuesAfter(arm(modifier("TwoBoneIK3D")), watch, steps)).toEqual([
      near([1, 1, 0]),
      "lower",
    ]);
  });

  it("refuse an index past the end of their list", async () => {
    const scene = arm(withOne("BoneTwistDisperser3D", ...chain("upper", "hand")));
    await expect(play(scene, [], [call("set_joint_twist_amount", 0, 3, 0.5)])).rejects.toThrow(
      "an index below settings/0/joint_count, which is 3",
    );
  });

  it("are gone for good after clear_settings", async () => {
    const steps = [call("clear_settings"), set("setting_count", 1), FRAME];
    expect(
      await valuesAfter(
        arm(withOne("TwoBoneIK3D", ...LIMB)),
        ["Skeleton/It:settings/0/root_bone"],
        steps,
      ),
    ).toEqual([-1]);
  });

  it("derive the joints and the reference bone", async () => {
    const scene = arm(withOne("BoneTwistDisperser3D", ...chain("upper", "hand")));
    const watch = ["joints/2/bone_name", "reference_bone_name"].map(
      (name) => `Skeleton/It:settings/0/${name}`,
    );
    expect(await valuesAfter(scene, watch)).toEqual(["hand", "lower"]);
    expect(
      await valuesAfter(scene, watch, [set("settings/0/extend_end_bone", true), FRAME]),
    ).toEqual(["hand", "hand"]);
  });

  it("take a pole vector only while the direction is custom", async () => {
    const scene = arm(withOne("TwoBoneIK3D", "pole_direction = 2"));
    const watch = ["Skeleton/It:settings/0/pole_direction_vector"];
    const [vector, custom] = [
      set("settings/0/pole_direction_vector", [1, 2, 3]),
      set("settings/0/pole_direction", 7),
    ];
    expect(await valuesAfter(scene, watch, [vector, FRAME])).toEqual([[-1, 0, 0]]);
    expect(await valuesAfter(scene, watch, [vector, custom, FRAME])).toEqual([[0, 0, 0]]);
    expect(
      await valuesAfter(scene, watch, [
        custom,
        set("settings/0/pole_direction_vector", [0, 0, 2]),
        FRAME,
      ]),
    ).toEqual([[0, 0, 2]]);
  });

  it("follow a change inside a resource", async () => {
    const resources = [
      section('sub_resource type="JointLimitationCone3D" id="cone"', "angle = 0.0"),
    ];
    const joint = [TARGET, ...chain("upper", "lower"), 'joints/0/limitation = SubResource("cone")'];
    const scene = armScene({
      resources,
      nodes: [
        modifier("CCDIK3D", "angular_delta_limit = 3.0", "setting_count = 1", item(0, ...joint)),
      ],
    });
    const { frames } = await play(
      scene,
      [TIP],
      [FRAME, set("settings/0/joints/0/limitation:angle", 1), FRAME],
    );
    expect(frames.map(({ values }) => values[0])).toEqual([
      near([0, 2, 0]),
      near([2 * Math.sin(0.5), 2 * Math.cos(0.5), 0]),
    ]);
  });
});

it("is interpolating until a look-at's duration has passed", async () => {
  const scene = arm(modifier("LookAtModifier3D", TARGET, "bone = 0", "duration = 0.25"));
  const { frames } = await play(
    scene,
    ["Skeleton/It:is_interpolating()"],
    [{ ...FRAME, times: 3 }],
  );
  expect(frames.map(({ values }) => values[0])).toEqual([true, true, false]);
});

it("loses a target that is renamed", async () => {
  const scene = arm(modifier("LookAtModifier3D", TARGET, "bone = 0"));
  const { frames } = await play(
    scene,
    ["Skeleton:upper"],
    [FRAME, { set: "Target:name", value: "Other" }, FRAME],
  );
  expect(frames[0].values[0].rotation).not.toEqual(near(UNTURNED));
  expect(frames[1].values[0].rotation).toEqual(near(UNTURNED));
});
