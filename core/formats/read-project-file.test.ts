import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyDamageTo, anyLibrary } from "../../tests/support/any-animation.ts";
import { documentOf, LAMP } from "../../tests/support/lamp-document.ts";
import { ModelBuilder, slide } from "../../tests/support/model-builder.ts";
import { findAnimations, toLibraryFile } from "../document/extract-animations.ts";
import { importModel } from "../document/model-document.ts";
import { readSections } from "../document/storage/sections.ts";
import { InputError } from "../variant/input-error.ts";
import { math } from "../variant/variant.ts";
import { GODOT_4_BINARY } from "./godot-binary/layout.ts";
import { writeGodotBinary } from "./godot-binary/write-godot-binary.ts";
import { writeGodotText } from "./godot-text/write-godot-text.ts";
import { isSameContent } from "./is-same-content.ts";
import { writeJson } from "./json/write-json.ts";
import { isModelPath } from "./project-file.ts";
import { readProjectFile } from "./read-project-file.ts";
import { readZip, writeZip } from "./zip.ts";

const nothing = async () => undefined;
const scene = readProjectFile("lamp.tscn", Buffer.from(LAMP)).file.sections;
const library = toLibraryFile(
  (await findAnimations({ path: "lamp.tscn", sections: scene }, nothing, {})).animations,
).sections;
const model = new ModelBuilder({ nodes: [{ name: "Box", mesh: 0 }] }).animate("slide", slide(0));
const writeCompressed = (sections) =>
  writeGodotBinary(sections, {
    version: GODOT_4_BINARY,
    isCompressed: true,
    sections: [],
    stored: [],
  });

const SAMPLES = {
  "a.tscn": Buffer.from(LAMP),
  "old.tscn": readFileSync(new URL("../../tests/fixtures/crane-godot3.tscn", import.meta.url)),
  "a.scn": writeGodotBinary(scene),
  "a.res": writeCompressed(library),
  "a.json": writeJson(library),
  "a.glb": model.glb(),
  "a.gltf": Buffer.from(model.gltf()),
  "a.zip": writeZip([{ path: "lamp.tscn", bytes: Buffer.from(LAMP) }]),
};

async function read(path, bytes) {
  if (path.endsWith(".zip")) return readZip(bytes, { maxBytes: 2 ** 20, maxFiles: 10 });
  return isModelPath(path)
    ? importModel(path, bytes, nothing)
    : readProjectFile(path, bytes, 2 ** 20);
}

describe("writing, then reading", () => {
  it.each([
    ["a.tres", writeGodotText],
    ["a.res", writeGodotBinary],
    ["a.json", writeJson],
  ])("keeps a long track of vectors in %s, which is held as numbers", (path, write) => {
    const times = Array.from({ length: 40 }, (_, key) => key);
    const text = `[gd_resource type="AnimationLibrary" format=3]
[sub_resource type="Animation" id="a"]
tracks/0/type = "value"
tracks/0/keys = {"times": PackedFloat32Array(${times}), "values": [${times.map((time) => `Vector2(${time}, 0.5)`)}]}
[resource]
_data = {&"a": SubResource("a")}`;
    const bytes = write(readProjectFile("a.tres", Buffer.from(text)).file.sections);
    const { keys } = readSections(documentOf(bytes, path)).find(({ clip }) => clip).clip.tracks[0];
    expect(structuredClone(keys).values).toEqual(times.map((time) => math("Vector2", [time, 0.5])));
  });

  it.each([
    ["a.tres", writeGodotText],
    ["a.res", writeGodotBinary],
    ["compressed.RES", writeCompressed],
    ["a.json", writeJson],
  ])("is the identity for %s", (path, write) => {
    const check = (sections) =>
      isSameContent(readProjectFile(path, write(sections)).file.sections, sections);
    fc.assert(fc.property(anyLibrary, check), { seed: 8, numRuns: 150 });
  });
});

describe.each(Object.entries(SAMPLES))("%s", (path, bytes) => {
  it("is read or refused with a reason, however it is damaged", async () => {
    const check = (damaged) =>
      read(path, damaged).then(
        () => true,
        (error) => error instanceof InputError || Promise.reject(error),
      );
    await fc.assert(fc.asyncProperty(anyDamageTo(bytes), check), { seed: 9, numRuns: 300 });
  });

  it("is known for a Git LFS pointer", async () => {
    const pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n";
    await expect(read(path, Buffer.from(pointer))).rejects.toThrow("Git LFS pointer");
  });

  it("is known to be cut off", async () => {
    await expect(read(path, bytes.subarray(0, bytes.length >> 1))).rejects.toThrow("cut off");
  });
});

describe("bad input", () => {
  it.each([
    ["a.scn", "a.tscn", "a binary Godot resource"],
    ["a.tscn", "a.res", "a Godot text scene (.tscn)"],
    ["a.glb", "a.tres", "a binary glTF model (.glb)"],
    ["a.zip", "a.glb", "a zip archive (.zip)"],
    ["a.json", "a.zip", "JSON"],
  ])("names the wrong extension of %s saved as %s", async (sample, path, actual) => {
    const { message } = await read(path, SAMPLES[sample]).catch((error) => error);
    expect(message).toContain(`but ${actual}`);
    expect(message).toContain("wrong extension");
  });

  it.each([
    ["a.tscn", "a.tres"],
    ["a.res", "a.scn"],
    ["a.glb", "a.gltf"],
  ])("reads %s saved as %s, with a warning", async (sample, path) => {
    expect((await read(path, SAMPLES[sample])).warnings).toContainEqual(
      expect.stringContaining("wrong extension"),
    );
  });

  it("warns of a conflict marker in a script", async () => {
    const { warnings } = await read("a.gd", Buffer.from("extends Node\n<<<<<<< HEAD\n"));
    expect(warnings).toEqual(["a.gd:2:1: this is a git conflict marker; resolve the merge first"]);
  });

  it.each(["https://example.com/a.png", "file:///a.png", "../../a.png"])(
    "refuses a model whose image is %s",
    async (uri) => {
      await expect(read("a.glb", model.glb({ ...model.json, images: [{ uri }] }))).rejects.toThrow(
        "put the file beside the model",
      );
    },
  );

  it.each(["a.tscn", "a.json", "a.gltf"])(
    "names the line of a conflict marker in %s",
    async (path) => {
      const lines = Buffer.from(SAMPLES[path]).toString().split("\n");
      const text = lines.toSpliced(2, 0, "<<<<<<< HEAD", "=======", ">>>>>>> theirs").join("\n");
      await expect(read(path, Buffer.from(text))).rejects.toThrow(
        `${path}:3:1: this is a git conflict marker`,
      );
    },
  );
});
