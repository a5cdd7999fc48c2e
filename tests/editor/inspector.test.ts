import { describe, expect, it } from "vitest";
import { eventually } from "../support/editor-page.ts";
import { newProject } from "../support/studio.ts";
import { CRANE_2D, CRANE_3D, nodeIn } from "./crane.ts";
import { KITE, linkTo, timesIn, trackIn } from "./kite.ts";

const tracks = (...paths: string[]) =>
  paths
    .map(
      (path, index) => `tracks/${index}/type = "position_3d"
tracks/${index}/path = NodePath("${path}")
tracks/${index}/keys = PackedFloat32Array(0, 1, 0, 0, 0)`,
    )
    .join("\n");

const MOVES = `[gd_resource type="AnimationLibrary" format=3]

[sub_resource type="Animation" id="Animation_far"]
resource_name = "far"
${tracks("Body/Arm", "Old/Leg", "Rig/Skeleton:mixamorig_Boom")}

[resource]
_data = {
&"far": SubResource("Animation_far")
}
`;

const ROBOT = `[gd_scene format=3]

[ext_resource type="AnimationLibrary" path="res://moves.tres" id="1_moves"]
[ext_resource type="PackedScene" path="res://crane.tscn" id="2_crane"]

[sub_resource type="Animation" id="Animation_near"]
resource_name = "near"
${tracks("Body/Arm", "%Head", "%Head/Eye", "Old/Leg")}

[sub_resource type="AnimationLibrary" id="AnimationLibrary_own"]
_data = {
&"near": SubResource("Animation_near")
}

[node name="Robot" type="Node3D"]

[node name="Body" type="Node3D" parent="."]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 0)

[node name="Arm" type="Node3D" parent="Body"]

[node name="Head" type="Node3D" parent="."]
unique_name_in_owner = true

[node name="Eye" type="Node3D" parent="Head"]

[node name="Leg" type="Node3D" parent="."]

[node name="Rig" parent="." instance=ExtResource("2_crane")]

[node name="Player" type="AnimationPlayer" parent="."]
libraries = {
&"": SubResource("AnimationLibrary_own"),
&"moves": ExtResource("1_moves")
}
`;

async function openTogether(files, link: string) {
  const project = await newProject(files);
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "editor", link),
    project.open("Reviewer", "editor", link),
  ]);
  return { project, animator, reviewer };
}

const pathsIn = (text: string) =>
  Array.from(text.matchAll(/path = NodePath\("(.*)"\)/g), ([, path]) => path);
const unfold = (tab, name) => tab.item("Scene", name).locator(".tree-twisty").click();

describe("the inspector", { timeout: 300_000 }, () => {
  it("edits each type of value with its control, refuses bad ones, and keys properties", async () => {
    const extras = `metadata/tags = ["red", 2]\nmetadata/note = "one\ntwo"\nposition = Vector2(3, 4)`;
    const files = {
      ...KITE,
      "kite.tscn": KITE["kite.tscn"].replace("position = Vector2(3, 4)", extras),
    };
    const { project, animator, reviewer } = await openTogether(files, linkTo("fly"));
    const scene = () => project.exported("kite.tscn");
    const node = (name) => eventually(async () => nodeIn(await scene(), name));
    await animator.item("Scene", "Bow").click();
    await reviewer.item("Scene", "Bow").click();

    await animator.enter("Position x", "abc");
    await animator.page.getByRole("alert").getByText("“abc” is not a number").waitFor();
    await animator.enter("Position x", "0,5");
    await eventually(() => reviewer.find("textbox", "Position x").inputValue()).toBe("0.5");
    const positionY = animator.find("textbox", "Position y");
    const { x, y } = (await positionY.boundingBox())!;
    await animator.hold({ x: x + 10, y: y + 10 }, { x: x + 30, y: y + 10 });
    await eventually(() => reviewer.find("textbox", "Position y").inputValue()).toBe("14");
    await animator.page.mouse.up();
    await node("Bow").toContain("position = Vector2(0.5, 14)");
    await positionY.press("Shift+ArrowDown");
    await node("Bow").toContain("position = Vector2(0.5, 4)");
    await animator.enter("Rotation", "90");
    await reviewer.find("checkbox", "Visible").click();
    await reviewer.page.getByLabel("Modulate", { exact: true }).fill("#ff0000");
    await animator.enter("Z Index", "3");
    await animator.find("button", "Entries of Metadata Tags").click();
    await animator.enter("Metadata Tags 0", "<b>blue</b>");
    await animator.find("textbox", "Metadata Note").fill("one\nthree");
    await animator.press("Tab");
    for (const line of [
      "position = Vector2(0.5, 4)",
      "rotation = 1.570796",
      "visible = false",
      "modulate = Color(1, 0, 0, 1)",
      "z_index = 3",
      'metadata/tags = ["<b>blue</b>", 2]',
      'metadata/note = "one\nthree"',
    ]) {
      await node("Bow").toContain(line);
    }
    await animator.enter("Z Index", "0");
    await node("Bow").not.toContain("z_index");
    await animator.expectAccessible();

    await animator.seek(1);
    await animator.find("button", "Key Visible").click();
    await eventually(async () => trackIn(await scene(), "fly", "Bow:visible")).toContain(
      '"update": 1, "values": [false]',
    );
    await reviewer.seek(0.7);
    await reviewer.item("Scene", "Sail").click();
    await eventually(() => reviewer.find("textbox", "Position x").inputValue()).toBe("14");
    await reviewer.enter("Position x", "99");
    await reviewer.press("Control+z");
    await reviewer.page.getByText("not keyed").waitFor({ state: "detached" });
    await eventually(() => reviewer.find("textbox", "Position x").inputValue()).toBe("14");
    await reviewer.enter("Position y", "9");
    await reviewer.find("button", "Key Position").click();
    await eventually(async () => trackIn(await scene(), "fly", "Sail:position")).toContain(
      "Vector2(14, 9)",
    );
    expect(timesIn(await scene(), "fly", "Sail:position")).toEqual([0, 0.5, 0.7, 1]);
    expect(nodeIn(await scene(), "Sail")).not.toContain("position");

    await animator.item("Scene", "Wind").click();
    await animator.find("combobox", "Stream").selectOption("gust.wav");
    await animator.find("slider", "Volume Db slider").press("ArrowLeft");
    await node("Wind").toContain('stream = ExtResource("3_gust")\nvolume_db = -1.0');
    await animator.item("Scene", "Tail").click();
    await animator.find("combobox", "Callback Mode Method").selectOption("Immediate");
    await node("Tail").toContain("callback_mode_method = 1");
  });

  it("keys the tracks that exist, and keeps RESET in step with the scene", async () => {
    const text = KITE["kite.tscn"]
      .replaceAll('"rest"', '"RESET"')
      .replace("Sail:skew", "Bow:position:x");
    const project = await newProject({ ...KITE, "kite.tscn": text });
    const tab = await project.open("Animator", "editor", linkTo("nine"));
    const track = (clip, path) =>
      eventually(async () => trackIn(await project.exported("kite.tscn"), clip, path));
    await tab.item("Scene", "Bow").click();
    await tab.press("Alt+k");
    await tab.enter("Position y", "7");
    await track("nine", "Bow:position:y").toMatch(/"bezier".*"points": PackedFloat32Array\(7, /);
    await track("RESET", "Bow:position:y").toContain('"points": PackedFloat32Array(4, ');

    await tab.item("Animations", "fly").click();
    await tab.press("Alt+k");
    await tab.enter("Position y", "5");
    await track("RESET", "Bow:position:y").toContain('"points": PackedFloat32Array(5, ');
    expect(nodeIn(await project.exported("kite.tscn"), "Bow")).toContain(
      "position = Vector2(3, 5)",
    );
  });

  it("sets modifiers up, with counts before their items", async () => {
    const files = { "crane.tscn": CRANE_3D, "flat.tscn": CRANE_2D };
    const { project, animator, reviewer } = await openTogether(
      files,
      "?file=crane.tscn&clip=reach",
    );
    const reach = () =>
      eventually(async () => nodeIn(await project.exported("crane.tscn"), "Reach"));
    await unfold(animator, "Skeleton");
    await animator.item("Scene", "Reach").click();
    await animator.enter("Max Iterations", "-1");
    await animator.page.getByRole("alert").getByText("must be from 0 to 10000").waitFor();
    await animator.enter("Max Iterations", "8");
    await animator.find("button", "Add Setting").click();
    await animator.find("combobox", "Setting 1 End Bone").selectOption("Boom");
    await animator.find("combobox", "Setting 1 Root Bone").selectOption("Base");
    await animator.find("combobox", "Setting 1 Target Node").selectOption("../../Crate");
    await animator.find("button", "Joint 0: Base").click();
    await animator.find("combobox", "Setting 1 Joint 0 Rotation Axis").selectOption("Z");
    await reach().toContain("settings/1/joints/0/rotation_axis = 2");

    await unfold(reviewer, "Skeleton");
    await reviewer.item("Scene", "Reach").click();
    await reviewer.find("button", "Remove Setting 0").click();
    await reach().toBe(`[node name="Reach" type="CCDIK3D" parent="Skeleton"]
max_iterations = 8
setting_count = 1
settings/0/target_node = NodePath("../../Crate")
settings/0/root_bone_name = "Base"
settings/0/root_bone = 0
settings/0/end_bone_name = "Boom"
settings/0/end_bone = 1
settings/0/joint_count = 2
settings/0/joints/0/rotation_axis = 2`);

    await animator.item("Files", "flat.tscn").click();
    await animator.item("Scene", "Skeleton").waitFor();
    await eventually(() => animator.find("button", "Add Setting").count()).toBe(0);
    await animator.item("Scene", "Skeleton").click();
    await animator.find("button", "Add Modification").click();
    const second = "Modification Stack Modification 1";
    await animator.find("combobox", `${second} Type`).selectOption("New LookAt");
    await animator.find("combobox", `${second} Bone`).selectOption("Boom/Jib");
    const flat = () => eventually(() => project.exported("flat.tscn"));
    await flat().toMatch(
      /LookAt" id="(\w+)"\]\nbone_index = 1\nbone2d_node = NodePath\("Boom\/Jib"\).*modification_count = 2\n.*modifications\/1 = SubResource\("\1"\)/s,
    );
    await animator.expectAccessible();
  });

  it("flags and remaps a track whose property is gone, and lays a sprite sheet out", async () => {
    const renamed = KITE["kite.tscn"]
      .replace("Sail:rotation", "Sail:turn")
      .replace("Sail:position", ".:lift");
    const { project, animator, reviewer } = await openTogether(
      { ...KITE, "kite.tscn": renamed },
      linkTo("fly"),
    );
    const scene = () => project.exported("kite.tscn");
    await reviewer.find("img", "Broken: Sail has no property turn").waitFor();
    const lift = reviewer.find("img", "Broken: Kite has no property lift");
    await lift.waitFor();
    await project.api.call(
      "PUT",
      `/projects/${project.id}/files/kite.gd`,
      "extends Node2D\nvar lift\n",
    );
    await lift.waitFor({ state: "detached" });
    await reviewer.find("button", "Remap…").click();
    await reviewer.enter("Replacement for Sail:turn", "Sail:rotation");
    await eventually(scene).toBe(renamed.replace("Sail:turn", "Sail:rotation"));

    await animator.item("Scene", "Sail").click();
    for (const _ of [0, 1]) await animator.find("button", "Key Frame").click();
    await eventually(async () => trackIn(await scene(), "fly", "Sail:frame")).toMatch(
      /\(0, 0.1\).*\[0, 1\]/,
    );
  });

  it("fixes tracks when nodes are renamed, moved and deleted, and remaps broken ones", async () => {
    const files = { "robot.tscn": ROBOT, "moves.tres": MOVES, "crane.tscn": CRANE_3D };
    const { project, animator, reviewer } = await openTogether(files, "?file=robot.tscn&clip=near");
    const scene = () => project.exported("robot.tscn");
    const paths = (file) => eventually(async () => pathsIn(await project.exported(file)));

    await reviewer.page.getByText("3 broken tracks").waitFor();
    await reviewer.find("img", "Broken: there is no node Old/Leg").waitFor();
    await reviewer.find("button", "Remap…").click();
    expect(await reviewer.find("combobox", "Replacement for Old/Leg").inputValue()).toBe("Leg");
    await reviewer.expectAccessible();
    await reviewer.enter("Replacement for Old/Leg", "Nowhere");
    await reviewer.page.getByRole("alert").getByText("there is no node Nowhere").waitFor();
    await reviewer.enter("Replacement for Old/Leg", "Leg");
    await paths("moves.tres").toEqual(["Body/Arm", "Leg", "Rig/Skeleton:Boom"]);
    await animator.page.getByText("broken track").waitFor({ state: "detached" });

    await animator.item("Scene", "Body").click();
    await animator.enter("Node name", "a/b");
    await animator.page.getByRole("alert").getByText("cannot name a node").waitFor();
    await animator.enter("Node name", "Leg");
    await animator.page.getByRole("alert").getByText("already has a child named “Leg”").waitFor();
    await animator.enter("Node name", "<i>Torso");
    await paths("moves.tres").toEqual(["<i>Torso/Arm", "Leg", "Rig/Skeleton:Boom"]);
    await reviewer.item("Scene", "Head").dragTo(reviewer.item("Scene", "<i>Torso"));
    await eventually(async () => nodeIn(await scene(), "Head")).toMatch(
      /parent="<i>Torso".*1, 0, -2, 0\)/s,
    );
    await paths("robot.tscn").toEqual(["<i>Torso/Arm", "%Head", "%Head/Eye", "Leg"]);

    await animator.item("Scene", "Leg").click();
    await animator.press("Delete");
    await animator.find("checkbox", "Delete its 2 tracks too").waitFor();
    await animator.find("button", "Delete node").click();
    await paths("robot.tscn").toEqual(["<i>Torso/Arm", "%Head", "%Head/Eye"]);
    await paths("moves.tres").toEqual(["<i>Torso/Arm", "Rig/Skeleton:Boom"]);

    // A node of an instanced scene is changed by an override, as in Godot.
    await unfold(animator, "Rig");
    await animator.item("Scene", "Crate").click();
    await animator.enter("Position x", "4");
    await eventually(async () => nodeIn(await scene(), "Crate")).toBe(
      '[node name="Crate" parent="Rig"]\ntransform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 4, 0.5, 0)',
    );
    expect(await scene()).toContain('[editable path="Rig"]');
    expect(await project.exported("crane.tscn")).toBe(CRANE_3D);
  });
});
