import { describe, expect, it } from "vitest";
import { PASSWORD } from "../support/api-client.ts";
import { eventually } from "../support/editor-page.ts";
import { newProject, openStrangersTab } from "../support/studio.ts";
import { KITE, linkTo, timesIn } from "./kite.ts";

async function openKite(reviewersRole = "editor") {
  const project = await newProject(KITE);
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "owner", linkTo("fly")),
    project.open("Reviewer", reviewersRole, linkTo("fly")),
  ]);
  const times = (path) =>
    eventually(async () => timesIn(await project.exported("kite.tscn"), "fly", path));
  return { project, animator, reviewer, times };
}

describe("working together", () => {
  it("names playheads, selections and drags, and follows a colleague until one takes over", async () => {
    const { project, animator, reviewer, times } = await openKite();
    await animator.seek(0.7);
    await reviewer.find("img", "Animator at 0.7 s").waitFor();
    await animator.hold(
      await animator.pointAt("Sail position", 0.5),
      await animator.pointAt("Sail position", 0.8),
    );
    await reviewer.find("img", "Animator is dragging 1 key at 0.8 s").waitFor();
    expect(await project.exported("kite.tscn")).toBe(KITE["kite.tscn"]);
    await animator.page.mouse.up();
    await reviewer.find("img", "Animator holds 1 key at 0.8 s").waitFor();
    await times("Sail:position").toEqual([0, 0.8, 1]);

    await reviewer.find("button", "Follow Animator").click();
    await eventually(() => reviewer.time()).toBe(0.7);
    await reviewer.expectAccessible();
    await animator.item("Animations", "nine").click();
    await animator.press("+");
    await animator.find("region", "Viewport").hover();
    await animator.page.mouse.wheel(0, -300);
    await reviewer.find("heading", "nine").waitFor();
    const zoomOf = async (tab) =>
      Math.round(Number(await tab.find("slider", "Playhead").getAttribute("data-scale")));
    await eventually(() => zoomOf(reviewer)).toBe(await zoomOf(animator));
    await animator.find("button", "Looping: off").click();
    await animator.press("d");
    await reviewer.find("button", "Pause").waitFor();
    await animator.press("s");

    await project.api.call("PUT", `/projects/${project.id}/files/other.tscn`, KITE["kite.tscn"]);
    await animator.item("Files", "other.tscn").click();
    await eventually(() => reviewer.page.url()).toContain("file=other.tscn");
    await reviewer.press("Escape");
    await reviewer.page.getByText("Following Animator").waitFor({ state: "detached" });
  });

  it("M4: undoes only one's own change, and tells of what a colleague deletes", async () => {
    const { animator, reviewer, times } = await openKite();
    await animator.dragKey("Sail position", 0.5, 0.7);
    await reviewer.dragKey("Sail rotation", 0.2, 0.4);
    await times("Sail:rotation").toEqual([0.4, 1.2]);
    await animator.press("Control+z");
    await times("Sail:position").toEqual([0, 0.5, 1]);
    await times("Sail:rotation").toEqual([0.4, 1.2]);

    await animator.find("img", "Reviewer holds 1 key at 0.4 s").waitFor();
    await animator.dragKey("Sail rotation", 0.4, 0.6);
    await reviewer.find("img", "Animator holds 1 key at 0.6 s").waitFor();
    await reviewer.press("Control+z");
    await reviewer.untilToast("A colleague has changed that since");
    await times("Sail:rotation").toEqual([0.6, 1.2]);

    await reviewer.hold(
      await reviewer.pointAt("Sail rotation", 0.6),
      await reviewer.pointAt("Sail rotation", 0.9),
    );
    await animator.press("Delete");
    await reviewer.untilToast("A colleague deleted 1 key that you had selected.");
    await reviewer.page.mouse.up();
    await times("Sail:rotation").toEqual([1.2]);
    await animator.choose(animator.item("Animations", "fly"), "Delete");
    await reviewer.untilToast("A colleague deleted the animation “fly”.");
    await reviewer.find("heading", "nine").waitFor();
    await animator.choose(animator.item("Files", "kite.tscn"), "Delete…");
    for (const tab of [animator, reviewer]) tab.tolerate(/status of 404/);
    await animator.find("button", "Delete file").click();
    await reviewer.untilToast("kite.tscn was deleted from the project.");
    await reviewer.page.getByText("No scene is open").waitFor();
  });

  it("M5: keeps offline edits through a reload, says so, and merges them", async () => {
    const project = await newProject(KITE);
    const animator = await project.join("Animator");
    await animator.interceptSockets();
    await animator.page.goto(project.url + linkTo("fly"));
    const reviewer = await project.open("Reviewer", "editor", linkTo("fly"));
    await animator.item("Tracks", "Sail position").waitFor();
    await animator.untilSaveState("Saved");
    await animator.goOffline();
    await animator.untilSaveState("Offline");
    await animator.dragKey("Sail position", 0.5, 0.7);
    await animator.untilSaveState("Offline, changes kept here");
    await reviewer.dragKey("Sail position", 1, 1.5);
    await reviewer.untilSaveState("Saved");
    const times = async () => timesIn(await project.exported("kite.tscn"), "fly", "Sail:position");
    expect(await times()).toEqual([0, 0.5, 1.5]);

    animator.page.on("dialog", (dialog) => dialog.accept());
    await animator.page.reload();
    animator.goOnline();
    await eventually(times).toEqual([0, 0.7, 1.5]);
    await animator.untilSaveState("Saved");
  });

  it("invites a viewer, who can look but not edit until promoted, and removes them", async () => {
    const project = await newProject(KITE);
    const animator = await project.open("Animator", "owner", linkTo("fly"));
    await animator.seek(0.5);
    await animator.find("button", "Copy Link to This Moment").click();
    await animator.untilToast("Link copied");
    const moment = await animator.page.evaluate(() => navigator.clipboard.readText());
    await animator.find("button", "Share").click();
    await animator.find("combobox", "Invite as").selectOption("Viewer");
    await animator.find("button", "Create invitation link").click();

    const guest = await openStrangersTab();
    const name = '<img src=x onerror="throw 1">';
    await guest.page.goto(await animator.find("textbox", "Invitation link").inputValue());
    await guest.page.getByLabel("Name").fill(name);
    await guest.page.getByLabel("Email").fill("guest@example.com");
    await guest.expectAccessible();
    await guest.enter("Password", PASSWORD);
    await guest.untilSaveState("View only");
    await guest.page.goto(moment);
    await guest.find("heading", "fly").waitFor();
    await eventually(() => guest.time()).toBe(0.5);
    await guest.dragKey("Sail position", 0.5, 0.8);
    await guest.press("Delete", "k");
    expect(await guest.selection()).toContain("at 0.5 s");
    expect(await guest.find("textbox", "Value x").isEditable()).toBe(false);
    expect(await project.exported("kite.tscn")).toBe(KITE["kite.tscn"]);

    await animator.expectAccessible();
    await animator.find("combobox", `Role of ${name}`).selectOption("Editor");
    await guest.untilSaveState("Saved");
    await guest.press("Delete");
    await eventually(async () =>
      timesIn(await project.exported("kite.tscn"), "fly", "Sail:position"),
    ).toEqual([0, 1]);
    guest.tolerate(/status of 404|WebSocket/);
    await animator.find("button", `Remove ${name}`).click();
    await animator.find("button", "Remove").click();
    await guest.page.getByText("This project is not open to you").waitFor();
    const reset = await project.api.call("POST", "/password-resets", {
      email: "guest@example.com",
    });
    await guest.page.goto(reset.url);
    await guest.enter("Password", "another long password");
    await guest.find("heading", "Projects").waitFor();
    await guest.find("button", "Account").click();
    await guest.find("menuitem", "Change your password…").click();
    await guest.page.getByLabel("Current password").fill("another long password");
    await guest.enter("New password", "a third long password");
    await guest.page.getByText("Your password is changed").waitFor();
    const credentials = { email: "guest@example.com", password: "a third long password" };
    expect((await project.api.send("POST", "/session", credentials)).status).toBe(200);

    await animator.find("button", "Account").click();
    await animator.find("menuitem", "API tokens…").click();
    await animator.enter("Name", "Nightly");
    const script = project.api.withToken(await animator.find("textbox", "Token").inputValue());
    const status = async () => (await script.send("GET", `/projects/${project.id}`)).status;
    expect(await status()).toBe(200);
    await animator.find("button", "Revoke Nightly").click();
    await eventually(status).toBe(401);
  });
});
