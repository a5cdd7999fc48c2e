import { describe, expect, it } from "vitest";
import { eventually } from "../support/editor-page.ts";
import { newProject } from "../support/studio.ts";
import { FLAGGED_SCRIPT, KITE, linkTo, trackIn } from "./kite.ts";

const CALLS = "Root Functions";

async function openKite() {
  const project = await newProject({ ...KITE, "kite.gd": FLAGGED_SCRIPT });
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "editor", linkTo("fly")),
    project.open("Reviewer", "editor", linkTo("fly")),
  ]);
  const verdicts = () =>
    reviewer.page
      .locator(".call-log li")
      .evaluateAll((lines) => lines.map((line) => line.dataset.kind));
  return { project, animator, reviewer, verdicts };
}

describe("method calls in the editor", () => {
  it("R4: shows each verdict with its reason, flags in one click, and rewinds effects", async () => {
    const { project, animator, reviewer, verdicts } = await openKite();
    await eventually(verdicts).toEqual(["ran", "print", "blocked", "missing", "failed"]);
    const { x, y } = await reviewer.pointAt(CALLS, 0.8);
    await reviewer.page.mouse.move(x, y);
    await reviewer.page
      .getByRole("tooltip")
      .getByText("kite.gd:8: vanish is not flagged")
      .waitFor();

    await reviewer.seek(0.7);
    await reviewer.page.waitForLoadState("networkidle");
    const before = await reviewer.viewportPicture();
    await reviewer.seek(0.8);
    const blocked = await reviewer.viewportPicture();
    await animator.clickKey(CALLS, 0.8);
    await animator.expectAccessible();
    await animator.find("button", "Allow in previews").click();
    await eventually(() => project.exported("kite.gd")).toContain(
      "# @editor_allow_animation_call\nfunc vanish",
    );
    await eventually(verdicts).toEqual(["ran", "print", "ran", "missing", "failed"]);
    await eventually(async () => blocked.equals(await reviewer.viewportPicture())).toBe(false);
    await reviewer.seek(0.7);
    await eventually(async () => before.equals(await reviewer.viewportPicture())).toBe(true);

    await animator.find("checkbox", "Muted in previews").click();
    await eventually(verdicts).toContain("muted");
    await animator.seek(1.8);
    await animator.press("k");
    await animator.item("Methods", /^flash\(strength: int\)/).click();
    await animator.enter("strength", "7");
    await reviewer.find("list", "Calls and prints").getByText("flash 7").waitFor();
    expect(trackIn(await project.exported("kite.tscn"), "fly", ".")).toMatch(
      /"args": \[7\], "method": &"flash"/,
    );
  });

  it("F7: edits a script together, with errors in place and verdicts that change during playback", async () => {
    const { project, animator, reviewer, verdicts } = await openKite();
    await reviewer.item("Files", "kite.gd").click();
    await reviewer.find("button", "Looping: off").click();
    await reviewer.find("button", "Play").click();
    await animator.find("button", "kite.gd:6").click();
    await eventually(() => animator.page.locator(".cm-activeLine").textContent()).toContain(
      "print(",
    );

    await animator.press("Control+Home");
    await animator.page.keyboard.insertText("#");
    await eventually(verdicts).toEqual(["blocked", "blocked", "blocked", "blocked"]);
    await reviewer.find("button", /Line 4: .*needs @tool/).waitFor();
    await reviewer.page.locator(".cm-lintRange-error").first().waitFor();
    await reviewer.page.locator(".cm-ySelectionInfo").getByText("Animator").waitFor();
    await reviewer.find("button", "Pause").click();
    await reviewer.expectAccessible();

    await reviewer.find("textbox", /^kite.gd/).press("Control+End");
    await reviewer.page.keyboard.insertText("func absent():\n\tpass\n");
    await animator.press("Control+z");
    await eventually(verdicts).toEqual(["ran", "print", "blocked", "blocked", "failed"]);
    await eventually(() => project.exported("kite.gd")).toBe(
      `${FLAGGED_SCRIPT}func absent():\n\tpass\n`,
    );

    const builtIn = `[gd_scene format=3]

[sub_resource type="GDScript" id="own"]
script/source = "extends Node"

[node name="Lamp" type="Node"]
script = SubResource("own")
`;
    await project.api.call("PUT", `/projects/${project.id}/files/lamp.tscn`, builtIn);
    for (const tab of [animator, reviewer]) {
      await tab.item("Files", "lamp.tscn").click();
      await tab.choose(tab.item("Scene", "Lamp"), "Open Script");
    }
    const source = (tab) => tab.find("textbox", /^lamp.tscn/);
    await source(animator).press("Control+End");
    await animator.page.keyboard.type("\nfunc glow():\npass");
    await eventually(() => project.exported("lamp.tscn")).toContain("func glow():\n\tpass");
    await source(reviewer).getByText("pass").waitFor();
    await source(reviewer).press("Control+Home");
    await reviewer.page.keyboard.insertText("@tool\n");
    await source(animator).getByText("@tool").waitFor();
    await animator.press("Control+z");
    await eventually(() => project.exported("lamp.tscn")).not.toContain("pass");
    expect(await project.exported("lamp.tscn")).toContain('"@tool\nextends Node');
  });
});
