import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  animationNames,
  BLINK,
  changed,
  documentOf,
  exported,
  LAMP,
  LIBRARY,
  SWING,
} from "../../../tests/support/lamp-document.ts";
import { itWithShared, sharedFiles } from "../../../tests/support/shared-material.ts";
import { listKeys } from "../../animation/keys.ts";
import { describeChanges } from "../diff/describe-changes.ts";
import { diffSections } from "../diff/diff-sections.ts";
import { replaceContent } from "../merge-upload.ts";
import { deleteKeys, updateKeys } from "../operations/edit-keys.ts";
import { createAnimation, deleteAnimation } from "../operations/edit-library.ts";
import { addTrack, moveTrack } from "../operations/edit-tracks.ts";
import { readDocument } from "../read-document.ts";
import { mergeFiles } from "./merge-files.ts";
import { mapVersions } from "./three-way.ts";

function merge(ours, theirs, { base = LAMP, preferred } = {}) {
  const files = mapVersions({ base, ours, theirs }, (text) => ({
    name: "file",
    bytes: Buffer.from(text),
  }));
  const { bytes, conflicts } = mergeFiles(files, preferred);
  return { text: Buffer.from(bytes).toString(), places: conflicts.map(({ place }) => place) };
}

function edited(edit, source = LAMP) {
  const doc = documentOf(source);
  edit(doc);
  return exported(doc, source);
}

const withTimes = (times, text = LAMP) => changed(text, "(0, 0.5, 1.1)", `(${times})`);
const WITHOUT_BULB = changed(LAMP, '[node name="Bulb" type="Node3D" parent="Arm"]\n\n', "");

describe("mergeFiles", () => {
  it("merges edits to different keys of one line", () => {
    expect(merge(withTimes("0.1, 0.5, 1.1"), withTimes("0, 0.5, 1.2"))).toEqual({
      text: withTimes("0.1, 0.5, 1.2"),
      places: [],
    });
  });

  it("M2: merges a move with a change of the same key's value", () => {
    const theirs = changed(LAMP, "Vector2(10, 2.5)", "Vector2(9, 9)");
    expect(merge(withTimes("0, 0.6, 1.1"), theirs).text).toBe(withTimes("0, 0.6, 1.1", theirs));
  });

  it("follows a track that the other side renumbered", () => {
    const ours = edited((doc) => moveTrack(doc, { clipId: SWING, trackId: "t0" }, 2));
    expect(merge(ours, withTimes("0, 0.6, 1.1")).text).toBe(withTimes("0, 0.6, 1.1", ours));
  });

  it("keeps both sides' properties, comments and new animations", () => {
    const add = (name, text) => edited((doc) => createAnimation(doc, LIBRARY, name), text);
    const ours = add("a", changed(LAMP, "hframes = 4", "hframes = 5"));
    const theirs = add(
      "b",
      changed(LAMP, "position = Vector2(1, 2)", "; theirs\nposition = Vector2(3, 4)"),
    );
    const { text, places } = merge(ours, theirs);
    expect(places).toEqual([]);
    expect(text).toContain("; theirs\nposition = Vector2(3, 4)\nhframes = 5");
    expect(text).toContain("load_steps=7");
    expect(animationNames(documentOf(text))).toEqual(["a", "b", "blink", "swing"]);
  });

  it("leaves a conflict between markers, with the rest merged on both sides", () => {
    const { text, places } = merge(withTimes("0.1, 0.6, 1.1"), withTimes("0, 0.7, 1.2"));
    expect(places).toEqual(["swing: Arm:position, the key at 0.5 s, time"]);
    const line = (times) => `"times": PackedFloat32Array(${times}),\n`;
    const markers = `<<<<<<< ours\n${line("0.1, 0.6, 1.2")}=======\n${line("0.1, 0.7, 1.2")}>>>>>>> theirs\n`;
    expect(text).toBe(changed(LAMP, line("0, 0.5, 1.1"), markers));
  });

  it.each([
    [
      "two keys put at one time",
      withTimes("0.25, 0.5, 1.1"),
      withTimes("0, 0.25, 1.1"),
      "swing: Arm:position, the key at 0.25 s",
    ],
    [
      "an animation deleted and changed",
      edited((doc) => deleteAnimation(doc, LIBRARY, "blink")),
      edited((doc) => addTrack(doc, BLINK, { type: "value", path: "A:b" })),
      "blink",
    ],
    [
      "a node deleted and given a child",
      WITHOUT_BULB,
      changed(
        LAMP,
        '[node name="Player"',
        '[node name="Wire" type="Node" parent="Arm/Bulb"]\n\n[node name="Player"',
      ),
      "node Arm/Bulb",
    ],
  ])("names %s, and can settle it either way", (_, ours, theirs, place) => {
    expect(merge(ours, theirs).places).toEqual([place]);
    const [forOurs, forTheirs] = ["ours", "theirs"].map(
      (preferred) => merge(ours, theirs, { preferred }).text,
    );
    const differences = (a, b) =>
      describeChanges(
        diffSections(...[a, b].map((text) => readDocument(documentOf(text)).sections)),
      );
    expect(differences(forOurs, forTheirs)).not.toEqual([]);
    if (!place.includes("key"))
      expect([differences(ours, forOurs), differences(theirs, forTheirs)]).toEqual([[], []]);
  });

  it("gives an animation that outlives its deletion its name back", () => {
    const ours = edited((doc) => deleteAnimation(doc, LIBRARY, "swing"));
    const { text } = merge(ours, withTimes("0, 0.6, 1.1"), { preferred: "theirs" });
    expect(text).toContain('"swing": SubResource("Animation_swing")');
  });

  it("merges a file that both sides added", () => {
    const theirs = changed(LAMP, "hframes = 4", "hframes = 4\nvframes = 2");
    expect(merge(LAMP, theirs, { base: "" })).toEqual({ text: theirs, places: [] });
  });

  itWithShared(
    "merges edits to different keys of real scenes alike in either order, and restores",
    () => {
      for (const path of sharedFiles("corpus/godot4", /\.tscn$/)) {
        const base = readFileSync(path, "utf8");
        const keys = readDocument(documentOf(base)).sections.flatMap(({ id: clipId, clip }) =>
          (clip?.tracks ?? []).flatMap(({ id: trackId, type, keys }) =>
            listKeys(type, keys).map(({ id: keyId, time }) => ({ clipId, trackId, keyId, time })),
          ),
        );
        if (keys.length < 4 || base.length > 200_000) continue;
        // Neighbours, so that most of them share a track.
        const [start] = fc.sample(fc.nat(keys.length - 4), { seed: base.length, numRuns: 1 });
        const [a, b, c, d] = keys.slice(start);
        const nudge = (key) => ({ ...key, time: key.time + 0.0005 });
        const editOurs = (doc) => updateKeys(doc, [nudge(a), nudge(c)]);
        const editTheirs = (doc) => {
          updateKeys(doc, [nudge(b)]);
          deleteKeys(doc, [d]);
        };
        const [ours, theirs] = [editOurs, editTheirs].map((edit) => edited(edit, base));
        const both = documentOf(base);
        editOurs(both);
        editTheirs(both);
        const expected = { text: exported(both, base), places: [] };
        expect(merge(ours, theirs, { base }), path).toEqual(expected);
        expect(merge(theirs, ours, { base }), path).toEqual(expected);
        expect(merge(base, theirs, { base }).text, path).toBe(theirs);
        replaceContent(both, "lamp.tscn", Buffer.from(base));
        expect(exported(both, base), path).toBe(base);
      }
    },
  );
});
