import { describe, expect, it } from "vitest";
import { documentOf, exported } from "../../../tests/support/lamp-document.ts";
import { nodePathOf } from "../../formats/section.ts";
import { settingsOfClass } from "../../modifiers/descriptions.ts";
import { readSections } from "../storage/sections.ts";
import { duplicateNode } from "./duplicate-node.ts";
import { ensureNodeSection, moveNode, reorderNode } from "./edit-nodes.ts";
import { setSettings } from "./edit-settings.ts";

const SCENE = `[gd_scene format=3]

[ext_resource type="PackedScene" path="res://hat.glb" id="1_hat"]

[sub_resource type="Animation" id="Animation_wave"]
${["%Arm:position", "%Arm/Hand:position", "Body/Arm/Hand:scale", "Hat/%Brim:scale"]
  .map((path, at) => `tracks/${at}/type = "value"\ntracks/${at}/path = NodePath("${path}")`)
  .join("\n")}

[sub_resource type="AnimationLibrary" id="AnimationLibrary_main"]
_data = {
&"wave": SubResource("Animation_wave")
}

[sub_resource type="AnimationNodeBlend2" id="Blend_upper"]
filters = ["Body/Arm/Hand:scale"]

[node name="Root" type="Node3D"]

[node name="Hat" parent="." instance=ExtResource("1_hat")]

[node name="Body" type="Node3D" parent="."]

[node name="Arm" type="Node3D" parent="Body"]
unique_name_in_owner = true

[node name="Hand" type="Node3D" parent="Body/Arm"]

[node name="Player" type="AnimationPlayer" parent="."]
root_motion_track = NodePath("Body:Hips")
libraries = {
&"": SubResource("AnimationLibrary_main")
}

[node name="Tree" type="AnimationTree" parent="."]
tree_root = SubResource("Blend_upper")
anim_player = NodePath("../Player")

[node name="Reach" type="TwoBoneIK3D" parent="."]
metadata/note = "kept"
`;

function edit(path, change) {
  const doc = documentOf(SCENE);
  const nodes = () => readSections(doc).filter(({ tag }) => tag === "node");
  change(doc, nodes().find((node) => nodePathOf(node) === path)?.id);
  const { tracks } = readSections(doc).find(({ clip }) => clip).clip;
  return {
    text: exported(doc, SCENE),
    nodes: nodes().map(nodePathOf),
    tracks: tracks.map((track) => track.path),
  };
}

const move = (path, place) => edit(path, (doc, id) => moveNode(doc, id, place));

describe("moving a node", () => {
  it("keeps %Unique paths as written", () => {
    expect(move("Body/Arm", { parent: "." }).tracks).toEqual([
      "%Arm:position",
      "%Arm/Hand:position",
      "Arm/Hand:scale",
      "Hat/%Brim:scale",
    ]);
  });

  it("renames a step before, at and after a unique name", () => {
    expect(move("Hat", { name: "Cap" }).tracks[3]).toBe("Cap/%Brim:scale");
    expect(move("Body/Arm", { name: "Limb" }).tracks[1]).toBe("%Limb/Hand:position");
    expect(move("Body/Arm/Hand", { name: "Palm" }).tracks[1]).toBe("%Arm/Palm:position");
  });

  it("follows in root motion and filters, which count from the player's root", () => {
    const { text } = move("Body", { name: "Torso" });
    expect(text).toContain('root_motion_track = NodePath("Torso:Hips")');
    expect(text).toContain('filters = ["Torso/Arm/Hand:scale"]');
  });

  it("gives a player that moves the root that it had", () => {
    const { text, tracks } = move("Player", { parent: "Body" });
    expect(text).toContain(
      'root_node = NodePath("../..")\nroot_motion_track = NodePath("Body:Hips")',
    );
    expect(text).toContain('anim_player = NodePath("../Body/Player")');
    expect(tracks[2]).toBe("Body/Arm/Hand:scale");
  });

  it("swaps whole branches among siblings", () => {
    const { nodes } = edit("Hat", (doc, id) => reorderNode(doc, id, 1));
    expect(nodes.slice(0, 5)).toEqual([".", "Body", "Body/Arm", "Body/Arm/Hand", "Hat"]);
  });
});

it("puts overrides below their instance, parents first, and marks it editable once", () => {
  const { nodes, text } = edit(".", (doc) => {
    for (const path of ["Hat/Band/Bow", "Hat/Band"]) ensureNodeSection(doc, path, ["Hat"]);
  });
  expect(nodes.slice(0, 5)).toEqual([".", "Hat", "Hat/Band", "Hat/Band/Bow", "Body"]);
  expect(text.match(/\[editable.*/g)).toEqual(['[editable path="Hat"]']);
});

it("writes a modifier's count before its items, and drops those beyond it", () => {
  const { text } = edit("Reach", (doc, sectionId) => {
    const modifier = { sectionId, descriptions: settingsOfClass("TwoBoneIK3D") };
    const set = (name, value) => setSettings(doc, modifier, new Map([[name, value]]));
    for (const index of [11, 10, 2]) set(`settings/${index}/root_bone_name`, "Hip");
    set("setting_count", 11n);
    set("influence", 0.5);
  });
  expect(text.slice(text.indexOf("influence"))).toBe(`influence = 0.5
setting_count = 11
settings/2/root_bone_name = "Hip"
settings/10/root_bone_name = "Hip"
metadata/note = "kept"
`);
});

it("duplicates a branch with its connections, but not what must be unique", () => {
  const scene = `${SCENE.replace('parent="Body"]', 'parent="Body" unique_id=7]')}
[connection signal="hit" from="Body/Arm" to="Body" method="flinch"]
[connection signal="hit" from="Hat" to="Body" method="duck"]
`;
  const doc = documentOf(scene);
  const body = readSections(doc).find(({ attributes }) => attributes.get("name") === "Body");
  expect(() => duplicateNode(doc, body.id, "Hat")).toThrow('already has a child named "Hat"');
  duplicateNode(doc, body.id, "Body2");
  const text = exported(doc, scene);
  expect(text).toContain(`[node name="Hand" type="Node3D" parent="Body/Arm"]

[node name="Body2" type="Node3D" parent="."]

[node name="Arm" type="Node3D" parent="Body2"]

[node name="Hand" type="Node3D" parent="Body2/Arm"]

[node name="Player"`);
  expect(text.match(/from=.*"/g)).toEqual([
    'from="Body/Arm" to="Body" method="flinch"',
    'from="Body2/Arm" to="Body2" method="flinch"',
    'from="Hat" to="Body" method="duck"',
  ]);
});
