import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { type EditorPage, eventually, type Point } from "../support/editor-page.ts";
import { ModelBuilder } from "../support/model-builder.ts";
import { newProject } from "../support/studio.ts";
import { CRANE_2D, CRANE_3D, nodeIn } from "./crane.ts";
import { KITE, linkTo, timesIn, trackIn } from "./kite.ts";

async function openCrane(text: string, reviewerRole = "editor") {
  const project = await newProject({ "crane.tscn": text });
  const link = "?file=crane.tscn&clip=reach";
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "editor", link),
    project.open("Reviewer", reviewerRole, link),
  ]);
  return { animator, reviewer, scene: () => project.exported("crane.tscn") };
}

async function centerOf(tab: EditorPage, selector: string): Promise<Point> {
  const { x, y, width, height } = await tab.page
    .locator(selector)
    .evaluate((shape) => shape.getBoundingClientRect().toJSON());
  return { x: x + width / 2, y: y + height / 2 };
}

const mark = (tab, name) => centerOf(tab, `.mark[data-node$="${name}"]`);
const handle = (tab, name) => centerOf(tab, `.handle[data-name="${name}"] polygon`);
const shifted = ({ x, y }: Point, right: number, down: number) => ({ x: x + right, y: y + down });
const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
const field = (tab, name) =>
  eventually(async () => Number(await tab.find("textbox", name).inputValue()));
const numbersIn = (text: string) => /Array\((.*?)\)/.exec(text)?.[1].split(",").map(Number) ?? [];

/** Until the arm's tip is on its target. */
const untilReached = (tab) =>
  eventually(async () => distance(await mark(tab, "Tip"), await mark(tab, "Target"))).toBeLessThan(
    2,
  );

/** Takes the outer ring at its right, and turns it a quarter clockwise, snapped. */
async function turnQuarter(tab: EditorPage): Promise<void> {
  const ring = '.handle[data-name="Rotate"] polyline.halo';
  const center = await centerOf(tab, ring);
  const radius = await tab.page.locator(ring).evaluate((line) => line.getBBox().width / 2);
  await tab.page.keyboard.down("Control");
  await tab.drag(shifted(center, radius, 0), shifted(center, 0, radius));
  await tab.page.keyboard.up("Control");
}

describe("the viewport", { timeout: 300_000 }, () => {
  it("shows a 2D drag to a colleague as it goes, with IK following, and keys it once", async () => {
    const { animator, reviewer, scene } = await openCrane(CRANE_2D);
    for (const time of [1.5, 1]) {
      await animator.seek(time);
      await untilReached(animator);
    }
    await reviewer.seek(1);
    await reviewer.item("Scene", "Target").click();
    await field(reviewer, "Position y").toBe(0);
    await animator.item("Scene", "Target").click();
    await field(animator, "Position y").toBe(0);
    await animator.press("Alt+k");

    const start = await handle(animator, "Move Y");
    await animator.hold(start, shifted(start, 25, 40));
    await reviewer.page.getByText("Animator is moving this").waitFor();
    await field(reviewer, "Position y").toBeGreaterThan(5);
    await untilReached(animator);
    await untilReached(reviewer);
    expect(timesIn(await scene(), "reach", "Target:position")).toEqual([0, 2]);
    await animator.page.mouse.up();
    await eventually(async () => trackIn(await scene(), "reach", "Target:position")).toMatch(
      /\(0, 1, 2\).*Vector2\(120, -80\), Vector2\(120, \d+(\.\d)?\), Vector2\(120, 80\)/,
    );
    await animator.press("Control+z");
    await eventually(async () => timesIn(await scene(), "reach", "Target:position")).toEqual([
      0, 2,
    ]);

    // Escape gives a drag up. Without auto-key, an animated node waits to be keyed.
    await field(animator, "Position y").toBe(0);
    await animator.press("Alt+k");
    await animator.hold(start, shifted(start, 0, 40));
    await field(animator, "Position y").toBeGreaterThan(5);
    await animator.press("Escape");
    await animator.page.mouse.up();
    await field(reviewer, "Position y").toBe(0);
    await animator.drag(start, shifted(start, 0, -40));
    await animator.page.getByText("1 change not keyed").waitFor();
    await animator.expectAccessible();
    await animator.find("button", "Key").click();
    await eventually(async () => trackIn(await scene(), "reach", "Target:position")).toMatch(
      /Vector2\(120, -80\), Vector2\(120, -\d+(\.\d)?\), Vector2\(120, 80\)/,
    );

    // What is not animated changes in the scene.
    await animator.item("Scene", "Crate").click();
    await animator.press("e");
    await turnQuarter(animator);
    await eventually(async () => nodeIn(await scene(), "Crate")).toContain("rotation = 1.570796");
    await animator.press("r");
    const knob = await handle(animator, "Scale X");
    await animator.drag(knob, shifted(knob, 0, 36));
    await eventually(async () => nodeIn(await scene(), "Crate")).toContain(
      "scale = Vector2(1.5, 1)",
    );

    await animator.item("Scene", "Target").click();
    await animator.press("w");
    await animator.hold(await handle(animator, "Move"), start);
    await reviewer.choose(reviewer.item("Scene", "Target"), "Delete");
    await reviewer.find("button", "Delete node").click();
    await animator.untilToast("A colleague deleted the node “Target”.");
    await animator.page.mouse.up();
    await animator.untilToast("The node “Target” is no longer in the scene.");
    await eventually(scene).not.toContain("Target:position");
  });

  it("picks and poses 3D nodes, bones and IK targets, and shows onion skin and root motion", async () => {
    const { animator, reviewer, scene } = await openCrane(CRANE_3D, "viewer");
    await untilReached(animator);
    const dotAtStart = await centerOf(animator, ".root-motion circle");
    for (const time of [2, 0.5]) {
      await animator.seek(time);
      await eventually(async () =>
        distance(await centerOf(animator, ".root-motion circle"), dotAtStart),
      ).toBeGreaterThan(5);
      await untilReached(animator);
    }

    await animator.press("Alt+k");
    await animator.item("Scene", "Target").click();
    await field(animator, "Position x").toBe(0.6);
    const arrow = await handle(animator, "Move Y");
    await animator.hold(arrow, shifted(arrow, 0, 30));
    await field(animator, "Position y").toBeLessThan(1.4);
    await untilReached(animator);
    await animator.page.mouse.up();
    const targetKeys = async () => numbersIn(trackIn(await scene(), "reach", "Target"));
    await eventually(targetKeys).toHaveLength(15);
    const [time, , x, y, z] = (await targetKeys()).slice(5);
    expect([time, x, z]).toEqual([0.5, 0.6, 0]);
    expect(y).toBeLessThan(1.4);

    // The base stands upright at the start of the path, and the boom begins where it ends.
    await animator.page.mouse.click(dotAtStart.x, dotAtStart.y - 12);
    await eventually(() => animator.find("combobox", "Bone").inputValue()).toBe("0");
    await animator.find("combobox", "Bone").selectOption("Boom");
    await field(animator, "Bone Position y").toBe(0.5);
    await animator.find("button", "Rotate Mode").click();
    await turnQuarter(animator);
    await eventually(async () => trackIn(await scene(), "reach", "Skeleton:Boom")).toContain(
      "rotation_3d",
    );
    const boomKey = numbersIn(trackIn(await scene(), "reach", "Skeleton:Boom"));
    expect(boomKey[0]).toBe(0.5);
    expect(boomKey[5]).toBeCloseTo(Math.SQRT1_2, 4);

    // A viewer picks and looks, but gets no gizmo.
    await reviewer.item("Scene", "Crate").click();
    await reviewer.press("Shift+F");
    await reviewer.item("Scene", "Player").click();
    const canvas = reviewer.find("region", "Viewport").locator("canvas").first();
    await eventually(async () => {
      await canvas.click();
      return reviewer.item("Scene", "Crate").getAttribute("aria-selected");
    }).toBe("true");
    expect(await reviewer.page.locator(".handle").count()).toBe(0);
    const before = await mark(reviewer, "Target");
    await canvas.press("ArrowLeft");
    await eventually(async () => distance(await mark(reviewer, "Target"), before)).toBeGreaterThan(
      3,
    );

    await animator.find("button", "Onion Skin").click();
    const ghostColors = async () => {
      const url = await animator.page
        .locator(".onion-skin")
        .evaluate((ghosts) => ghosts.toDataURL());
      const pixels = await sharp(Buffer.from(url.split(",")[1], "base64"))
        .raw()
        .toBuffer();
      const colors = new Set();
      for (let at = 0; at < pixels.length; at += 4) {
        if (pixels[at + 3] > 40) colors.add(pixels[at] > pixels[at + 1] ? "red" : "green");
      }
      return [...colors].sort();
    };
    await eventually(ghostColors).toEqual(["green", "red"]);
    await animator.seek(0);
    await eventually(ghostColors).toEqual(["green"]);
  });

  it("selects, duplicates, poses and rigs by keyboard alone", async () => {
    const { animator, reviewer, scene } = await openCrane(CRANE_3D);
    const node = (name) => eventually(async () => nodeIn(await scene(), name));
    await untilReached(animator);
    await animator.press(
      "F6",
      "F6",
      "ArrowDown",
      "ArrowDown",
      "Enter",
      "Shift+ArrowDown",
      "Control+d",
    );
    await reviewer.item("Scene", "Crate2").waitFor();
    await animator.press("w", "1", "Shift+ArrowUp", "Shift+ArrowUp", "PageUp");
    await node("Crate2").toContain("0, 0, 1, 2, 0.7, -0.01)");
    await node("Target2").toContain("0, 0, 1, 0, 0.2, -0.01)");
    await animator.press("Control+z");
    await node("Crate2").toContain("2, 0.7, 0)");
    await node("Target2").toContain("0, 0.2, 0)");

    // A held key is one drag, which Escape gives up.
    await animator.page.keyboard.down("ArrowRight");
    await reviewer.page.getByText("Animator is moving this").waitFor();
    await animator.press("Escape");
    await animator.page.keyboard.up("ArrowRight");
    await animator.press("r", "Shift+PageUp");
    await node("Crate2").toContain("Transform3D(1.1, 0, 0, 0, 1.1, 0, 0, 0, 1.1, 2, 0.7, 0)");
    const before = await mark(animator, "Target");
    await animator.press("Shift+Alt+ArrowLeft");
    await eventually(async () => distance(await mark(animator, "Target"), before)).toBeGreaterThan(
      1,
    );

    await animator.press("Shift+F6", "Shift+F6", "Delete");
    await eventually(scene).not.toMatch(/Crate2|Target2/);
    await animator.press("Home", "ArrowDown", "Enter");
    await animator.find("combobox", "Bone").press("End");
    await animator.press("Tab", "Enter");
    await animator.enter("Name", "Claw");
    await node("Skeleton").toContain('bones/4/name = "Claw"\nbones/4/parent = 3');
    await animator.find("dialog", "Add a bone").waitFor({ state: "detached" });
    await animator.press("Alt+k", "e", "1", "Shift+ArrowLeft");
    const clawKey = async () => numbersIn(trackIn(await scene(), "reach", "Skeleton:Claw"));
    const half = (15 / 2) * (Math.PI / 180);
    await eventually(async () => (await clawKey())[5]).toBeCloseTo(Math.cos(half), 5);

    // Tab passes over the tabs of a dock, and so leaves it on the one that it shows.
    await animator.find("tab", "Timeline").press("Tab");
    await animator.page.locator("[aria-label='Go to Previous Keyframe']:focus").waitFor();
  });

  it("starts a scene from nothing, adds a node and a model, and animates them", async () => {
    const project = await newProject();
    const [animator, reviewer] = await Promise.all([
      project.join("Animator"),
      project.join("Reviewer"),
    ]);
    await Promise.all([animator, reviewer].map(({ page }) => page.goto(project.url)));
    await animator.find("button", "Start a new scene").click();
    await animator.enter("Name", "../stage");
    await animator.page.getByRole("alert").getByText("Type a name such as hero").waitFor();
    await animator.enter("Name", "main stage");
    await animator.item("Scene", "MainStage").click();
    await animator.press("Control+a");
    await animator.enter("Search", "meshinst");
    await reviewer.item("Scene", "MeshInstance3D").waitFor();

    await animator.find("button", "Key Position").click();
    await animator.enter("Name", "hop");
    await animator.item("Animations", "hop").waitFor();
    await animator.find("button", "Key Position").click();
    await animator.seek(1);
    await animator.press("Alt+k");
    await animator.enter("Position y", "1,5");
    const scene = () => project.exported("main%20stage.tscn");
    await eventually(async () => trackIn(await scene(), "hop", "MeshInstance3D")).toContain(
      "PackedFloat32Array(0, 1, 0, 0, 0, 1, 1, 0, 1.5, 0)",
    );
    expect(await scene()).toContain('[sub_resource type="BoxMesh"');

    await project.api.send(
      "PUT",
      `/projects/${project.id}/files/puppet.glb`,
      new ModelBuilder({ nodes: [{ name: "Flag", mesh: 0 }] }).glb(),
    );
    await reviewer.find("button", "Add Model or Scene…").click();
    await reviewer.item("Choices", "puppet.glb").click();
    await reviewer.find("button", "Add to scene").click();
    await animator.item("Scene", "puppet").click();
    await animator.press("Shift+K");
    await eventually(async () => trackIn(await scene(), "hop", "puppet")).toContain("position_3d");
    expect(nodeIn(await scene(), "puppet")).toMatch(/parent="\." instance=ExtResource/);
    expect(await scene()).toContain('type="PackedScene" path="res://puppet.glb"');
  });

  it("plays sound during playback, unless it is turned off", async () => {
    const tab = await (await newProject(KITE)).open("Animator", "editor", linkTo("nine"));
    await tab.page.evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      window.heard = [];
      AudioBufferSourceNode.prototype.start = function (...args) {
        window.heard.push(this.buffer.duration);
        start.apply(this, args);
      };
    });
    const heard = () => tab.page.evaluate(() => window.heard.splice(0));
    const playThrough = async () => {
      await tab.seek(0);
      await tab.press("d");
      await eventually(() => tab.time()).toBeGreaterThan(0.8);
      await tab.press("s");
      return heard();
    };
    await tab.find("button", "Play Sound").click();
    expect(await playThrough()).toEqual([]);
    await tab.find("button", "Play Sound").click();
    await eventually(playThrough).toEqual([expect.closeTo(0.5, 2)]);
  });
});
