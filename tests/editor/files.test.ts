import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { PACKAGE_ROOT } from "../../server/package-root.ts";
import { scratchFolder } from "../support/command.ts";
import { eventually } from "../support/editor-page.ts";
import { newProject } from "../support/studio.ts";
import { KITE } from "./kite.ts";

describe("files", () => {
  it("uploads a folder, names what it refuses, opens the scene for everyone, and downloads it", async () => {
    const folder = path.join(await scratchFolder(), "game");
    const files = {
      ...KITE,
      "project.godot": "",
      "broken.tscn": '[gd_scene format=3]\n[node name="A"]\nx = Vector2(',
    };
    await mkdir(folder);
    for (const [name, content] of Object.entries(files))
      await writeFile(path.join(folder, name), content);

    const project = await newProject();
    const [animator, reviewer] = await Promise.all([
      project.open("Animator"),
      project.open("Reviewer", "viewer"),
    ]);
    await reviewer.page.getByText("This project is empty").waitFor();
    await animator.expectAccessible();
    animator.tolerate(/status of 422/);
    const choosing = animator.page.waitForEvent("filechooser");
    await animator.find("button", "Choose a folder").click();
    await (await choosing).setFiles(folder);
    await animator.page.getByText("Uploaded 5 of 6 files").waitFor();
    await animator.page.getByText(/broken\.tscn:3:\d+/).waitFor();
    await reviewer.item("Animations", "fly").waitFor();

    const downloading = reviewer.page.waitForEvent("download");
    await reviewer.find("button", "Download the Open File").click();
    expect(await readFile(await (await downloading).path(), "utf8")).toBe(KITE["kite.tscn"]);

    await animator.choose(animator.item("Files", "sheet.png"), "Move or Rename…");
    await animator.enter("Path", "art/sheet.png");
    await eventually(() => project.exported("kite.tscn")).toContain("res://art/sheet.png");
    const downloaded = async (start) => {
      const [download] = await Promise.all([reviewer.page.waitForEvent("download"), start()]);
      return readFile(await download.path());
    };
    await reviewer.find("button", "Upload or download").click();
    const zip = await downloaded(() => reviewer.find("menuitem", /as a Zip/).click());
    expect(Object.keys(unzipSync(zip))).toContain("art/sheet.png");
    const clip = await downloaded(() =>
      reviewer.choose(reviewer.item("Animations", "fly"), "Export as .tres"),
    );
    expect(clip.toString()).toMatch(/^\[gd_resource type="Animation".*Sail:position/s);
  });

  it("makes a project of a dropped folder, which greets with its loop and its scripts' effects", async () => {
    const project = await newProject();
    const animator = await project.join("Animator");
    const { page } = animator;
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await page.goto(new URL("/", project.url).href);
    await animator.find("list", "Projects").waitFor();

    // Only the browser itself can put a folder into a drag.
    const browser = await page.context().newCDPSession(page);
    const files = [path.join(PACKAGE_ROOT, "examples/forge")];
    const drag = { x: 600, y: 400, data: { items: [], files, dragOperationsMask: 1 } };
    await browser.send("Input.dispatchDragEvent", { ...drag, type: "dragEnter" });
    await browser.send("Input.dispatchDragEvent", { ...drag, type: "dragOver" });
    await page.getByText("Drop a folder to make a project of it").waitFor();
    await browser.send("Input.dispatchDragEvent", { ...drag, type: "drop" });

    await animator.find("heading", "strike").waitFor();
    await animator.find("button", "Pause").waitFor();
    await eventually(() => animator.time()).toBeGreaterThan(0);
    await page.locator(".call-log li[data-kind=ran]", { hasText: "throw_sparks" }).waitFor();
    expect(await page.title()).toContain("forge");
  });

  it("warns of a missing texture until it arrives, and says what to do about a stale link", async () => {
    const { "sheet.png": sheet, ...others } = KITE;
    const project = await newProject(others);
    const animator = await project.open("Animator", "editor", "?file=gone.tscn");
    await animator.page.getByText("The project has no such file").waitFor();
    await animator.page.goto(`${project.url}?file=kite.tscn&clip=gone`);
    await animator.untilToast("kite.tscn no longer has an animation named “gone”.");
    await animator.find("heading", "nine").waitFor();
    await animator.find("button", /warning/).click();
    const warning = animator.find("dialog", "Warnings").getByText("sheet.png").first();
    await warning.waitFor();
    await project.api.call("PUT", `/projects/${project.id}/files/sheet.png`, sheet);
    await warning.waitFor({ state: "detached" });

    await animator.find("link", "All projects").click();
    await animator.find("list", "Projects").waitFor();
    await animator.expectAccessible();
  });
});
