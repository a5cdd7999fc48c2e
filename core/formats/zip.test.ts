import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readZip, writeZip } from "./zip.ts";

const LIMITS = { maxBytes: 10_000, maxFiles: 5 };
const TEXT = Buffer.from("text");
const zipOf = (...names) =>
  Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, TEXT]))));
const pathsIn = (archive) => readZip(archive, LIMITS).files.map(({ path }) => path);

/** Changes a field of the first entry in the central directory. */
function withField(archive, offset, value) {
  const changed = Buffer.from(archive);
  changed.writeUInt32LE(value, changed.indexOf("PK\x01\x02", 0, "latin1") + offset);
  return changed;
}

describe("zip", () => {
  it("reads back what it wrote, and writes the same bytes each time", () => {
    const files = [
      { path: "art/héros 1.png", bytes: Uint8Array.of(1, 2, 3) },
      { path: "empty.gd", bytes: new Uint8Array() },
      { path: "long.tres", bytes: new Uint8Array(5000).fill(7) },
    ];
    expect(readZip(writeZip(files), LIMITS)).toEqual({ files, warnings: [] });
    expect(writeZip(files)).toEqual(writeZip(files));
  });

  it("finds the project in a folder, and skips caches and litter", () => {
    const archive = zipOf(
      "game/project.godot",
      "game\\art\\a.png",
      "game/.godot/cache",
      "__MACOSX/game/._a",
      "game/.DS_Store",
      "game/e\u0301.gd",
      "README.md",
    );
    expect(pathsIn(archive)).toEqual(["project.godot", "art/a.png", "é.gd"]);
    expect(readZip(archive, LIMITS).warnings).toEqual([
      "README.md is outside the project in game/; it is left out",
    ]);
  });

  it("leaves out a link", () => {
    expect(readZip(withField(zipOf("link"), 38, 0xa1ff0000), LIMITS)).toEqual({
      files: [],
      warnings: ["link is a link; it is left out"],
    });
  });

  it.each([
    ["leaves the project", zipOf("../a.gd")],
    ["leaves the project", zipOf("/a.gd")],
    ["leaves the project", zipOf("C:\\a.gd")],
    ["holds a.gd twice", zipOf("a.gd", "./a.gd")],
    ["several Godot projects", zipOf("a/project.godot", "b/project.godot")],
    ["holds 6 files; the limit is 5", zipOf(..."abcdef")],
    ["the limit after decompression is 10000", zipSync({ a: new Uint8Array(10_001) })],
    ["does not match its size", withField(zipSync({ a: new Uint8Array(10 ** 6) }), 24, 10)],
    ["does not match its size and checksum", withField(zipOf("a"), 16, 0)],
    ["has a password", withField(zipOf("a"), 8, 1)],
  ])("refuses an archive: %s", (message, archive) => {
    expect(() => readZip(archive, LIMITS)).toThrow(message);
  });
});
