import { readFile } from "node:fs/promises";
import { describe, expect, it } from "vitest";
import { eventually } from "../support/editor-page.ts";
import { newProject } from "../support/studio.ts";
import { KITE, linkTo, timesIn } from "./kite.ts";

const MARKUP = '<img src=x onerror="throw 1"> lands <b>late</b>';
const CHANGED = [0xf2, 0xb9, 0x55];

const LIBRARY = `[gd_resource type="AnimationLibrary" format=3]

[sub_resource type="Animation" id="Animation_wave"]
step = 0.1
tracks/0/type = "value"
tracks/0/path = NodePath("Cloth:rotation")
tracks/0/keys = {
"times": PackedFloat32Array(0, 0.5),
"transitions": PackedFloat32Array(1, 1),
"update": 0,
"values": [0.0, 1.0]
}

[resource]
_data = {
&"wave": SubResource("Animation_wave")
}
`;

const FLAG = `[gd_scene format=3]

[ext_resource type="AnimationLibrary" path="res://moves.tres" id="1_moves"]

[node name="Flag" type="Node2D"]

[node name="Cloth" type="Node2D" parent="."]

[node name="Player" type="AnimationPlayer" parent="."]
libraries = {
&"": ExtResource("1_moves")
}
`;

async function openKite(reviewersRole) {
  const project = await newProject(KITE);
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "editor", linkTo("fly")),
    project.open("Reviewer", reviewersRole, linkTo("fly")),
  ]);
  const times = (path) =>
    eventually(async () => timesIn(await project.exported("kite.tscn"), "fly", path));
  return { project, animator, reviewer, times };
}

async function pick(tab, button, item) {
  await tab.find("button", button).click();
  await tab.page.getByRole("menuitem", { name: item }).click();
}

async function write(tab, field, text) {
  await tab.find("textbox", field).fill(text);
  await tab.press("Enter");
}

async function startDraft(tab, name, file = "kite.tscn") {
  await pick(tab, "Drafts", `New Draft of ${file}`);
  await tab.enter("Name", name);
  await tab.find("region", "Draft").getByText(name).waitFor();
}

/** The colour that the timeline has painted at a time in a row. */
async function colorAt(tab, row, time) {
  return tab.page.locator(".timeline-keys canvas").evaluate(
    (canvas, { x, y }) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [
        ...canvas
          .getContext("2d")
          .getImageData(x - left, y - top, 1, 1)
          .data.slice(0, 3),
      ];
    },
    await tab.pointAt(row, time),
  );
}

/** Waits for a comment's pin to stand within a few pixels of a time. */
async function untilPinAt(tab, pin, time) {
  const { x } = await tab.pointAt("Sail position", time);
  await eventually(async () => Math.abs((await pin.boundingBox()).x - x)).toBeLessThan(8);
}

// Each is a long story in two tabs, which a busy machine must be given time to tell.
describe("review", { timeout: 300_000 }, () => {
  it("takes a clip through comment, fix on a draft, compare, merge, approve and restore", async () => {
    const { project, animator, reviewer, times } = await openKite("commenter");
    const pin = (tab, time) => tab.find("button", `Comment by Reviewer, ${time} s · Sail:position`);
    const status = (tab, label) => tab.item("Animations", "fly").getByRole("img", { name: label });

    await reviewer.clickKey("Sail position", 0.5);
    await reviewer.press("c");
    await reviewer.find("button", "Draw on the frame").click();
    const { x, y, width, height } = await reviewer.find("region", "Viewport").boundingBox();
    await reviewer.drag(
      { x: x + width / 2, y: y + height / 2 },
      { x: x + width / 2 + height / 4, y: y + height / 2 },
    );
    await write(reviewer, "Add a comment", MARKUP);
    await pick(reviewer, "Status: In progress", "Ask for Changes");
    await pin(animator, 0.5).click();
    await animator.find("list", "Threads").getByText(MARKUP).waitFor();
    await animator.find("img", "The comment’s drawing").waitFor();
    await status(animator, "Changes asked").waitFor();
    expect(await animator.time()).toBe(0.5);
    await animator.expectAccessible();
    const [thread] = (await project.api.call("GET", `/projects/${project.id}/threads`)).items;
    expect(thread.drawing.strokes[0].points.at(-1)).toEqual([
      expect.closeTo(0.25, 2),
      expect.closeTo(0, 2),
    ]);

    await startDraft(animator, "Earlier");
    await animator.dragKey("Sail position", 0.5, 0.3);
    await untilPinAt(animator, pin(animator, 0.3), 0.3);
    await write(animator, "Reply", "Moved it");
    await reviewer.page.getByText("Moved it").waitFor();
    await untilPinAt(reviewer, pin(reviewer, 0.5), 0.5);
    expect(await project.exported("kite.tscn")).toBe(KITE["kite.tscn"]);

    await reviewer.page.goto(animator.page.url());
    await reviewer.find("button", "Compare").click();
    await reviewer.find("button", "1 change").click();
    await reviewer.expectAccessible();
    await reviewer.find("button", "fly: Sail:position, 1 key moved").click();
    await eventually(() => reviewer.time()).toBe(0.3);
    await eventually(() => colorAt(reviewer, "Sail position", 0.3)).toEqual(CHANGED);
    const filesPicture = () => reviewer.find("figure", "kite.tscn").screenshot();
    const early = await filesPicture();
    await reviewer.seek(1);
    await eventually(async () => early.equals(await filesPicture())).toBe(false);
    await reviewer.find("button", "Ghost").click();
    await reviewer.find("region", "Viewport").getByText("Ghost: kite.tscn").waitFor();
    expect(await reviewer.find("button", "Merge…").isEnabled()).toBe(false);

    await animator.find("button", "Merge…").click();
    await animator.find("button", "Merge draft").click();
    await reviewer.untilToast("The draft “Earlier” was merged.");
    await times("Sail:position").toEqual([0, 0.3, 1]);
    expect(reviewer.page.url()).not.toContain("draft=");
    await pin(reviewer, 0.3).click();
    await reviewer.find("button", "Resolve thread").click();
    await pick(reviewer, "Status: Changes asked", "Approve");
    await status(animator, "Approved").waitFor();
    await pin(animator, 0.3).waitFor({ state: "detached" });

    await animator.find("tab", "History").click();
    await animator
      .find("listitem", "Version 2")
      .getByText("Merged from “Earlier” by Animator")
      .waitFor();
    await animator.find("button", "Preview Version 1").click();
    await animator.untilSaveState("Past version");
    await animator.dragKey("Sail position", 0.5, 0.8);
    expect(await animator.selection()).toContain("at 0.5 s");
    await animator.expectAccessible();
    await animator.find("button", "Restore").click();
    await eventually(() => project.exported("kite.tscn")).toBe(KITE["kite.tscn"]);
    await reviewer.find("button", "Status: In progress").waitFor();
    await reviewer.find("button", "Show resolved threads").click();
    await untilPinAt(reviewer, pin(reviewer, 0.5), 0.5);
  });

  it("edits a draft together, discards and reopens it, and merges with a side for each conflict", async () => {
    const { animator, reviewer, times } = await openKite("editor");
    await startDraft(animator, "Slower");
    await animator.dragKey("Sail position", 0.5, 0.7);
    await animator.dragKey("Sail rotation", 0.2, 0.5);
    await reviewer.dragKey("Sail position", 0.5, 0.3);
    await reviewer.dragKey("Sail rotation", 0.2, 0.4);
    await pick(reviewer, "Drafts", "Slower");
    await reviewer.find("img", "Animator holds 1 key at 0.5 s").waitFor();
    await reviewer.dragKey("Sail position", 1, 1.5);
    await animator.find("img", "Reviewer holds 1 key at 1.5 s").waitFor();

    await pick(animator, "Draft actions", "Discard");
    await animator.find("button", "Discard draft").click();
    await reviewer.untilToast("The draft “Slower” was discarded.");
    await pick(reviewer, "Drafts", "All Drafts");
    await reviewer.find("button", "Reopen Slower").click();
    await reviewer.find("button", "Merge…").click();
    await reviewer
      .find("group", /Sail:position/)
      .getByLabel("Keep the draft’s")
      .check();
    await reviewer.find("button", "Merge draft").click();
    await reviewer.page.getByText("Choose a side for 1 more conflict.").waitFor();
    await reviewer.expectAccessible();
    await reviewer
      .find("group", /Sail:rotation/)
      .getByLabel("Keep the file’s")
      .check();
    await reviewer.find("button", "Merge draft").click();
    await times("Sail:position").toEqual([0, 0.7, 1.5]);
    await times("Sail:rotation").toEqual([0.4, 1.2]);
  });

  it("drafts a library from the scene that plays it, and edits and deletes a comment by keyboard", async () => {
    const project = await newProject({ "moves.tres": LIBRARY, "flag.tscn": FLAG });
    const animator = await project.open("Animator", "editor", "?file=flag.tscn&clip=wave");
    await animator.item("Tracks", "Cloth rotation").waitFor();
    await startDraft(animator, "Wider", "moves.tres");
    await animator.dragKey("Cloth rotation", 0.5, 0.8);
    await animator.press("Escape", "c");
    await animator.find("combobox", "Pin to").selectOption("Track Cloth:rotation");
    await animator.find("button", "Draw on the frame").press("Enter");
    await animator.page.locator(".sketch-pad:focus").waitFor();
    await animator.press("Space", "Shift+ArrowRight", "ArrowDown", "Space", "Escape");
    await write(animator, "Add a comment", "Too stif");
    await animator.find("button", "Comment actions").press("Enter");
    await animator.find("menuitem", "Edit").press("Enter");
    await animator.page.locator("textarea:focus").waitFor();
    await animator.press("f", "Enter");
    await animator.page.getByText("edited").waitFor();
    await animator.find("button", "Merge…").click();
    await animator.find("button", "Merge draft").click();
    await animator.untilToast("You are now on moves.tres itself.");
    expect(await project.exported("moves.tres")).toContain("PackedFloat32Array(0, 0.8)");

    const [thread] = (await project.api.call("GET", `/projects/${project.id}/threads`)).items;
    expect(thread.drawing.strokes[0].points.flat()).toEqual([0, 0, 0.05, 0, 0.05, 0.01]);
    await animator.find("tab", "Curves").click();
    await animator.find("button", "Comment by Animator, Cloth:rotation").press("Enter");
    await animator.page.getByText("Too stiff", { exact: true }).waitFor();
    await pick(animator, "Comment actions", "Delete");
    await animator.find("button", "Delete comment").click();
    await animator.page.getByText("No comments yet").waitFor();
  });

  it("names, compares and downloads versions, recovers a file, and lets a viewer only look", async () => {
    const { project, animator, reviewer, times } = await openKite("viewer");
    await animator.clickKey("Sail rotation", 1.2);
    await animator.press("c");
    await write(animator, "Add a comment", "Needed?");
    await reviewer.find("button", /^Comment by Animator/).click();
    await reviewer.page.getByText("To comment, ask an owner").waitFor();
    expect(await reviewer.find("button", "Resolve thread").count()).toBe(0);
    await animator.press("Escape", "Delete", "Shift+H");
    await reviewer.page.getByText("Its key was deleted.").waitFor();
    await animator.find("button", "Save a Named Version…").click();
    await animator.enter("Name", MARKUP);

    await reviewer.find("tab", "History").click();
    const change = reviewer.find("listitem", MARKUP).getByRole("listitem");
    await change.getByText("Sail:rotation, 1 key removed").waitFor();
    await change.getByRole("img", { name: "Animator" }).waitFor();
    await reviewer.find("button", "Compare with Version 1").click();
    await reviewer.find("button", "1 change").waitFor();
    await animator.dragKey("Sail position", 0.5, 0.7);
    await reviewer.find("button", "2 changes").waitFor();
    const downloading = reviewer.page.waitForEvent("download");
    await pick(reviewer, "Actions for Version 1", "Download");
    expect(await readFile(await (await downloading).path(), "utf8")).toBe(KITE["kite.tscn"]);

    for (const tab of [animator, reviewer]) tab.tolerate(/status of 404/);
    await project.api.call("DELETE", `/projects/${project.id}/files/kite.tscn`);
    await animator.find("button", "Deleted files").click();
    await animator.find("button", "Recover kite.tscn").click();
    await reviewer.find("listitem", MARKUP).waitFor();
    await times("Sail:position").toEqual([0, 0.7, 1]);

    await project.api.call("PUT", `/projects/${project.id}/files/sheet.png`, Buffer.of(0));
    await reviewer.choose(reviewer.item("Files", "sheet.png"), "Show History");
    await reviewer.find("list", "Versions of sheet.png").getByLabel("Preview Version 1").click();
    const picture = reviewer.find("img", "sheet.png");
    await eventually(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  });
});
