import { expect, it } from "vitest";
import { readProjectFile } from "../../core/formats/read-project-file.ts";
import { applyBasis } from "../../core/math/basis.ts";
import { loadScene } from "../../core/preview/load-scene.ts";
import { math } from "../../core/variant/variant.ts";
import { settleModifiers } from "./settle-modifiers.ts";

const OWL = `[gd_scene format=3]
[node name="Owl" type="Node3D"]
[node name="Mouse" type="Marker3D" parent="."]
[node name="Skeleton" type="Skeleton3D" parent="."]
bones/0/name = "Head"
[node name="Look" type="LookAtModifier3D" parent="Skeleton"]
target_node = NodePath("../../Mouse")
bone_name = "Head"
duration = 3.0
`;

it("ends a look-at's transition wherever its target is put, and lets no time pass", async () => {
  const read = async (path) => readProjectFile(path, Buffer.from(OWL)).file;
  const scene = (await loadScene("owl.tscn", read)).instantiate();
  scene.start();
  // The last two lie either side of straight behind, which starts a transition.
  for (const direction of [
    [0.6, 0, 0.8],
    [0.6, 0, -0.8],
    [-0.6, 0, -0.8],
  ]) {
    scene.root.findNode("Mouse").store("position", math("Vector3", direction));
    settleModifiers(scene);
    const forward = applyBasis(scene.root.findNode("Skeleton").globalPose(0), [0, 0, 1]);
    expect(forward).toEqual(direction.map((part) => expect.closeTo(part, 3)));
  }
  expect(scene.time).toBe(0);
});
