import { describe, expect, it } from "vitest";
import { eventually } from "../support/editor-page.ts";
import { PUPPET, PUPPET_WITHOUT_TREE } from "../support/puppet.ts";
import { newProject } from "../support/studio.ts";

async function openPuppet(text = PUPPET, reviewersRole = "editor") {
  const project = await newProject({
    "puppet.tscn": text,
    "tree.gd": "extends AnimationTree\n\nvar speed := 0.0\n",
  });
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "editor", "?file=puppet.tscn"),
    project.open("Reviewer", reviewersRole, "?file=puppet.tscn"),
  ]);
  for (const tab of [animator, reviewer]) await tab.find("tab", "Graphs").click();
  return {
    project,
    animator,
    reviewer,
    file: () => eventually(() => project.exported("puppet.tscn")),
  };
}

const part = (tab, name) => tab.find("group", name);
const status = (tab) => eventually(() => tab.find("status", "Tree status").textContent());

async function centreOf(locator) {
  await locator.waitFor();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Clicks a node where it has no control. */
const select = (tab, name) => part(tab, name).locator(".node-name").click();

async function add(tab, label) {
  await tab.find("button", "Add").click();
  await tab.find("menuitem", label).click();
}

async function connect(tab, from, target) {
  await part(tab, from).hover();
  await tab.drag(await centreOf(part(tab, from).locator(".source")), await centreOf(target));
}

describe("graphs", () => {
  it("builds a state machine from nothing, by pointer and by keyboard", async () => {
    const { animator, reviewer, file } = await openPuppet(PUPPET_WITHOUT_TREE);
    await animator.find("button", "StateMachine").click();
    await add(animator, "idle");
    await part(reviewer, "State idle").waitFor();
    await add(reviewer, "walk");
    await part(animator, "State walk").waitFor();
    await connect(animator, "State Start", part(animator, "State idle"));
    await file().toMatch(/transitions = \["Start", "idle", SubResource/);
    await file().toMatch(
      /type="AnimationTree".*\nanim_player = NodePath\("..\/Player"\)\ntree_root = Sub/,
    );

    await reviewer.find("button", "Travel to idle").waitFor();
    await part(reviewer, "State idle").press("Enter");
    await reviewer.find("button", "Add Transition").press("Enter");
    await reviewer.find("menuitem", "walk").press("Enter");
    await reviewer.enter("Xfade time", "-1");
    await reviewer.page.getByRole("alert").getByText("cannot be less than 0").waitFor();
    await reviewer.enter("Xfade time", "0,5");
    await reviewer.find("combobox", "Advance mode").selectOption("Auto");
    await reviewer.enter("Advance condition", "moving");
    await reviewer.find("combobox", "Xfade curve").selectOption("Ease In");
    await file().toMatch(
      /xfade_time = 0.5\nadvance_mode = 2\nadvance_condition = &"moving"\nxfade_curve = Sub/,
    );
    await reviewer.page.getByText("Shape and points").click();
    await reviewer.enter("Xfade curve Point 1 left slope", "3");
    await file().toContain("Vector2(1, 1), 3.0, 0.0, 0, 0]");
    await reviewer.expectAccessible();

    await animator.find("checkbox", "conditions/moving").click();
    await status(animator).toBe("In walk, from idle, because moving is on.");

    await select(animator, "State walk");
    await animator.enter("Node name", "a/b");
    await animator.page.getByRole("alert").getByText("cannot name a node").waitFor();
    await animator.enter("Node name", '<b>"go"<b>');
    await part(reviewer, 'Transition from idle to <b>"go"<b>').waitFor({ state: "attached" });
    await part(animator, 'State <b>"go"<b>').press("Delete");
    await reviewer.untilToast(/A colleague deleted the connection from idle/);
    await file().not.toMatch(/moving|Curve|animation = &"walk"/);
    await animator.press("Control+z");
    await file().toContain('advance_condition = &"moving"');
  });

  it("M1, M5: keeps a transition drawn offline to a state that a colleague renames and moves", async () => {
    const { project, animator, reviewer, file } = await openPuppet();
    await reviewer.interceptSockets();
    await reviewer.page.goto(`${project.url}?file=puppet.tscn`);
    await reviewer.find("tab", "Graphs").click();
    await part(reviewer, "State Move").waitFor();
    await reviewer.goOffline();
    await connect(reviewer, "State Strafe", part(reviewer, "State Move"));
    await connect(animator, "State Idle", part(animator, "State Strafe"));
    await select(animator, "State Move");
    await animator.press("ArrowDown", "F2");
    await animator.enter("Name", "Go");
    await file().toContain("parameters/Go/Mix/blend_amount = 0.25");
    reviewer.goOnline();
    await file().toContain('"Strafe", "Go", SubResource');
    await file().toContain('"Idle", "Strafe", SubResource');
    await file().toContain("states/Go/position = Vector2(660, 105)");
  });

  it("groups states, travels into the group, and drives what an expression reads", async () => {
    const scripted = PUPPET.replace(
      "\n[sub_",
      '\n[ext_resource type="Script" path="res://tree.gd" id="1"]\n\n[sub_',
    );
    const { animator, reviewer, file } = await openPuppet(`${scripted}script = ExtResource("1")\n`);
    await add(animator, "Add StateMachine");
    await animator.find("combobox", "State machine type").selectOption("Grouped");
    await connect(animator, "State Idle", part(animator, "State StateMachine"));
    await animator.find("combobox", "Advance mode").selectOption("Auto");
    await animator.enter("Advance expression", "speed > 2");
    await animator.find("button", "Open StateMachine").click();
    await add(animator, "wave");
    await connect(animator, "State Start", part(animator, "State wave"));
    await file().toMatch(/state_machine_type = 2\n[^[]*\["Start", "wave"/);

    await animator.find("button", "Travel to wave").click();
    await status(animator).toMatch(/^In wave, from Start/);
    await reviewer.enter("speed", "2,5");
    await status(reviewer).toBe("In StateMachine, from Idle, because speed > 2 holds.");
  });

  it("wires and filters a blend tree, and shows its faults and weights", async () => {
    const { animator, reviewer, file } = await openPuppet();
    await animator.find("img", "Mix: Connect a node to “blend”.").waitFor();
    const before = await animator.viewportPicture();
    for (const tab of [animator, reviewer]) await tab.find("button", "Open Move").click();
    await connect(animator, "Node Run", part(animator, "Node Mix").locator(".target").last());
    await file().toContain('&"Mix", 0, &"Walk", &"Mix", 1, &"Run"]');
    await part(animator, "Node Mix").getByRole("img").waitFor({ state: "detached" });

    await animator.find("button", "Root").click();
    await animator.find("button", "Travel to Move").click();
    await status(animator).toBe("In Move, from Idle, because it lies on the way to Move.");
    await select(animator, "State Move");
    await animator.press("o");
    await part(animator, "Node Run").getByText("25%").waitFor();
    await animator.enter("Mix/blend_amount", "0,9");
    await part(animator, "Node Walk").getByText("10%").waitFor();
    await eventually(async () => before.equals(await animator.viewportPicture())).toBe(false);
    await file().toContain("blend_amount = 0.25");
    await animator.find("button", "Save as Initial Values").click();
    await file().toContain("blend_amount = 0.9");
    await animator.find("button", "Stop the Tree").click();

    await select(reviewer, "Node Mix");
    await part(animator, "Node Mix").getByText("Reviewer").waitFor();
    await reviewer.find("checkbox", "Filter enabled").click();
    await reviewer.find("checkbox", "Body:position").click();
    await file().toContain('filter_enabled = true\nfilters = ["Body:position"]');
    await add(reviewer, "Add Transition");
    await reviewer.find("combobox", "Input state_1").selectOption("Mix");
    await file().toContain('&"Transition", 1, &"Mix"');
    await reviewer.find("button", "Delete input 0").click();
    await file().toContain('&"Transition", 0, &"Mix"');
    await reviewer.expectAccessible();
    await select(reviewer, "Node Mix");
    await reviewer.find("combobox", "Input in").selectOption("Transition");
    await reviewer.untilToast(/would make a cycle/);

    await animator.find("button", "Root").click();
    await select(animator, "State Move");
    await animator.press("Delete");
    await reviewer.untilToast("A colleague deleted “Move”.");
    await part(reviewer, "State Idle").waitFor();
  });

  it("drives a 1D blend space and a OneShot for a colleague who follows", async () => {
    const { animator, reviewer, file } = await openPuppet();
    await reviewer.find("tab", "Timeline").click();
    await reviewer.find("button", "Follow Animator").click();
    await add(animator, "Add BlendSpace1D");
    await animator.find("button", "Travel to BlendSpace1D").click();
    await part(animator, "State BlendSpace1D").press("o");
    await add(animator, "idle");
    await animator.find("button", "Point 0: idle").waitFor();
    await add(animator, "run");
    await file().toMatch(/blend_point_0\/pos = 0.0\n.*\nblend_point_1\/pos = 1.0/);
    await animator.enter("blend_position", "0,25");
    await reviewer.find("button", "Point 1: run").getByText("25%").waitFor();

    await animator.find("button", "Expand Bottom Panel").click();
    await animator.find("button", "Root").click();
    await animator.find("button", "Open Move").click();
    await add(animator, "Add OneShot");
    await animator.find("combobox", "Input shot").selectOption("Run");
    await animator.find("combobox", "Input in").selectOption("Walk");
    await select(animator, "Node output");
    await animator.find("combobox", "Input output").selectOption("OneShot");
    await file().toContain('&"output", 0, &"OneShot"');
    await animator.find("button", "Root").click();
    await animator.find("button", "Travel to Move").click();
    await animator.find("button", "Open Move").click();
    await part(reviewer, "Node Walk").getByText("100%").waitFor();
    await animator.find("button", "Fire: OneShot/request").first().click();
    await part(reviewer, "Node Run").getByText("100%").waitFor();
    await animator.find("button", "Abort: OneShot/request").first().click();
    await part(reviewer, "Node Walk").getByText("100%").waitFor();
  });

  it("edits a blend space, which a viewer can drive but not change", async () => {
    const { animator, reviewer, file } = await openPuppet(PUPPET, "viewer");
    await reviewer.find("button", "Travel to Strafe").click();
    for (const tab of [animator, reviewer]) await tab.find("button", "Open Strafe").click();
    const point = (tab, name) => tab.find("button", `Point ${name}`);
    await point(reviewer, "2: run").getByText("50%").waitFor();
    await reviewer.find("button", /^Blend position/).press("ArrowUp");
    await point(reviewer, "2: run").getByText("55%").waitFor();
    await point(reviewer, "2: run").click();
    await reviewer.press("ArrowLeft", "Delete");
    expect(await reviewer.find("combobox", "Animation").isDisabled()).toBe(true);
    expect(await reviewer.find("button", "Add").count()).toBe(0);
    await reviewer.find("button", "Stop the Tree").click();
    await reviewer.expectAccessible();
    await file().toBe(PUPPET);

    const [top, corner] = await Promise.all(
      ["2: run", "0: idle"].map((name) => centreOf(point(animator, name))),
    );
    await animator.hold(top, { x: corner.x, y: top.y });
    await eventually(async () => (await centreOf(point(reviewer, "2: run"))).x).toBeCloseTo(
      corner.x,
      0,
    );
    await animator.page.mouse.up();
    await file().toContain("blend_point_2/pos = Vector2(-1, 1)");

    await animator.press("Escape");
    await animator.find("checkbox", "Auto triangles").click();
    await add(animator, "wave");
    await point(animator, "3: wave").waitFor();
    await animator.enter("Position x", "0,5");
    for (const name of ["1: walk", "2: run"])
      await point(animator, name).click({ modifiers: ["Shift"] });
    await animator.press("Shift+T");
    await file().toContain(
      "blend_point_3/pos = Vector2(0.5, 0)\ntriangles = PackedInt32Array(0, 1, 2, 1, 2, 3)",
    );
  });
});
