import { describe, expect, it } from "vitest";
import {
  ARM,
  BULB,
  CALLS,
  changed,
  documentOf,
  exported,
  LAMP,
  LIBRARY,
  SWING,
} from "../../../tests/support/lamp-document.ts";
import { readGodotText } from "../../formats/godot-text/read-godot-text.ts";
import { math } from "../../variant/variant.ts";
import { setMarker, updateClip } from "../operations/edit-clip.ts";
import { deleteKeys, insertKeys, updateKeys } from "../operations/edit-keys.ts";
import { createAnimation, deleteAnimation, renameAnimation } from "../operations/edit-library.ts";
import { deleteTrack, moveTrack, updateTrack } from "../operations/edit-tracks.ts";
import { describeChanges } from "./describe-changes.ts";
import { diffSections } from "./diff-sections.ts";

const sectionsOf = (text) => readGodotText("lamp.tscn", Buffer.from(text)).sections;
const diff = (text) => diffSections(sectionsOf(LAMP), sectionsOf(text));
const value = math("Vector2", [5, 5]);

describe("diffSections", () => {
  it.each([
    [
      (doc) =>
        updateKeys(doc, [
          { ...ARM, keyId: "k0", time: 0.1 },
          { ...ARM, keyId: "k2", time: 0.3 },
        ]),
      ["swing: Arm:position, 2 keys moved"],
    ],
    [
      (doc) => updateKeys(doc, [{ ...ARM, keyId: "k1", value }]),
      ["swing: Arm:position, 1 key changed"],
    ],
    [
      (doc) => insertKeys(doc, [{ ...ARM, time: 0.2, value }]),
      ["swing: Arm:position, 1 key added"],
    ],
    [(doc) => deleteKeys(doc, [{ ...BULB, keyId: "k0" }]), ["swing: Arm/Bulb, 1 key removed"]],
    [(doc) => deleteTrack(doc, CALLS), ["swing: ., track removed, with 1 key"]],
    [
      (doc) => updateTrack(doc, ARM, { path: "Arm:scale" }),
      ['swing: Arm:scale, path "Arm:position" -> "Arm:scale"'],
    ],
    [
      (doc) => moveTrack(doc, BULB, 1),
      ['swing: track order "Arm:position, ., Arm/Bulb" -> "Arm:position, Arm/Bulb, ."'],
    ],
    [
      (doc) => updateClip(doc, SWING, { length: 0.7, loopMode: 2 }),
      ["swing: length 2.0 -> 0.7", 'swing: loopMode "linear" -> "pingPong"'],
    ],
    [
      (doc) => setMarker(doc, SWING, { name: "hit", time: 1 }),
      ["swing: marker hit not set -> [1.0, Color(1, 1, 1, 1)]"],
    ],
    [(doc) => renameAnimation(doc, LIBRARY, "swing", "sway"), ['sway: name "swing" -> "sway"']],
    [(doc) => createAnimation(doc, LIBRARY, "idle"), ["idle: animation added, with 0 tracks"]],
    [(doc) => deleteAnimation(doc, LIBRARY, "blink"), ["blink: animation removed, with 1 track"]],
  ])("puts an edit into words %#", (edit, words) => {
    const doc = documentOf();
    edit(doc);
    expect(describeChanges(diff(exported(doc)))).toEqual(words);
  });

  it("gives a moved key's id and both its times", () => {
    expect(diff(changed(LAMP, "0, 0.5, 1.1", "0, 0.6, 1.1"))[0].tracks[0].keys).toEqual([
      { id: "k1", status: "changed", time: 0.6, formerTime: 0.5, isEdited: false },
    ]);
  });

  it("tells of a renamed node once, not for each descendant", () => {
    const text = changed(
      changed(LAMP, 'name="Arm"', 'name="Neck"'),
      'parent="Arm"',
      'parent="Neck"',
    );
    expect(describeChanges(diff(text))).toEqual(['node Neck: name "Arm" -> "Neck"']);
  });

  it("sees no change in spelling alone", () => {
    const text = changed(LAMP, "loop = true", "loop_mode = 1").replace(
      '"swing": Sub',
      '&"swing": Sub',
    );
    expect(diff(text.replaceAll("\n", "\r\n"))).toEqual([]);
  });
});
