import { expect, it } from "vitest";
import { readGodotText } from "../../formats/godot-text/read-godot-text.ts";
import { writeGodotText } from "../../formats/godot-text/write-godot-text.ts";
import { resetOnSave } from "./reset-on-save.ts";

const file = ({ path, value, type = "Node2D", stored = "", player = "" }) => `[gd_scene format=3]

[sub_resource type="Animation" id="reset"]
tracks/0/type = "value"
tracks/0/path = NodePath("${path}")
tracks/0/keys = {"times": PackedFloat32Array(0), "values": [${value}]}

[sub_resource type="AnimationLibrary" id="library"]
_data = {&"RESET": SubResource("reset")}

[sub_resource type="StandardMaterial3D" id="paint"]

[node name="Root" type="Node"]

[node name="Player" type="AnimationPlayer" parent="."]
libraries/ = SubResource("library")
${player}
[node name="A" type="${type}" parent="."]
${stored}`;

const read = (plan) => readGodotText("a.tscn", new TextEncoder().encode(file(plan)));

/** The lines that saving adds to a file after an edit, and those that it takes away. */
function changesBySaving(plan, edit) {
  const edited = read({ ...plan, ...edit });
  const saved = new TextDecoder()
    .decode(writeGodotText(resetOnSave(edited.sections, read(plan).sections), edited))
    .split("\n");
  const lines = file({ ...plan, ...edit }).split("\n");
  const only = (some, others) => some.filter((line) => line && !others.includes(line));
  return [
    ...only(saved, lines).map((line) => `+${line}`),
    ...only(lines, saved).map((line) => `-${line}`),
  ];
}

it.each([
  ["Node2D", "A:position:y", "0.0", "5.0", "+position = Vector2(0, 5)"],
  ["Node2D", "A:rotation_degrees", "0.0", "180.0", "+rotation = 3.1415927"],
  ["Node2D", "A:modulate:a", "1.0", "0.5", "+modulate = Color(1, 1, 1, 0.5)"],
  [
    "Node3D",
    "A:position",
    "Vector3(0, 0, 0)",
    "Vector3(1, 2, 3)",
    "+transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 2, 3)",
  ],
  ["Node", "A:health", "1", "7", "+health = 7"],
])("stores an edited RESET key in a %s, for %s", (type, path, before, after, line) => {
  expect(changesBySaving({ type, path, value: before }, { value: after })).toEqual([line]);
});

it("reaches into a resource of the file", () => {
  const plan = {
    type: "MeshInstance3D",
    path: "A:material_override:metallic",
    value: "0.0",
    stored: 'material_override = SubResource("paint")\n',
  };
  expect(changesBySaving(plan, { value: "0.5" })).toEqual(["+metallic = 0.5"]);
});

it("puts a property that was edited back to its RESET value, leaving out a default", () => {
  expect(
    changesBySaving({ path: "A:visible", value: "true" }, { stored: "visible = false\n" }),
  ).toEqual(["-visible = false"]);
});

it("leaves a file alone that came with a property unlike its RESET key", () => {
  const { sections } = read({ path: "A:z_index", value: "3", stored: "z_index = 1\n" });
  expect(resetOnSave(sections, sections)).toEqual(sections);
});

it.each(["reset_on_save = false\n", "active = false\n"])(
  "does nothing for a player with %j",
  (player) => {
    expect(changesBySaving({ path: "A:z_index", value: "0", player }, { value: "3" })).toEqual([]);
  },
);
