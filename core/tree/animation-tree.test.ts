import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hear, nodeAt, startProject } from "../../tests/support/playback.ts";
import { node, play, section } from "../../tests/support/rig-scenes.ts";

const ref = (id) => `SubResource("${id}")`;
const resource = (type, id, ...lines) =>
  section(`sub_resource type="${type}" id="${id}"`, ...lines);
const clip = (name, x) =>
  resource(
    "Animation",
    `clip_${name}`,
    'tracks/0/type = "value"',
    'tracks/0/path = NodePath("A:position:x")',
    `tracks/0/keys = {"times": PackedFloat32Array(0), "values": [${x}.0]}`,
  ) + resource("AnimationNodeAnimation", name, `animation = &"${name}"`);

/** Clips `a` and `b` hold A at x = 10 and 20. The last resource must have the id `root`. */
const sceneWith = (resources, ...treeLines) =>
  [
    "[gd_scene format=3]\n",
    clip("a", 10),
    clip("b", 20),
    resource("AnimationLibrary", "clips", `_data = {"a": ${ref("clip_a")}, "b": ${ref("clip_b")}}`),
    ...resources,
    section('node name="Root" type="Node"'),
    node("A", "Node2D", "."),
    node(
      "Tree",
      "AnimationTree",
      ".",
      `libraries/ = ${ref("clips")}`,
      `tree_root = ${ref("root")}`,
      ...treeLines,
    ),
  ].join("\n");

const blendTree = (nodes, wires) =>
  resource(
    "AnimationNodeBlendTree",
    "root",
    nodes.map((name) => `nodes/${name}/node = ${ref(name)}`),
    `node_connections = [${wires.map(([to, index, from]) => `&"${to}", ${index}, &"${from}"`).join(", ")}]`,
  );

const machine = (id, states, transitions, ...lines) => [
  ...transitions.map(([, , ...settings], i) =>
    resource("AnimationNodeStateMachineTransition", `${id}${i}`, settings),
  ),
  resource(
    "AnimationNodeStateMachine",
    id,
    states.map((name) => `states/${name}/node = ${ref(name)}`),
    `transitions = [${transitions.map(([from, to], i) => `"${from}", "${to}", ${ref(`${id}${i}`)}`).join(", ")}]`,
    ...lines,
  ),
];

const AUTO = "advance_mode = 2";
const playOnce = async (text) => {
  const { frames, log } = await play(text, ["A:position:x"]);
  return { x: frames[0].values[0], log };
};
const start = async (text) => {
  const scene = await startProject({ "main.tscn": text });
  return { scene, tree: nodeAt(scene, "Tree") };
};

describe("a damaged graph", () => {
  it("cuts a cycle, names it, and plays the rest", async () => {
    const wires = [
      ["output", 0, "mix"],
      ["mix", 0, "a"],
      ["mix", 1, "slow"],
      ["slow", 0, "mix"],
    ];
    const parts = [
      resource("AnimationNodeBlend2", "mix"),
      resource("AnimationNodeTimeScale", "slow"),
    ];
    const { x, log } = await playOnce(
      sceneWith([...parts, blendTree(["a", "mix", "slow"], wires)]),
    );
    expect(x).toBe(10);
    expect(log).toEqual([expect.stringMatching(/^Tree: .*from mix to slow.*cycle/)]);
  });

  it("leaves out a state that holds its own machine", async () => {
    const { x, log } = await playOnce(
      sceneWith(machine("root", ["a", "root"], [["Start", "a", AUTO]])),
    );
    expect(x).toBe(10);
    expect(log).toEqual([expect.stringContaining('"root" holds itself')]);
  });

  it("names an unknown clip, and plays the states that do not reach it", async () => {
    const lost = resource("AnimationNodeAnimation", "lost", 'animation = &"gone"');
    const text = sceneWith([lost, ...machine("root", ["a", "b", "lost"], [["Start", "a", AUTO]])]);
    const go = (state) => [
      { call: "Tree:parameters/playback:travel", args: [state] },
      { advance: 0.1 },
    ];
    const { frames, log } = await play(
      text,
      ["A:position:x"],
      [{ advance: 0.1 }, ...go("lost"), ...go("b"), ...go("c")],
    );
    expect(frames.slice(0, 3).map(({ values }) => values[0])).toEqual([10, 10, 20]);
    expect(log).toEqual([
      expect.stringContaining('"lost" plays "gone"'),
      expect.stringContaining('no state "c"'),
    ]);
  });

  it("plays through a kind of node that is not modelled, and names it", async () => {
    const graph = blendTree(
      ["a", "odd"],
      [
        ["output", 0, "odd"],
        ["odd", 0, "a"],
      ],
    );
    const { x, log } = await playOnce(
      sceneWith([resource("AnimationNodeExtension", "odd"), graph]),
    );
    expect(x).toBe(10);
    expect(log).toEqual([expect.stringContaining("AnimationNodeExtension")]);
  });

  it("gives up on a small file that describes a vast graph", async () => {
    const levels = Array.from({ length: 40 }, (_, level) => {
      const below = ref(level === 0 ? "a" : `level${level - 1}`);
      const points = [0, 1].flatMap((i) => [
        `blend_point_${i}/node = ${below}`,
        `blend_point_${i}/pos = ${i}.0`,
      ]);
      return resource("AnimationNodeBlendSpace1D", level === 39 ? "root" : `level${level}`, points);
    });
    expect((await playOnce(sceneWith(levels))).log).toContainEqual(
      expect.stringContaining("more than 20000 nodes"),
    );
  });

  it("never throws or gives NaN, however it is wired and driven", async () => {
    const kinds = [
      "Blend2",
      "Blend3",
      "Add2",
      "Add3",
      "Sub2",
      "OneShot",
      "TimeScale",
      "TimeSeek",
      "Transition",
    ];
    const parts = kinds.map((kind) =>
      resource(`AnimationNode${kind}`, kind, 'input_0/name = "x"', "fadein_time = 0.2"),
    );
    const name = fc.constantFrom("a", "b", "output", ...kinds);
    const wires = fc.array(fc.tuple(name, fc.integer({ min: 0, max: 2 }), name), {
      minLength: 10,
      maxLength: 40,
      size: "max",
    });
    const property = fc.asyncProperty(
      wires,
      fc.array(fc.double(), { minLength: 3 }),
      async (list, numbers) => {
        const { scene, tree } = await start(
          sceneWith([...parts, blendTree(["a", "b", ...kinds], list)]),
        );
        const inputs = [...tree.parameters].filter(([, { role }]) => role === "input");
        for (const number of numbers) {
          for (const [parameter] of inputs) tree.set(parameter, number % 4);
          scene.advance(0.1);
          expect(nodeAt(scene, "A").getComponents("position").every(Number.isFinite)).toBe(true);
        }
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

describe("a running tree", () => {
  const twoStates = () =>
    machine(
      "root",
      ["a", "b"],
      [
        ["Start", "a", AUTO],
        ["a", "b", AUTO, 'advance_condition = &"go"', "xfade_time = 1.0"],
      ],
    );

  it("tells its weights, and why a transition fired", async () => {
    const { scene, tree } = await start(sceneWith(twoStates()));
    scene.advance(0);
    tree.set("parameters/conditions/go", true);
    scene.advance(0);
    scene.advance(0.25);
    expect(["a", "b", "End"].map((path) => tree.graph.nodes.get(path).weight)).toEqual([
      0.75,
      0.25,
      undefined,
    ]);
    expect(tree.getObject("parameters/playback").lastTransition).toEqual({
      from: "a",
      to: "b",
      reason: "go is on",
    });
  });

  it("names a parameter that its graph lacks", async () => {
    const { scene, tree } = await start(sceneWith(twoStates()));
    tree.set("parameters/conditions/og", true);
    expect(scene.warnings).toEqual(["Tree: its graph has no parameters/conditions/og"]);
  });

  it("takes up a changed setting, and keeps its state", async () => {
    const { scene, tree } = await start(sceneWith(twoStates(), "parameters/conditions/go = true"));
    scene.advance(0);
    scene.advance(2);
    tree.getObject("tree_root").getObject("states/b/node").set("animation", "a");
    scene.advance(0.1);
    expect(tree.getObject("parameters/playback").current).toBe("b");
    expect(nodeAt(scene, "A").getComponents("position")).toEqual([10, 0]);
  });

  it("repeats a group's states on its parent's signals", async () => {
    const group = machine("group", ["b"], [["Start", "b", AUTO]], "state_machine_type = 2");
    const { scene, tree } = await start(
      sceneWith([
        ...group,
        ...machine(
          "root",
          ["a", "group"],
          [
            ["Start", "a", AUTO],
            ["a", "group"],
          ],
        ),
      ]),
    );
    scene.advance(0.1);
    const playback = tree.getObject("parameters/playback");
    const heard = hear(playback, "state_started", "state_finished");
    playback.travel("group");
    scene.advance(0.1);
    scene.advance(0.1);
    expect(heard).toEqual(["state_finished a", "state_started group/b"]);
  });

  it("reads Godot 4.0's name for its process mode", async () => {
    const { tree } = await start(sceneWith(twoStates(), "process_callback = 2"));
    expect(tree.get("callback_mode_process")).toBe(2n);
  });
});

it.each([
  ["../Gone", "leads nowhere"],
  ["../A", "is not an AnimationPlayer"],
])("says of the anim_player %s that it %s", async (path, fault) => {
  const root = resource("AnimationNodeAnimation", "root", 'animation = &"a"');
  const text = sceneWith([root], `anim_player = NodePath("${path}")`);
  const { warnings } = await startProject({ "main.tscn": text });
  expect(warnings).toEqual([`Tree: its anim_player, ${path}, ${fault}`]);
});
