import { describe, expect, it } from "vitest";
import {
  capture,
  external,
  frameOf,
  node,
  resource,
  startScene,
} from "../../../../tests/support/stage/scenes.ts";

const ROOT = node(".", "Node3D");
const BOX = `mesh = SubResource("box")`;
const at = (x, y, z) => `Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, ${x}, ${y}, ${z})`;
const paint = (id, red) =>
  resource(id, "StandardMaterial3D", `albedo_color = Color(${red}, 0, 0, 1)`);

it("prefers the node's material to the surface's, and that to the mesh's", async () => {
  const surface = `surface_material_override/0 = SubResource("b")`;
  const { spatial } = await frameOf(
    paint("a", 0.25) +
      paint("b", 0.5) +
      paint("c", 1) +
      resource("box", "BoxMesh", `material = SubResource("a")`) +
      ROOT +
      node("A", "MeshInstance3D", BOX) +
      node("B", "MeshInstance3D", `${BOX}; ${surface}`) +
      node("C", "MeshInstance3D", `${BOX}; ${surface}; material_override = SubResource("c")`),
  );
  expect(spatial.map(({ surfaces }) => surfaces[0].material.color[0])).toEqual([0.25, 0.5, 1]);
});

it("hides meshes and lights with their parent", async () => {
  const frame = await frameOf(
    resource("box", "BoxMesh") +
      ROOT +
      node("Off", "Node3D", "visible = false") +
      node("Off/Box", "MeshInstance3D", BOX) +
      node("Off/Lamp", "OmniLight3D") +
      node("Lamp", "SpotLight3D", "spot_range = 9.0; spot_angle = 90.0"),
  );
  expect(frame.spatial).toEqual([]);
  expect(frame.lights).toMatchObject([
    { node: "Lamp", kind: "spot", range: 9, angle: Math.PI / 2 },
  ]);
});

describe("skeletons", () => {
  const RIG = node(
    "Rig",
    "Skeleton3D",
    `transform = ${at(0, 0, 5)}; bones/0/name = "hip"; bones/0/parent = -1; bones/0/position = Vector3(0, 1, 0);
    bones/1/name = "head"; bones/1/parent = 0; bones/1/rest = ${at(0, 0.5, 0)}; bones/1/position = Vector3(0, 2, 0)`,
  );
  const skinned = (skin) =>
    resource(
      "mesh",
      "ArrayMesh",
      `_surfaces = [{"format": 3073, "primitive": 0, "vertex_count": 1, "vertex_data": PackedByteArray(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), "skin_data": PackedByteArray(1, 0, 0, 0, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0, 0, 0)}]`,
    ) +
    resource(
      "skin",
      "Skin",
      `bind_count = 2; bind/0/bone = 1; bind/1/name = &"hip"; bind/1/bone = -1; bind/1/pose = ${at(7, 0, 0)}`,
    ) +
    ROOT +
    RIG +
    node(
      "Body",
      "MeshInstance3D",
      `mesh = SubResource("mesh"); skeleton = NodePath("../Rig"); ${skin}`,
    );

  it("shows the bones of one that has no mesh", async () => {
    const [skeleton] = (await frameOf(ROOT + RIG)).skeletons;
    expect(skeleton.bare).toBe(true);
    expect(skeleton.segments.slice(0, 6)).toEqual([0, 1, 5, 0, 3, 5]);
  });

  it("carries what is attached to a bone", async () => {
    const frame = await frameOf(
      resource("box", "BoxMesh") +
        ROOT +
        RIG +
        node("Rig/Head", "BoneAttachment3D", `bone_name = "head"; bone_idx = 1`) +
        node("Rig/Head/Hat", "MeshInstance3D", BOX),
    );
    expect(frame.spatial[0].transform.slice(9)).toEqual([0, 3, 5]);
    expect(frame.skeletons[0].bare).toBe(false);
  });

  it.each([
    ["by the skin's names and numbers", `skin = SubResource("skin")`, [0, 3, 0, 7, 1, 0]],
    ["by the rests when there is no skin", "", [0, 1, 0, 0, 2.5, 0]],
  ])("binds a mesh %s", async (_, skin, origins) => {
    const { spatial, skeletons } = await frameOf(skinned(skin));
    expect([...spatial[0].skin.slice(9, 12), ...spatial[0].skin.slice(21)]).toEqual(origins);
    expect(skeletons[0].bare).toBe(false);
  });

  it("decodes a mesh once for all frames", async () => {
    const scene = await startScene(skinned(""));
    const geometryNow = () => capture(scene).spatial[0].surfaces[0].geometry;
    expect(geometryNow()).toBe(geometryNow());
  });
});

it("puts a placeholder for a missing or damaged mesh, and names it", async () => {
  const { spatial, warnings } = await frameOf(
    external("gone", "ArrayMesh", "rock.obj") +
      resource(
        "cut",
        "ArrayMesh",
        `_surfaces = [{"format": 1, "vertex_count": 3, "vertex_data": PackedByteArray(0)}]`,
      ) +
      ROOT +
      node("Rock", "MeshInstance3D", `mesh = ExtResource("gone")`) +
      node("Tree", "MeshInstance3D", `mesh = SubResource("cut")`),
  );
  expect(spatial.map(({ surfaces }) => surfaces[0].material.texture.image.kind)).toEqual([
    "placeholder",
    "placeholder",
  ]);
  expect(warnings).toEqual([
    "Rock: its ArrayMesh rock.obj cannot be drawn; a placeholder stands in",
    "Tree: surface 0 of its mesh is damaged: vertex_data is too short for 3 vertices; a placeholder stands in",
  ]);
});

it("makes the first Camera3D current when none asks to be", async () => {
  const currentOf = async (second) =>
    (await frameOf(ROOT + node("A", "Camera3D") + node("B", "Camera3D", second))).cameras.map(
      ({ current }) => current,
    );
  expect(await currentOf("")).toEqual([true, false]);
  expect(await currentOf("current = true")).toEqual([false, true]);
});

it("names the nodes that would move others in a game", async () => {
  const { warnings } = await frameOf(ROOT + node("Dolly", "PathFollow3D"));
  expect(warnings).toEqual(["Dolly: this PathFollow3D does not follow its path here"]);
});
