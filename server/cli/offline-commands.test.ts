import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { runCommand, scratchFolder } from "../../tests/support/command.ts";
import { SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { convertFile } from "./convert-file.ts";
import { locateInProject, readFromFolder } from "./project-folder.ts";
import { summarizeFile } from "./summarize-file.ts";

/** Gives a function from a relative path to an absolute one. */
async function folderWith(files) {
  const root = await scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    await mkdir(path.dirname(path.join(root, name)), { recursive: true });
    await writeFile(path.join(root, name), content);
  }
  return (name) => path.join(root, name);
}

describe("res://", () => {
  it("is the nearest folder with a project.godot, else --root, else the file's folder", async () => {
    const at = await folderWith({ "outer/project.godot": "", "outer/game/project.godot": "" });
    expect(locateInProject(at("outer/game/a/b.tscn"), at("outer"))).toEqual({
      root: at("outer/game"),
      path: "a/b.tscn",
    });
    expect(locateInProject(at("loose/a/b.tscn"), at("loose"))).toEqual({
      root: at("loose"),
      path: "a/b.tscn",
    });
    expect(locateInProject(at("loose/a/b.tscn"))).toEqual({ root: at("loose/a"), path: "b.tscn" });
    expect(() => locateInProject(at("loose/b.tscn"), at("outer"))).toThrow("outside the project");
  });

  it("reads nothing from outside the project", async () => {
    const at = await folderWith({ "game/a.gd": "extends Node\n", "private.gd": "secret" });
    const read = readFromFolder(at("game"));
    expect(await read("a.gd")).toEqual({ kind: "script", text: "extends Node\n" });
    for (const absent of ["../private.gd", at("private.gd"), "a.gd/b", "", "a\0"]) {
      expect(await read(absent)).toBeUndefined();
    }
  });
});

describe("uid://", () => {
  it("finds a file that has moved, by its header or its .import file, and prefers a path that still holds", async () => {
    const scene = ["lib", "art", "twin", "lost"].map(
      (name) =>
        `[ext_resource type="Resource" uid="uid://${name}" path="res://old/${name}.tres" id="${name}"]`,
    );
    const resource = (uid) =>
      `[gd_resource type="Resource" format=3 uid="uid://${uid}"]\n\n[resource]\n`;
    const at = await folderWith({
      "a.tscn": `[gd_scene format=3]\n${scene.join("\n")}\n[node name="A" type="Node"]\n`,
      "new/lib.tres": `\uFEFF${resource("lib")}`,
      "new/art.png.import": '[remap]\n\nuid="uid://art"\n',
      "copy.tres": resource("twin"),
      "old/twin.tres": resource("twin"),
      ".godot/lost.tres": resource("lost"),
    });
    const { sections } = await readFromFolder(at(""))("a.tscn");
    expect(sections.slice(1, -1).map(({ attributes }) => attributes.get("path"))).toEqual([
      "res://new/lib.tres",
      "res://new/art.png",
      "res://old/twin.tres",
      "res://old/lost.tres",
    ]);
  });
});

describe("inspect", () => {
  it("prints the contract's JSON", async () => {
    const at = await folderWith({ "hero.tscn": SAMPLE_SCENE });
    const { code, stdout } = await runCommand(["inspect", at("hero.tscn"), "--json"]).ended;
    expect([code, JSON.parse(stdout)]).toEqual([
      0,
      {
        animations: [
          {
            name: "walk",
            length: 2,
            tracks: [{ type: "value", path: "Sprite:position", keyCount: 3 }],
          },
        ],
        warnings: ["hero.tscn: res://art/hero.png is missing"],
      },
    ]);
  });

  it.each([
    ["broken.tscn", /^inbetween: broken\.tscn:7:10: .*\n$/],
    ["absent.tscn", /^inbetween: .*absent\.tscn: no such file\n$/],
    ["notes.txt", /^inbetween: notes\.txt: expected a \.tscn.*\n$/],
  ])("gives one line for %s", async (name, line) => {
    const at = await folderWith({
      "broken.tscn": SAMPLE_SCENE.replace("= 2.0", "= )"),
      "notes.txt": "",
    });
    expect(await runCommand(["inspect", at(name)]).ended).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(line),
    });
  });
});

describe("convert", () => {
  it("writes a scene back byte for byte, as Windows saved it", async () => {
    const saved = `\uFEFF${SAMPLE_SCENE.replaceAll("\n", "\r\n")}`;
    const at = await folderWith({ "héros.TSCN": saved });
    expect((await runCommand(["convert", at("héros.TSCN"), at("out/copy.tscn")]).ended).code).toBe(
      0,
    );
    expect(await readFile(at("out/copy.tscn"), "utf8")).toBe(saved);
  });

  it("keeps the animations from format to format, with Windows paths", async () => {
    const at = await folderWith({ "my game/a.tscn": SAMPLE_SCENE });
    const names = ["a.tscn", "b.SCN", "c.json", "d.res", "e.tres"].map((name) =>
      at(`my game\\${name}`),
    );
    for (const [index, name] of names.slice(1).entries()) await convertFile(names[index], name, {});
    expect(await summarizeFile(names.at(-1))).toMatchObject({
      animations: (await summarizeFile(names[0])).animations,
    });
    expect(existsSync(at("my game/e.tres"))).toBe(true);
  });

  it("writes nothing for a bad input or a format that it lacks", async () => {
    const at = await folderWith({ "a.tscn": SAMPLE_SCENE, "cut.tscn": SAMPLE_SCENE.slice(0, 400) });
    expect((await runCommand(["convert", at("cut.tscn"), at("a.tscn")]).ended).code).toBe(1);
    expect(await readFile(at("a.tscn"), "utf8")).toBe(SAMPLE_SCENE);
    expect((await runCommand(["convert", at("a.tscn"), at("a.fbx")]).ended).stderr).toContain(
      "only be written as .tscn, .scn, .tres",
    );
    expect(existsSync(at("a.fbx"))).toBe(false);
  });
});
