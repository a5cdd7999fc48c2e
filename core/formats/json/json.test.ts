import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyLibrary } from "../../../tests/support/any-animation.ts";
import { changed, documentOf } from "../../../tests/support/lamp-document.ts";
import { exportDocument } from "../../document/export-document.ts";
import { listLibraries } from "../../document/list-libraries.ts";
import { updateKeys } from "../../document/operations/edit-keys.ts";
import { writeGodotText } from "../godot-text/write-godot-text.ts";
import { readProjectFile } from "../read-project-file.ts";
import { libraryFromJson, readJson } from "./read-json.ts";
import { animationsJsonSchema } from "./schema.ts";
import { writeJson } from "./write-json.ts";

const TYPED = `{"format": "inbetween-animations", "formatVersion": 1, "animations": [
  {"name": "hop", "length": 2, "loopMode": "pingPong", "tracks": [
    {"type": "position_3d", "path": "Body", "keys": [{"time": 1, "value": [0, 1, 0]}, {"time": 0, "value": [0, 0, 0]}]},
    {"type": "method", "path": ".", "keys": [{"time": 1, "value": {"method": "land", "args": [{"int": 2}, 2]}}]}
  ]}
]}`;
const fitsSchema = new Ajv({ strict: false }).compile(animationsJsonSchema());

describe("our JSON", () => {
  it("reads what a person typed, with defaults and keys in any order", () => {
    const text = Buffer.from(writeGodotText(readJson("hop.json", Buffer.from(TYPED)))).toString();
    expect(text).toContain("length = 2.0\nloop_mode = 2\n");
    expect(text).toContain("keys = PackedFloat32Array(0, 1, 0, 0, 0, 1, 1, 0, 1, 0)");
    expect(text).toContain('"args": [2, 2.0],\n"method": &"land"');
  });

  it("finds keys past brackets in strings, escaped names and other lists named keys", () => {
    const tricky = [
      ['"Body", "keys"', '"Bo]\\"{dy", "\\u006beys"'],
      ['"length": 2', '"length": 2, "properties": {"a": {"keys": [7]}, "b": [{"keys": [8]}]}'],
    ].reduce((text, [passage, replacement]) => changed(text, passage, replacement), TYPED);
    expect(readJson("hop.json", Buffer.from(tricky))).toEqual(libraryFromJson(JSON.parse(tricky)));
  });

  it("gives the line of bad syntax among the keys", () => {
    const text = changed(TYPED, '"time": 0', '"time" 0');
    expect(() => readJson("hop.json", Buffer.from(text))).toThrow(/^hop.json: the JSON .*line 3/);
  });

  it("has the schema that the docs publish", () => {
    const published = readFileSync(
      new URL("../../../docs/animations.schema.json", import.meta.url),
      "utf8",
    );
    expect(JSON.parse(published)).toEqual(animationsJsonSchema());
  });

  it("always fits the published schema", () => {
    const check = (library) => fitsSchema(JSON.parse(Buffer.from(writeJson(library)).toString()));
    fc.assert(fc.property(anyLibrary, check), { seed: 5, numRuns: 50 });
  });

  it.each([
    ['"length": 2', '"length": "2"', "animations[0].length: Invalid input"],
    ['"loopMode"', '"loop"', 'animations[0]: Unrecognized key: "loop"'],
    ['"time": 0', '"when": 0', "animations[0]: tracks[0]: keys[1]: time: Invalid input"],
    ['{"int": 2}', '{"int": 2.5}', "animations[0]: tracks[1]: keys[0]: an int is a whole number"],
    ['"formatVersion": 1', '"formatVersion": 2', "format version 2 is from a newer Inbetween"],
  ])("is refused, as by the schema, with %s changed to %s", (passage, replacement, message) => {
    const text = changed(TYPED, passage, replacement);
    expect(() => readJson("hop.json", Buffer.from(text))).toThrow(`hop.json: ${message}`);
    expect(fitsSchema(JSON.parse(text))).toBe(false);
  });

  it("is told from a game's own JSON", () => {
    expect(readProjectFile("levels.json", Buffer.from('{"animations": []}')).file.kind).toBe(
      "blob",
    );
  });

  it("is a document that comes back as typed until it is edited, and keeps its line ends", () => {
    const source = Buffer.from(TYPED.replaceAll("\n", "\r\n"));
    const doc = documentOf(source, "hop.json");
    expect(exportDocument(doc, "hop.json", source)).toBe(source);
    updateKeys(doc, [
      { clipId: listLibraries(doc)[0].animations[0].clipId, trackId: "t0", keyId: "k1", time: 1.5 },
    ]);
    expect(Buffer.from(exportDocument(doc, "hop.json", source)).toString()).toContain(
      '{"time":1.5,"value":[0,1,0]}\r\n',
    );
  });
});
