import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import {
  ARM,
  animationNames,
  BULB,
  CALLS,
  changed,
  documentOf,
  exported,
  keysOf,
  LAMP,
  LIBRARY,
  SWING,
  timesOf,
} from "../../tests/support/lamp-document.ts";
import { math } from "../variant/variant.ts";
import { listLibraries } from "./list-libraries.ts";
import { mergeUpload, replaceContent } from "./merge-upload.ts";
import { deleteKeys, insertKeys, updateKeys } from "./operations/edit-keys.ts";
import { createAnimation } from "./operations/edit-library.ts";
import { addTrack, updateTrack } from "./operations/edit-tracks.ts";
import { findClip } from "./operations/find.ts";
import { readDocument } from "./read-document.ts";
import { seedDocument } from "./seed-document.ts";
import { scriptTextOf } from "./storage/layout.ts";

const value = math("Vector2", [5, 5]);
const upload = (doc, text, previous = LAMP, path = "lamp.tscn") =>
  mergeUpload(doc, path, Buffer.from(previous), Buffer.from(text)).warnings;

function countUpdates(doc, action) {
  let count = 0;
  doc.on("update", () => count++);
  action();
  return count;
}

function editedDocument() {
  const doc = documentOf();
  updateKeys(doc, [{ ...ARM, keyId: "k1", time: 0.6 }]);
  insertKeys(doc, [{ ...ARM, time: 2, value }]);
  updateTrack(doc, CALLS, { muted: true });
  addTrack(doc, SWING, { type: "value", path: "Arm:scale" });
  createAnimation(doc, LIBRARY, "idle");
  return doc;
}

describe("mergeUpload", () => {
  it("M6: changes nothing for the same upload twice", () => {
    const doc = editedDocument();
    expect(countUpdates(doc, () => upload(doc, LAMP))).toBe(0);
  });

  it("M6: adds nothing twice when a download comes back", () => {
    const doc = editedDocument();
    const download = exported(doc);
    expect(upload(doc, download)).toEqual([]);
    expect(exported(doc, download)).toBe(download);
  });

  it("M6: keeps ids and the edits of both sides", () => {
    const doc = editedDocument();
    const text = changed(
      changed(LAMP, "Vector2(10, 2.5)", "Vector2(5, 5)"),
      "hframes = 4",
      "hframes = 8",
    );
    expect(upload(doc, text)).toEqual([]);
    expect(keysOf(doc, ARM)[1]).toMatchObject({ id: "k1", time: Math.fround(0.6), value });
    expect(timesOf(doc, ARM)).toEqual([0, 0.6, 1.1, 2]);
    const { tracks } = findClip(doc, SWING).clip;
    expect(tracks.map(({ path }) => path)).toEqual(["Arm:position", ".", "Arm/Bulb", "Arm:scale"]);
    expect(tracks[1].muted).toBe(true);
    expect(animationNames(doc)).toEqual(["blink", "idle", "swing"]);
    expect(exported(doc, text)).toContain("hframes = 8");
  });

  it("M6: follows tracks that were renumbered and nodes that were renamed", () => {
    const doc = documentOf();
    updateKeys(doc, [{ ...BULB, keyId: "k1", time: 1.5 }]);
    const text = LAMP.replace(/tracks\/1\/type[\s\S]*?(?=tracks\/2)/, "")
      .replaceAll("tracks/2", "tracks/1")
      .replaceAll(/\bArm\b/g, "Neck");
    expect(upload(doc, text)).toEqual([]);
    expect(exported(doc, text)).toBe(changed(text, "0, 0, 1, 1, 0, 2", "0, 0, 1.5, 1, 0, 2"));
  });

  it("names what both sides changed", () => {
    const doc = editedDocument();
    deleteKeys(doc, [{ ...BULB, keyId: "k1" }]);
    const text = changed(changed(LAMP, "0, 0.5, 1.1", "0, 0.7, 1.1"), "0, 2, 0)", "0, 3, 0)");
    expect(upload(doc, text)).toEqual([
      expect.stringContaining(
        "swing: Arm:position, the key at 0.5 s, time (here 0.6, in the upload 0.7; the upload stands)",
      ),
      expect.stringContaining(
        "swing: Arm/Bulb, the key at 1 s (here deleted, in the upload changed; ours stands)",
      ),
    ]);
    expect(timesOf(doc, ARM)).toEqual([0, 0.7, 1.1, 2]);
  });

  it("M1: keeps an edit that was on its way while an upload replaced the track's base", () => {
    const doc = documentOf();
    const offline = new Y.Doc();
    Y.applyUpdate(offline, Y.encodeStateAsUpdate(doc));
    updateKeys(offline, [{ ...BULB, keyId: "k1", value: math("Vector3", [7, 7, 7]) }]);
    const many = Array.from({ length: 100 }, (_, i) => `${-100 + i}, 1, 9, 9, ${i}, `).join("");
    upload(doc, changed(LAMP, "Array(0, 1, 0, 0, 0, 1", `Array(${many}0, 1, 0, 0, 0, 1`));
    Y.applyUpdate(doc, Y.encodeStateAsUpdate(offline));
    expect(keysOf(doc, BULB)).toHaveLength(102);
    expect(keysOf(doc, BULB).at(-1)).toMatchObject({ time: 1, value: math("Vector3", [7, 7, 7]) });
  });

  it("merges a script by line", () => {
    const doc = documentOf("a\nb\nc\n", "a.gd");
    scriptTextOf(doc).insert(0, "mine\n");
    expect(upload(doc, "a\nb\ntheirs\n", "a\nb\nc\n", "a.gd")).toEqual([]);
    expect(readDocument(doc).text).toBe("mine\na\nb\ntheirs\n");
  });

  it("writes nothing for a file that does not parse or has too many keys", () => {
    const doc = documentOf();
    const refuse = () => {
      expect(() => upload(doc, LAMP.slice(0, 400))).toThrow("cut off");
      expect(() => seedDocument(doc, "a.tscn", Buffer.from(LAMP), { maxKeys: 7 })).toThrow(
        "has 8 keys",
      );
    };
    expect(countUpdates(doc, refuse)).toBe(0);
  });
});

describe("a document that a bad writer has been at", () => {
  const mapsIn = (map) => [
    map,
    ...[...map.values()].flatMap((item) => (item instanceof Y.Map ? mapsIn(item) : [])),
  ];
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }).map((json) => () => JSON.parse(JSON.stringify(json))),
    fc.uint8Array().map((bytes) => () => bytes),
    fc
      .constantFrom(
        Number.NaN,
        1e300,
        -1,
        "node",
        "Vector2(",
        ["a0", '["s6", ""]'],
        ["!", "1"],
        "method",
      )
      .map((item) => () => item),
    fc.constantFrom(Y.Map, Y.Array, Y.Text).map((Type) => () => new Type()),
  );
  const names = fc.constantFrom(
    "k0/time",
    "k1/value",
    "x/inserted",
    "deleted",
    "tracks",
    "animations",
    "length",
    "parent",
    "__proto__",
  );

  it("D3: still opens and exports, and can be restored", () => {
    const check = (damage) => {
      const doc = editedDocument();
      for (const [mapIndex, nameIndex, extraName, make] of damage) {
        const maps = [doc.getMap("meta"), ...mapsIn(doc.getMap("sections"))];
        const map = maps[mapIndex % maps.length];
        const choices = [...map.keys(), extraName];
        map.set(choices[nameIndex % choices.length], make());
      }
      listLibraries(doc);
      exported(doc);
      replaceContent(doc, "lamp.tscn", Buffer.from(LAMP));
      expect(exported(doc)).toBe(LAMP);
    };
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(), names, junk), {
      minLength: 5,
      maxLength: 30,
    });
    fc.assert(fc.property(damage, check), { seed: 5, numRuns: 150 });
  });
});
