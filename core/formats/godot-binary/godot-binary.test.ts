import { readFileSync } from "node:fs";
import { deflateSync, gzipSync, zstdCompressSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { LAMP } from "../../../tests/support/lamp-document.ts";
import { itWithShared, sharedFiles } from "../../../tests/support/shared-material.ts";
import { exportDocument } from "../../document/export-document.ts";
import { updateKeys } from "../../document/operations/edit-keys.ts";
import { readDocument } from "../../document/read-document.ts";
import { seedDocument } from "../../document/seed-document.ts";
import { readGodotText } from "../godot-text/read-godot-text.ts";
import { writeGodotText } from "../godot-text/write-godot-text.ts";
import { isSameContent } from "../is-same-content.ts";
import { readProjectFile } from "../read-project-file.ts";
import { expandFastLz } from "./fastlz.ts";
import { readGodotBinary } from "./read-godot-binary.ts";
import { uidFromNumber, uidToNumber } from "./uid-number.ts";
import { writeGodotBinary } from "./write-godot-binary.ts";

const words = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
const string = (text) =>
  Buffer.concat([words(Buffer.byteLength(text) + 1), Buffer.from(`${text}\0`)]);
const doubles = (...numbers) => Buffer.from(Float64Array.from(numbers).buffer);

/** Laid out by hand from the specification, with float64 reals. `start` is the size of its magic. */
function resource(start, type = "Animation") {
  const head = Buffer.concat([
    words(0, 0, 4, 3, 6),
    string(type),
    words(0, 0),
    words(1 | 2 | 4),
    words(35, 0),
    Buffer.alloc(44),
    words(2),
    string("length"),
    string("metadata/pivot"),
    words(0),
    words(1),
    string("local://main"),
  ]);
  const body = [string(type), words(2), words(0, 4), doubles(2.5), words(1, 10), doubles(1, -0.5)];
  return Buffer.concat([head, words(start + head.length + 8, 0), ...body]);
}

function compressed(mode, compress, blockSize = 64) {
  const content = resource(0);
  const blocks = Array.from({ length: Math.floor(content.length / blockSize) + 1 }, (_, index) =>
    compress(content.subarray(index * blockSize, (index + 1) * blockSize)),
  );
  return Buffer.concat([
    Buffer.from("RSCC"),
    words(mode, blockSize, content.length, ...blocks.map(({ length }) => length)),
    ...blocks,
    Buffer.from("RSCC"),
  ]);
}

const plain = (type) => Buffer.concat([Buffer.from("RSRC"), resource(4, type)]);
const literalRun = (bytes) => Buffer.from([bytes.length - 1, ...bytes]);
const asText = (sections) => Buffer.from(writeGodotText(sections)).toString();

describe("binary resources", () => {
  it.each([
    ["plain", plain()],
    ["FastLZ", compressed(0, literalRun, 32)],
    ["deflated", compressed(1, deflateSync)],
    ["Zstandard", compressed(2, zstdCompressSync)],
    ["gzipped", compressed(3, gzipSync)],
  ])("reads a %s file as its text form", (_, bytes) => {
    expect(asText(readGodotBinary("a.anim", bytes).sections)).toBe(
      '[gd_resource type="Animation" format=3 uid="uid://bb"]\n\n[resource]\nlength = 2.5\nmetadata/pivot = Vector2(1, -0.5)\n',
    );
  });

  it.each([
    ["a short match", [2, 97, 98, 99, 0x20, 2], "abcabc"],
    ["a long match of level 1", [0, 97, 0xe0, 1, 0], "a".repeat(11)],
    ["a long match of level 2", [0x20, 97, 0xe0, 255, 1, 0], "a".repeat(266)],
  ])("expands FastLZ with %s", (_, block, text) => {
    const output = Buffer.alloc(text.length);
    expect([expandFastLz(Uint8Array.from(block), output), output.toString()]).toEqual([
      text.length,
      text,
    ]);
  });

  it("spells the largest uid as Godot does", () => {
    expect(uidFromNumber(2n ** 63n - 1n)).toBe("uid://d4n4ub6itg400");
    expect(uidToNumber("uid://d4n4ub6itg400")).toBe(2n ** 63n - 1n);
  });

  it("keeps a mesh out of the documents", () => {
    expect(readProjectFile("rock.res", plain("ArrayMesh")).file.kind).toBe("blob");
  });

  it("refuses a file that unpacks past the limit", () => {
    expect(() => readProjectFile("a.res", compressed(1, deflateSync), 100)).toThrow(
      "the limit after decompression is 100",
    );
  });

  it("packs a scene with instances, overrides, groups and connections", () => {
    const scene = `[gd_scene format=3]

[node name="Root" unique_id=7 instance=ExtResource("base")]

[node name="Hand" type="Node2D" parent="Body/Arm" index="2" unique_id=8 node_paths=PackedStringArray("target") groups=["hands"]]
target = NodePath("/root/A:position:x")

[node name="Later" parent="Body/Arm/Hand" unique_id=9 instance_placeholder="res://later.tscn"]

[connection signal="hit" from="Body/Arm/Hand" to="." method="on_hit" flags=3 unbinds=1 binds=[2]]

[editable path="Body"]
`.replace("\n\n", '\n\n[ext_resource type="PackedScene" path="res://base.tscn" id="base"]\n\n');
    const { sections } = readGodotBinary(
      "a.scn",
      writeGodotBinary(readGodotText("a.tscn", Buffer.from(scene)).sections),
    );
    expect(asText(sections).replaceAll(`"${sections[1].attributes.get("id")}"`, '"base"')).toBe(
      scene,
    );
  });

  it("edits a binary scene", () => {
    const source = writeGodotBinary(readGodotText("lamp.tscn", Buffer.from(LAMP)).sections);
    const doc = new Y.Doc();
    seedDocument(doc, "lamp.scn", source);
    expect(exportDocument(doc, "lamp.scn", source)).toBe(source);
    const clipId = readDocument(doc).sections.find(({ clip }) => clip).id;
    updateKeys(doc, [{ clipId, trackId: "t0", keyId: "k1", time: 0.75 }]);
    const { sections } = readGodotBinary("lamp.scn", exportDocument(doc, "lamp.scn", source));
    expect(sections.find(({ clip }) => clip).clip.tracks[0].keys.times[1]).toBe(0.75);
    expect(isSameContent(sections, readDocument(doc).sections)).toBe(true);
  });

  itWithShared("gives back every real file, and loses nothing in writing it anew", () => {
    for (const path of sharedFiles("corpus", /\.(res|anim)$/)) {
      const source = readFileSync(path);
      const doc = new Y.Doc();
      expect(seedDocument(doc, path, source).warnings, path).toEqual([]);
      expect(exportDocument(doc, path, source) === source, path).toBe(true);
      const file = readGodotBinary(path, source);
      const again = readGodotBinary(path, writeGodotBinary(readDocument(doc).sections, file));
      expect(isSameContent(again.stored, file.stored), path).toBe(true);
      expect([again.version, again.isCompressed], path).toEqual([file.version, file.isCompressed]);
    }
  });
});
