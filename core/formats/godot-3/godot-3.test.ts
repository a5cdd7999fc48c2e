import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { changed, documentOf, exported } from "../../../tests/support/lamp-document.ts";
import { listLibraries } from "../../document/list-libraries.ts";
import { updateClip } from "../../document/operations/edit-clip.ts";
import { updateKeys } from "../../document/operations/edit-keys.ts";
import { createAnimation, renameAnimation } from "../../document/operations/edit-library.ts";
import { addTrack } from "../../document/operations/edit-tracks.ts";
import { evaluate } from "../../preview/evaluate.ts";
import { math } from "../../variant/variant.ts";
import { readProjectFile } from "../read-project-file.ts";
import { upgradeScene } from "./upgrade-scene.ts";

const CRANE = readFileSync(
  new URL("../../../tests/fixtures/crane-godot3.tscn", import.meta.url),
  "utf8",
);
const LIFT = "s1";
const ESCN = `[gd_scene load_steps=1 format=2]

[sub_resource id=1 type="ArrayMesh"]

surfaces/0 = {
	"arrays":[
		Vector3Array(0.0, 0.0, 0.0),
		null, ; No Normals
		IntArray(0, 0, 0)
	]
}

[sub_resource id=2 type="Animation"]

length = 1.0
tracks/0/type = "transform"
tracks/0/path = NodePath(".:")
tracks/0/keys = [0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 4.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0]

[node type="Spatial" name="Scene"]

[node name="Cube" type="MeshInstance" parent="."]

[node name="Player" type="AnimationPlayer" parent="Cube"]

root_node = NodePath("..:")
anims/CubeAction = SubResource(2)
`;

const clipsOf = (doc) =>
  Object.fromEntries(listLibraries(doc)[0].animations.map(({ name, clip }) => [name, clip]));
const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 4));

async function play(path, text, watch, steps) {
  const { file } = readProjectFile(path, Buffer.from(text));
  const { frames } = await evaluate({ scene: path, watch, steps }, async () => file);
  return Object.values(frames.at(-1).values);
}

function afterEdit(edit) {
  const doc = documentOf(CRANE);
  edit(doc);
  return exported(doc, CRANE);
}

describe("reading Godot 3", () => {
  it("splits transform tracks, and renames properties and modes", () => {
    const { lift, slide } = clipsOf(documentOf(CRANE));
    expect(lift.tracks.map(({ type, path }) => `${type} ${path}`)).toEqual([
      "position_3d Skeleton:arm",
      "rotation_3d Skeleton:arm",
      "scale_3d Skeleton:arm",
      "value Sign:rotation",
      "bezier .:position:y",
    ]);
    expect(lift).toMatchObject({ loopMode: 1, step: Math.fround(0.1) });
    expect(slide.tracks).toMatchObject([{ path: "Panel:offset_left", updateMode: 2 }]);
  });

  it("plays bones on top of their rest, in radians, at the player's speed", async () => {
    const steps = [{ call: "Player:play", args: ["lift"] }, { advance: 0 }, { advance: 0.5 }];
    const [arm, angle, height] = await play(
      "crane.tscn",
      CRANE,
      ["Skeleton:arm", "Sign:rotation", ".:position:y"],
      steps,
    );
    // The rest turns a quarter about z, so the key's x is the skeleton's y. Half of another quarter follows.
    const half = (Math.PI / 2 + Math.PI / 4) / 2;
    expect(arm).toEqual({
      position: near(0, 5 + 1.23457 / 2, 0),
      rotation: near(0, 0, Math.sin(half), Math.cos(half)),
      scale: near(1.5, 1.5, 1.5),
    });
    expect([angle, height]).toEqual(near(Math.PI / 2, 3));
  });

  it("plays what the Blender exporter wrote, and gives it back as it was", async () => {
    const steps = [
      { call: "Cube/Player:play", args: ["CubeAction"] },
      { advance: 0 },
      { advance: 0.25 },
    ];
    expect(await play("cube.escn", ESCN, ["Cube:position"], steps)).toEqual([near(1, 0, 0)]);
    expect(exported(documentOf(ESCN, "cube.escn"), ESCN)).toBe(ESCN);
  });

  it("reads the exporter's unquoted names and long rotations", () => {
    const text = changed(ESCN, "anims/CubeAction", "anims/Cube Action|[é]").replace(
      "4.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0",
      "4.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.9",
    );
    const doc = documentOf(text, "cube.escn");
    expect([...clipsOf(doc)["CubeAction|[é]"].tracks[1].keys.values]).toEqual([
      0, 0, 0, 1, 0, 0, 0, 1,
    ]);
    expect(exported(doc, text)).toBe(text);
  });

  it("is converted in a spelling that every Godot 4 reads", () => {
    const { sections } = readProjectFile("cube.escn", Buffer.from(ESCN)).file;
    expect([...upgradeScene(sections).at(-1).properties.keys()]).toEqual([
      "root_node",
      "libraries",
    ]);
  });

  it("says when it cannot know a bone's rest, and where a track is cut short", () => {
    const read = (text) => readProjectFile("crane.tscn", Buffer.from(text));
    expect(read(changed(CRANE, "Skeleton:arm", "Elsewhere:arm")).warnings).toEqual([
      expect.stringContaining("relative to the rest pose"),
    ]);
    expect(() => read(changed(CRANE, ", 2, 2, 2 )", " )"))).toThrow(
      "crane.tscn:13:17: track 0 has 21 numbers",
    );
  });
});

describe("writing Godot 3", () => {
  it.each([
    [
      "a value in degrees",
      (doc) => updateKeys(doc, [{ clipId: LIFT, trackId: "t1", keyId: "k1", value: Math.PI }]),
      "90.0",
      "180.0",
    ],
    [
      "a time",
      (doc) => updateKeys(doc, [{ clipId: LIFT, trackId: "t1", keyId: "k1", time: 1.5 }]),
      "( 0, 1, 2 )",
      "( 0, 1.5, 2 )",
    ],
    [
      "one part of a transform",
      (doc) =>
        updateKeys(doc, [
          { clipId: LIFT, trackId: "t0s", keyId: "k1", value: math("Vector3", [2, 3, 2]) },
        ]),
      "2, 2, 2 )",
      "2, 3, 2 )",
    ],
    ["the loop", (doc) => updateClip(doc, LIFT, { loopMode: 0 }), "loop = true\n", ""],
    [
      "a name",
      (doc) => renameAnimation(doc, listLibraries(doc)[0].id, "slide", "slip"),
      "anims/slide",
      "anims/slip",
    ],
  ])("changes %s and nothing else", (_, edit, passage, replacement) => {
    expect(afterEdit(edit)).toBe(changed(CRANE, passage, replacement));
  });

  it("samples the other parts of a transform where only one has a key", () => {
    const text = afterEdit((doc) =>
      updateKeys(doc, [{ clipId: LIFT, trackId: "t0p", keyId: "k1", time: 1 }]),
    );
    const [position, , scale] = clipsOf(documentOf(text)).lift.tracks;
    expect([...position.keys.times]).toEqual([0, 1, 2]);
    expect([...position.keys.values.subarray(3, 6)]).toEqual(near(0, 6.23457, 0));
    expect([...scale.keys.values.subarray(3, 6)]).toEqual(near(1.5, 1.5, 1.5));
  });

  it("numbers a new animation, and spells its paths the old way", () => {
    const text = afterEdit((doc) => {
      const clipId = createAnimation(doc, listLibraries(doc)[0].id, "grow");
      addTrack(doc, clipId, { type: "value", path: "Panel:size" });
    });
    expect(text).toContain("[gd_scene load_steps=4 format=2]");
    expect(text).toContain('[sub_resource type="Animation" id=3]');
    expect(text).toContain('NodePath("Panel:rect_size")');
    expect(text).toContain("anims/grow = SubResource( 3 )");
    expect(text).not.toContain("AnimationLibrary");
  });
});
