import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import {
  ARM,
  BLINK,
  BULB,
  CALLS,
  changed,
  documentOf,
  exported,
  FRAMES,
  LAMP,
  LIBRARY,
  SWING,
} from "../../tests/support/lamp-document.ts";
import {
  itWithShared,
  sharedFiles,
  withoutHandleModes,
} from "../../tests/support/shared-material.ts";
import { readGodotText } from "../formats/godot-text/read-godot-text.ts";
import { writeGodotText } from "../formats/godot-text/write-godot-text.ts";
import { math } from "../variant/variant.ts";
import { exportDocument } from "./export-document.ts";
import { setMarker, updateClip } from "./operations/edit-clip.ts";
import { deleteKeys, insertKeys, updateKeys } from "./operations/edit-keys.ts";
import { createAnimation, deleteAnimation, renameAnimation } from "./operations/edit-library.ts";
import { setProperty } from "./operations/edit-sections.ts";
import { addTrack, deleteTrack, moveTrack, updateTrack } from "./operations/edit-tracks.ts";
import { readDocument } from "./read-document.ts";
import { seedDocument } from "./seed-document.ts";
import { scriptTextOf } from "./storage/layout.ts";

function after(edit, source = LAMP) {
  const doc = documentOf(source);
  edit(doc);
  return exported(doc, source);
}

function changedLines(before, now) {
  const lines = before.split("\n");
  return now.split("\n").filter((line, index) => line !== lines[index]);
}

describe("exportDocument", () => {
  it("gives back an unedited file byte for byte", () => {
    expect(exported(documentOf())).toBe(LAMP);
  });

  it.each([
    [
      "a key's time",
      (doc) => updateKeys(doc, [{ ...ARM, keyId: "k1", time: 0.6 }]),
      ["(0, 0.5, 1.1)", "(0, 0.6, 1.1)"],
    ],
    [
      "a key's value, beside odd spellings",
      (doc) => updateKeys(doc, [{ ...ARM, keyId: "k0", value: math("Vector2", [7, 0]) }]),
      ["Vector2(0, -0)", "Vector2(7, -0)"],
    ],
    [
      "a 3D key",
      (doc) => updateKeys(doc, [{ ...BULB, keyId: "k1", time: 1.5 }]),
      ["0, 0, 1, 1, 0, 2, 0)", "0, 0, 1.5, 1, 0, 2, 0)"],
    ],
    [
      "a key of a track that leaves fields out",
      (doc) => updateKeys(doc, [{ ...FRAMES, keyId: "k0", time: 0.1 }]),
      ["( 0.0, 0.50 )", "( 0.1, 0.50 )"],
    ],
    [
      "a length",
      (doc) => updateClip(doc, SWING, { length: 0.7 }),
      ["length = 2.0", "length = 0.7"],
    ],
    [
      "a setting, to its default",
      (doc) => updateClip(doc, SWING, { loopMode: 0 }),
      ["loop_mode = 1\n", ""],
    ],
    [
      "a setting with an old name",
      (doc) => updateClip(doc, BLINK, { loopMode: 2 }),
      ["loop = true ; the spelling of Godot 3", "loop_mode = 2"],
    ],
    [
      "a track setting that was left out",
      (doc) => updateTrack(doc, FRAMES, { enabled: false }),
      [
        'tracks/0/path = NodePath("Arm:frame")',
        'tracks/0/enabled = false\ntracks/0/path = NodePath("Arm:frame")',
      ],
    ],
    [
      "a property",
      (doc) => setProperty(doc, "s6", "my name", "x"),
      ["hframes = 4\n", 'hframes = 4\n"my name" = "x"\n'],
    ],
    [
      "a marker",
      (doc) => setMarker(doc, SWING, { name: "hit", time: 0.5 }),
      [
        "loop_mode = 1\n",
        'loop_mode = 1\nmarkers = [{\n"color": Color(1, 1, 1, 1),\n"name": &"hit",\n"time": 0.5\n}]\n',
      ],
    ],
    ["nothing for muting", (doc) => updateTrack(doc, CALLS, { muted: true }), ["", ""]],
  ])("changes only %s", (_, edit, [passage, replacement]) => {
    expect(after(edit)).toBe(changed(LAMP, passage, replacement));
  });

  it("inserts and deletes keys in place", () => {
    const text = after((doc) => {
      insertKeys(doc, [{ ...ARM, time: 0.25, value: math("Vector2", [1, 1]), transition: 2 }]);
      deleteKeys(doc, [{ ...ARM, keyId: "k1" }]);
    });
    expect(changedLines(LAMP, text)).toEqual([
      '"times": PackedFloat32Array(0, 0.25, 1.1),',
      '"transitions": PackedFloat32Array(1, 2, 1),',
      '"values": [Vector2(0, -0), Vector2(1, 1), Vector2(-4.37114e-08, 0)]',
    ]);
  });

  it("renumbers tracks, taking along what it does not understand", () => {
    const text = after((doc) => {
      deleteTrack(doc, CALLS);
      const trackId = addTrack(doc, BLINK, { type: "blend_shape", path: "Face:smile" });
      moveTrack(doc, { clipId: BLINK, trackId }, 0);
    });
    expect(text).toContain('tracks/1/path = NodePath("Arm/Bulb")');
    expect(text).not.toContain("tracks/2/");
    expect(text).toContain(
      'tracks/0/keys = PackedFloat32Array()\ntracks/1/type = "value"\ntracks/1/path = NodePath("Arm:frame")\ntracks/1/studio_note = "keep me"',
    );
  });

  it("keeps a track of an unknown type in its place", () => {
    const source = changed(LAMP, '"method"\n', '"future"\n');
    const text = after((doc) => updateKeys(doc, [{ ...ARM, keyId: "k1", time: 0.6 }]), source);
    expect(text).toBe(changed(source, "0, 0.5, 1.1", "0, 0.6, 1.1"));
  });

  it("defines a new animation before its library, in the file's dialect", () => {
    const text = after((doc) => createAnimation(doc, LIBRARY, "idle", { length: 3 }));
    const id =
      /id="(Animation_\w+)"]\nresource_name = "idle"\nlength = 3.0\n\n\[sub_resource type="AnimationLibrary"/.exec(
        text,
      )?.[1];
    expect(text).toContain(`,\n"idle": SubResource("${id}")\n}`);
    expect(text).toContain("load_steps=6");
  });

  it("renames and deletes animations", () => {
    const text = after((doc) => {
      renameAnimation(doc, LIBRARY, "swing", "sway");
      deleteAnimation(doc, LIBRARY, "blink");
    });
    expect(text).toContain('_data = {\n"sway": SubResource("Animation_swing")\n}');
    expect(text).toContain('resource_name = "sway"');
    expect(text).not.toContain("Animation_blink");
  });

  it("keeps a script's line ends and byte-order mark", () => {
    const source = Buffer.from("\uFEFFextends Node\r\n");
    const doc = new Y.Doc();
    seedDocument(doc, "a.gd", source);
    scriptTextOf(doc).insert(0, "@tool\n");
    expect(Buffer.from(exportDocument(doc, "a.gd", source)).toString()).toBe(
      "\uFEFF@tool\r\nextends Node\r\n",
    );
  });

  itWithShared("gives back every real file, and changes one line for one moved key", () => {
    for (const path of sharedFiles("corpus", /\.(tscn|tres)$/)) {
      const source = readFileSync(path, "utf8");
      const doc = new Y.Doc();
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(documentOf(source)));
      expect(exported(doc, source) === source, path).toBe(true);
      const rewritten = writeGodotText(
        readDocument(doc).sections,
        readGodotText(path, Buffer.from(source)),
      );
      expect(Buffer.from(rewritten).toString() === source, path).toBe(true);

      const [key] = readDocument(doc).sections.flatMap(({ id, clip }) =>
        (clip?.tracks ?? [])
          .filter((track) => track.keys.times.length > 0)
          .map((track) => ({
            clipId: id,
            trackId: track.id,
            keyId: "k0",
            time: track.keys.times[0] - 0.125,
          })),
      );
      if (!key) continue;
      updateKeys(doc, [key]);
      expect(changedLines(source, exported(doc, source)), path).toHaveLength(1);
    }
  });

  itWithShared("writes a file with no source just as the engine saved it", () => {
    for (const path of sharedFiles("conformance", /^(?:tree|playback|modifiers).*\.tscn$/)) {
      const source = readFileSync(path);
      const written = writeGodotText(readGodotText(path, source).sections);
      expect(withoutHandleModes(written), path).toBe(source.toString());
    }
  });
});
