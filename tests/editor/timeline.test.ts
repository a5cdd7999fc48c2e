import { readFile } from "node:fs/promises";
import { describe, expect, it } from "vitest";
import { eventually } from "../support/editor-page.ts";
import { newProject } from "../support/studio.ts";
import { KITE, linkTo, timesIn, trackIn } from "./kite.ts";

async function openKite(clip: string) {
  const project = await newProject(KITE);
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "editor", linkTo(clip)),
    project.open("Reviewer", "editor", linkTo(clip)),
  ]);
  const scene = () => project.exported("kite.tscn");
  const times = (path, name = clip) => eventually(async () => timesIn(await scene(), name, path));
  const track = (path, name = clip) => eventually(async () => trackIn(await scene(), name, path));
  return { animator, reviewer, scene, times, track };
}

describe("the timeline", () => {
  it("moves, box-selects, scales, ripples, duplicates and pastes keys, across clips too", async () => {
    const { animator, reviewer, times, track } = await openKite("fly");
    await animator.dragKey("Sail position", 0.5, 0.63);
    await times("Sail:position").toEqual([0, 0.6, 1]);
    await reviewer.clickKey("Sail position", 0.6);
    await eventually(() => reviewer.selection()).toBe("Sail position at 0.6 s: Vector2(10, 5)");
    await reviewer.press("Escape");

    await animator.drag(
      await animator.pointAt("Sail position", 0.4),
      await animator.pointAt("Sail rotation", 1.4),
    );
    await eventually(() => animator.selection()).toBe("3 keys on 2 tracks at 0.6 to 1.2 s");
    await animator.press("Alt+s");
    await animator.enter("Scale ratio", "0,5");
    await times("Sail:position").toEqual([0, 0.6, 0.8]);
    await times("Sail:rotation").toEqual([0.2, 0.9]);
    await animator.page.keyboard.down("Alt");
    await animator.dragKey("Sail rotation", 0.9, 1.2);
    await animator.page.keyboard.up("Alt");
    await times("Sail:position").toEqual([0, 0.6, 1]);

    await animator.press("Escape", "Shift+R");
    await animator.dragKey("Sail position", 0.6, 0.8);
    await times("Sail:position").toEqual([0, 0.8, 1.2]);
    await animator.press("Shift+R");
    await animator.clickKey("Sail position", 0);
    await animator.press("Shift+Delete");
    await times("Sail:position").toEqual([0, 0.4]);

    await animator.clickKey("Sail position", 0.4);
    await animator.seek(1.5);
    await animator.press("Control+d", "Control+c");
    await times("Sail:position").toEqual([0, 0.4, 1.5]);
    await animator.item("Animations", "rest").click();
    await animator.press("Control+v");
    await times("Sail:position", "rest").toEqual([0]);
    await track("Sail:position", "rest").toContain("Vector2(20, 0)");
  });

  it("adds, keys, reorders, disables, retargets and filters tracks", async () => {
    const { animator, reviewer, scene, track } = await openKite("fly");
    await animator.find("button", "Add Track…").click();
    await animator.item("Nodes", "Bow").click();
    await animator.item("Properties", "position, Vector2").click();
    await animator.expectAccessible();
    await animator.find("button", "Add track").click();
    await reviewer.item("Tracks", "Bow position").waitFor();
    await animator.seek(0.3);
    await animator.press("k");
    await track("Bow:position").toMatch(/\(0\.3\).*Vector2\(3, 4\)/);

    await animator.enter("Value x", "abc");
    await animator.page.getByRole("alert").getByText("“abc” is not a number").waitFor();
    await animator.enter("Value x", "0,5");
    await track("Bow:position").toContain("Vector2(0.5, 4)");

    const between = await animator.pointAt("Sail position", 0.8);
    await animator.page.mouse.dblclick(between.x, between.y);
    await track("Sail:position").toMatch(/Vector2\(10, 5\), Vector2\(16, 2\), Vector2\(20, 0\)/);

    async function openSettings() {
      const row = animator.item("Tracks", "Sail rotation");
      await row.hover();
      await row.getByRole("button").click();
    }
    for (const choice of ["Cubic", "Discrete", "Clamp Loop Interp", "Enabled", "Move Track Up"]) {
      await openSettings();
      await animator.find("menuitem", new RegExp(`^${choice}( ?Alt.*)?$`)).click();
    }
    await track("Sail:rotation").toMatch(/^tracks\/0/);
    for (const line of ["interp = 2", '"update": 1', "loop_wrap = false", "enabled = false"]) {
      await track("Sail:rotation").toContain(line);
    }

    await openSettings();
    await animator.find("menuitem", "Change Target…").click();
    await animator.item("Nodes", "Bow").click();
    await animator.item("Properties", "skew, float").click();
    await animator.find("button", "Change target").click();
    await track("Bow:skew").toContain("0.2, 1.2");

    const headerOf = async (name) => ({ ...(await reviewer.pointAt(name, 0)), x: 380 });
    await reviewer.item("Tracks", "Bow skew").waitFor();
    await reviewer.drag(await headerOf("."), await headerOf("Bow"));
    await eventually(scene).toMatch(/"fly"[^[]*tracks\/0\/type = "method"/);
    await reviewer.page.getByLabel("Filter tracks").fill("bow sk");
    await eventually(() => reviewer.find("tree", "Tracks").getByRole("treeitem").count()).toBe(2);
  });

  it("sets length, looping, markers and a loop range, in seconds or frames, by keyboard", async () => {
    const { animator, reviewer, scene, times } = await openKite("fly");
    await animator.enter("Animation length", "0");
    await animator.page.getByRole("alert").getByText("at least 0.001").waitFor();
    await animator.find("combobox", "Time unit").selectOption("FPS");
    await animator.find("textbox", "Animation length").press("Escape");
    await animator.enter("Animation length", "30");
    await animator.find("button", "Looping: off").click();
    await eventually(scene).toMatch(/"fly"\nlength = 3.0\n(.*\n)?loop_mode = 1/);

    await animator.find("tree", "Tracks").focus();
    await animator.press("ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "Alt+ArrowRight");
    await times("Sail:position").toEqual([0, 0.6, 1]);

    await animator.press("Shift+Alt+D", "m");
    await animator.enter("Name", "<b>lift</b>");
    const marker = reviewer.find("button", "Marker <b>lift</b> at 0.2 s");
    const { x, y } = (await marker.boundingBox())!;
    const step = (await reviewer.pointAt("Sail", 1)).x - (await reviewer.pointAt("Sail", 0)).x;
    await reviewer.drag({ x: x + 8, y: y + 6 }, { x: x + 8 + step, y: y + 6 });
    await eventually(scene).toMatch(/"name": &"<b>lift<\/b>",\n"time": 1.2/);
    await animator.find("button", "Marker <b>lift</b> at 1.2 s").press("Shift+F10");
    await animator.find("menuitem", "Change Marker Colour…").press("Enter");
    await animator.page.getByLabel("Marker colour").fill("#ff0000");
    await animator.find("button", "Set colour").press("Enter");
    await eventually(scene).toContain('"color": Color(1, 0, 0, 1)');

    await reviewer.seek(0.4);
    await reviewer.press("i", "Control+ArrowRight", "o", "d");
    for (let look = 0; look < 5; look++) {
      await reviewer.page.evaluate(() => new Promise(requestAnimationFrame));
      expect(Math.abs((await reviewer.time()) - 0.45)).toBeLessThan(0.051);
    }
    await reviewer.press("s", "?");
    await reviewer.find("dialog", "Keyboard shortcuts").getByText("Ripple Delete").waitFor();
    await reviewer.expectAccessible();
  });

  it("draws all nine types of track, with colours, sprite frames and waveforms", async () => {
    const { animator, reviewer, track } = await openKite("nine");
    const colourAt = async (row, time, dx = 0) => {
      const { x, y } = await animator.pointAt(row, time);
      return animator.page.locator(".timeline-keys canvas").evaluate(
        (canvas: HTMLCanvasElement, at) => {
          const { left, top } = canvas.getBoundingClientRect();
          return [
            ...canvas
              .getContext("2d")!
              .getImageData(at.x - left, at.y - top, 1, 1)
              .data.slice(0, 3),
          ];
        },
        { x: x + dx, y },
      );
    };
    await eventually(() => colourAt("Sail modulate", 0.5)).toEqual([
      255,
      0,
      expect.closeTo(128, -1),
    ]);
    await eventually(() => colourAt("Sail frame", 0, 18)).toEqual([0, 255, 0]);
    await eventually(() => colourAt("Sail frame", 1, 18)).toEqual([255, 255, 0]);
    await eventually(() => colourAt("Wind Audio Clips", 0.3)).toEqual([0x6a, 0xa5, 0xff]);
    await animator.expectAccessible();

    const rows = [
      "Anchor Position",
      "Anchor Rotation",
      "Anchor Scale",
      "Anchor bulge",
      "Sail skew",
      "Tail Animation Clips",
      "Wind Audio Clips",
    ];
    await reviewer.seek(1.5);
    for (const row of rows) {
      await reviewer.item("Tracks", row).click();
      await reviewer.press("k");
      await eventually(() => reviewer.selection()).toContain(`${row} at 1.5 s`);
    }
    await reviewer.find("combobox", "Stream").selectOption("gust.wav");
    await track("Wind").toMatch(/3_gust.*3_gust.*0\.2, 1\.5/);
    await track("Anchor").toContain("1.5, 1, 0, 2, 0)");
  });

  it("refuses to delete a compressed key until its animation is decompressed", async () => {
    const source = new URL("../conformance/playback/tracks_compressed.tscn", import.meta.url);
    const project = await newProject({ "walker.tscn": await readFile(source) });
    const animator = await project.open("Animator", "editor", "?file=walker.tscn");
    const row = animator.find("tree", "Tracks").getByRole("treeitem").nth(1);
    await row.click();
    await animator.press("ArrowRight", "Delete");
    await animator.untilToast("decompress the animation first");
    await row.getByRole("button", { name: "Track settings" }).click();
    await animator.find("menuitem", "Decompress Animation").click();
    await eventually(() => project.exported("walker.tscn")).toMatch(
      /tracks\/0\/keys = PackedFloat32/,
    );
    expect(await project.exported("walker.tscn")).not.toContain("_compression");
  });

  it("creates, duplicates, renames and deletes animations and libraries, and links them up", async () => {
    const { animator, reviewer, scene, times } = await openKite("fly");
    const clip = (name) => animator.item("Animations", name);
    await animator.choose(clip("fly"), "Autoplay, Next and Blend Times…");
    await animator.find("checkbox", "Autoplay on load").click();
    await animator.find("combobox", "Next animation").selectOption("rest");
    await animator.enter("Blend time into rest", "0,25");
    await animator.expectAccessible();
    await animator.press("Escape");

    await animator.choose(clip("fly"), "Rename…");
    await animator.enter("Name", "rest");
    await animator.page
      .getByRole("alert")
      .getByText('already has an animation named "rest"')
      .waitFor();
    await animator.enter("Name", "soar");
    await reviewer.find("heading", "soar").waitFor();
    await eventually(scene).toContain('autoplay = "soar"\n');
    expect(await scene()).toContain('next/soar = &"rest"\nblend_times = [&"soar", &"rest", 0.25]');

    await animator.choose(clip("soar"), "Duplicate…");
    await animator.press("Enter");
    await times("Sail:position", "soar_copy").toEqual([0, 0.5, 1]);
    await animator.choose(clip("rest"), "Delete");
    await eventually(scene).not.toContain("rest");

    await animator.choose(clip("soar"), "New Library…");
    await animator.enter("Name", "tricks");
    await animator.choose(clip("Player · tricks"), "New Animation…");
    await animator.enter("Name", "dive");
    await animator.find("heading", "tricks/dive").waitFor();
    await animator.choose(clip("Player · tricks"), "Rename Library…");
    await animator.enter("Name", "stunts");
    await reviewer.item("Animations", "stunts/dive").waitFor();
    await eventually(scene).toMatch(/&"stunts": SubResource/);
    await animator.choose(clip("Player · stunts"), "Duplicate Library…");
    await animator.press("Enter");
    await animator.choose(clip("Player · stunts"), "Delete Library");
    await eventually(scene).not.toContain('"stunts"');
    expect((await scene()).match(/&"stunts_copy"|resource_name = "dive"/g)).toHaveLength(2);
  });
});
