import { describe, expect, it } from "vitest";
import { ModelBuilder, slide } from "../../../../tests/support/model-builder.ts";
import { boneNamesOf, clipsOf, nodesOf, propertiesAt } from "../../../../tests/support/models.ts";

const read = (parts) => new ModelBuilder(parts).read();
const pathsOf = (model) =>
  clipsOf(model)
    .get("move")
    .tracks.map((track) => track.path);

describe("names", () => {
  it("cleans names, and numbers those that any other node has", async () => {
    const model = await read({
      nodes: [
        { name: "Arm.L", children: [1] },
        { name: "Arm_L" },
        { name: 'a:b@c/d"e%' },
        { name: "Skeleton3D" },
        { name: "__proto__" },
        { name: "Arm_L2" },
      ],
    });
    expect(Object.keys(nodesOf(model))).toEqual([
      "Arm_L",
      "Arm_L/Arm_L2",
      "a_b_c_d_e_",
      "Skeleton3D2",
      "__proto__",
      "Arm_L22",
    ]);
  });

  it("calls unnamed nodes by what they hold, in the order of the file", async () => {
    const model = await read({
      scenes: [{ nodes: [3, 2, 1, 0] }],
      nodes: [{ mesh: 0 }, { camera: 0 }, {}, { mesh: 0 }],
      cameras: [{ type: "perspective", perspective: { yfov: 1, znear: 1 } }],
    });
    expect(Object.keys(nodesOf(model))).toEqual(["Mesh2", "Node", "Camera", "Mesh"]);
  });

  it("keeps bones apart from nodes and their own skeleton, but not from other skeletons", async () => {
    const model = await read({
      nodes: [
        { name: "A", children: [1] },
        { name: "rig:hip.1", children: [2, 3] },
        { name: "A" },
        { name: "A" },
        { name: "B", children: [5] },
        { name: "rig:hip.1" },
      ],
      skins: [{ joints: [1, 2, 3] }, { joints: [5] }],
    });
    expect(boneNamesOf(model)).toEqual({
      "A/Skeleton3D": ["rig_hip.1", "A_2", "A_3"],
      "B/Skeleton3D": ["rig_hip.1"],
    });
  });

  it("follows import hints, and tracks follow the new names", async () => {
    const nodes = [
      { name: "Guide-noimp", children: [1] },
      { name: "Inside" },
      { name: "Door-col.001", mesh: 0 },
      { name: "Wall_ColOnly", mesh: 0 },
      { name: "Empty-col" },
    ];
    const model = await new ModelBuilder({ nodes }).animate("move", slide(1), slide(2)).read();
    expect(nodesOf(model)).toEqual({
      Door_001: "MeshInstance3D",
      Wall: "StaticBody3D",
      "Empty-col": "Node3D",
      AnimationPlayer: "AnimationPlayer",
    });
    expect(pathsOf(model)).toEqual(["Door_001"]);
  });
});

describe("the root", () => {
  it("holds the default scene alone", async () => {
    const scenes = [{ nodes: [0] }, { nodes: [1] }];
    const model = await read({ scene: 1, scenes, nodes: [{ name: "A" }, { name: "B" }] });
    expect(nodesOf(model)).toEqual({ B: "Node3D" });
  });

  it("is the top node of a file that Godot exported", async () => {
    const model = await new ModelBuilder({
      extensionsUsed: ["GODOT_single_root"],
      nodes: [{ name: "Ship", mesh: 0, children: [1] }, { name: "Mast" }],
    })
      .animate("move", slide(0), slide(1))
      .read();
    expect(propertiesAt(model, ".")).toHaveProperty("mesh");
    expect(pathsOf(model)).toEqual([".", "Mast"]);
  });
});

describe("skeletons", () => {
  const chain = (...names) =>
    names.map((name, index) => ({ name, children: index + 1 < names.length ? [index + 1] : [] }));

  it("makes bones of the nodes between joints, but not of those above or below", async () => {
    const nodes = chain("Rig", "hip", "spacer", "foot", "Shoe");
    const model = await read({ nodes, skins: [{ joints: [3, 1] }] });
    expect(boneNamesOf(model)).toEqual({ "Rig/Skeleton3D": ["hip", "spacer", "foot"] });
    expect(nodesOf(model)).toEqual({
      Rig: "Node3D",
      "Rig/Skeleton3D": "Skeleton3D",
      "Rig/Skeleton3D/foot": "BoneAttachment3D",
      "Rig/Skeleton3D/foot/Shoe": "Node3D",
    });
  });

  it("joins a skin that hangs inside another", async () => {
    const nodes = chain("head", "hat", "feather");
    const model = await read({ nodes, skins: [{ joints: [2] }, { joints: [0] }] });
    expect(boneNamesOf(model)).toEqual({ Skeleton3D: ["head", "hat", "feather"] });
  });

  it("joins skins that are siblings", async () => {
    const nodes = [{ name: "Rig", children: [2, 1] }, { name: "left" }, { name: "right" }];
    const model = await read({ nodes, skins: [{ joints: [2] }, { joints: [1] }] });
    expect(boneNamesOf(model)).toEqual({ "Rig/Skeleton3D": ["left", "right"] });
  });

  it("reaches up to the common parent of a skin's scattered joints", async () => {
    const nodes = [
      { name: "Rig", children: [1, 3] },
      { name: "holder", children: [2] },
      { name: "deep" },
      { name: "shallow" },
    ];
    const model = await read({ nodes, skins: [{ joints: [2, 3] }] });
    expect(propertiesAt(model, "Rig/Skeleton3D")).toMatchObject({
      "bones/0/name": "holder",
      "bones/0/parent": -1n,
      "bones/1/name": "deep",
      "bones/1/parent": 0n,
      "bones/2/name": "shallow",
      "bones/2/parent": -1n,
    });
  });

  it("gives a bone one attachment for all that it carries", async () => {
    const nodes = [
      { name: "arm", mesh: 0, translation: [0, 1, 0], children: [1] },
      { name: "hand.R", children: [2, 3] },
      { name: "Sword", mesh: 0 },
      { name: "Ring", mesh: 0 },
    ];
    const model = await new ModelBuilder({ nodes, skins: [{ joints: [0, 1] }] })
      .animate("move", slide(0), slide(1), slide(2))
      .read();
    expect(nodesOf(model)).toEqual({
      Skeleton3D: "Skeleton3D",
      "Skeleton3D/arm": "BoneAttachment3D",
      "Skeleton3D/arm/arm": "MeshInstance3D",
      "Skeleton3D/hand_R": "BoneAttachment3D",
      "Skeleton3D/hand_R/Sword": "MeshInstance3D",
      "Skeleton3D/hand_R/Ring": "MeshInstance3D",
      AnimationPlayer: "AnimationPlayer",
    });
    expect(propertiesAt(model, "Skeleton3D/hand_R")).toEqual({ bone_name: "hand.R", bone_idx: 1n });
    expect(propertiesAt(model, "Skeleton3D/arm/arm")).not.toHaveProperty("transform");
    expect(pathsOf(model)).toEqual([
      "Skeleton3D:arm",
      "Skeleton3D:hand.R",
      "Skeleton3D/hand_R/Sword",
    ]);
  });

  it("moves a skinned mesh to its skeleton, where its own transform counts for nothing", async () => {
    const nodes = [{ name: "Body", mesh: 0, skin: 0, translation: [5, 0, 0] }, { name: "hip" }];
    const model = await new ModelBuilder({ nodes, skins: [{ joints: [1] }] })
      .animate("move", slide(0))
      .read();
    expect(propertiesAt(model, "Skeleton3D/Body")).not.toHaveProperty("transform");
    expect(pathsOf(model)).toEqual([]);
  });

  it("shows a mesh unbent when its joints are not in the scene", async () => {
    const nodes = [{ name: "Body", mesh: 0, skin: 0 }, { name: "hip" }];
    const model = await read({ scenes: [{ nodes: [0] }], nodes, skins: [{ joints: [1] }] });
    expect(propertiesAt(model, "Body")).not.toHaveProperty("skin");
    expect(model.warnings).toEqual([expect.stringContaining('the joints of "Body"')]);
  });
});
