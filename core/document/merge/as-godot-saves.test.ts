// Two branches as Godot itself would have saved them: with ids that clash, and times that shift.
import { describe, expect, it } from "vitest";
import { changed, LAMP } from "../../../tests/support/lamp-document.ts";
import { readGodotText } from "../../formats/godot-text/read-godot-text.ts";
import { describeChanges } from "../diff/describe-changes.ts";
import { diffSections } from "../diff/diff-sections.ts";
import { mergeFiles } from "./merge-files.ts";
import { mapVersions } from "./three-way.ts";

function merge(base, ours, theirs) {
  const { bytes, conflicts } = mergeFiles(
    mapVersions({ base, ours, theirs }, (text) => ({ name: "file", bytes: Buffer.from(text) })),
  );
  expect(conflicts).toEqual([]);
  return Buffer.from(bytes).toString();
}

const sectionsOf = (text) => readGodotText("file", Buffer.from(text)).sections;
const diff = (before, after) =>
  describeChanges(diffSections(sectionsOf(before), sectionsOf(after)));

function withAnimation(text, { name, id, path }) {
  const library = '[sub_resource type="AnimationLibrary"';
  const animation = `[sub_resource type="Animation" id="${id}"]
tracks/0/type = "value"
tracks/0/path = NodePath("${path}")
tracks/0/keys = { "times": PackedFloat32Array(0), "values": [1] }\n\n`;
  const listed = changed(text, "_data = {\n", `_data = {\n"${name}": SubResource("${id}"),\n`);
  return changed(listed, library, animation + library);
}

function withTexture(text, { node, id, path }) {
  const resource = `\n[ext_resource type="Texture2D" path="res://${path}" id="${id}"]`;
  const use = `\nicon = ExtResource("${id}")\nicons = Array[ExtResource("${id}")]([])`;
  return changed(changed(text, 'id="1_lamp"]', `id="1_lamp"]${resource}`), node, node + use);
}

const ARM = "hframes = 4";
const BULB = 'parent="Arm"]';

describe("resources that both sides add", () => {
  it("keeps two animations apart that were given one id", () => {
    const ours = withAnimation(LAMP, { name: "nod", id: "Animation_x", path: "Arm:skew" });
    const theirs = withAnimation(LAMP, { name: "fade", id: "Animation_x", path: "Arm:z_index" });
    const merged = merge(LAMP, ours, theirs);
    expect(diff(ours, merged)).toEqual(diff(LAMP, theirs));
    expect(diff(theirs, merged)).toEqual(diff(LAMP, ours));
  });

  it("keeps two files apart that were given one id", () => {
    const ours = withTexture(LAMP, { node: ARM, id: "2_x", path: "arm.png" });
    const theirs = withTexture(LAMP, { node: BULB, id: "2_x", path: "bulb.png" });
    const merged = merge(LAMP, ours, theirs);
    expect(merged).toContain('path="res://arm.png" id="2_x"]');
    expect(merged).toContain('path="res://bulb.png" id="2_x_2"]');
    expect(merged).toContain(`${ARM}\nicon = ExtResource("2_x")`);
    expect(merged).toContain(
      `${BULB}\nicon = ExtResource("2_x_2")\nicons = Array[ExtResource("2_x_2")]`,
    );
  });

  it("refers once to a file that was given two ids", () => {
    const ours = withTexture(LAMP, { node: ARM, id: "2_a", path: "lamp.png" });
    const theirs = withTexture(LAMP, { node: BULB, id: "2_b", path: "lamp.png" });
    const merged = merge(LAMP, ours, theirs);
    expect(merged.match(/lamp\.png/g)).toHaveLength(1);
    expect(merged).toContain(`${BULB}\nicon = ExtResource("2_a")`);
  });

  it("gathers the tracks of two new RESET animations", () => {
    const ours = withAnimation(LAMP, { name: "RESET", id: "Animation_a", path: "Arm:skew" });
    const theirs = withAnimation(LAMP, { name: "RESET", id: "Animation_b", path: "Arm:z_index" });
    expect(diff(ours, merge(LAMP, ours, theirs))).toEqual([
      expect.stringMatching(/^RESET: Arm:z_index, .*added/),
    ]);
  });
});

describe("a Godot 3 scene whose resources are counted anew", () => {
  const scene = (lengths) =>
    [
      "[gd_scene format=2]",
      ...Object.values(lengths).map(
        (length, index) => `[sub_resource type="Animation" id=${index + 1}]\nlength = ${length}`,
      ),
      `[node name="Player" type="AnimationPlayer"]\n${Object.keys(lengths)
        .map((name, index) => `anims/${name} = SubResource( ${index + 1} )\n`)
        .join("")}`,
    ].join("\n\n");

  it("brings each edit to the animation that it was made in", () => {
    const base = scene({ run: 2.5, walk: 3.5 });
    const [ours, theirs] = [
      scene({ run: 2.5, walk: 4.5 }),
      scene({ idle: 1.5, run: 2.5, walk: 3.5 }),
    ];
    const both = scene({ idle: 1.5, run: 2.5, walk: 4.5 });
    expect(diff(both, merge(base, ours, theirs))).toEqual([]);
    expect(diff(both, merge(base, theirs, ours))).toEqual([]);
    expect(diff(base, theirs)).toEqual([expect.stringMatching(/^idle.*added/)]);
  });
});

describe("keys that move onto each other's times", () => {
  const clip = (times, values) => `[gd_resource type="Animation" format=3]

[resource]
tracks/0/type = "value"
tracks/0/path = NodePath("Arm:frame")
tracks/0/keys = { "times": PackedFloat32Array(${times}), "transitions": PackedFloat32Array(${times.replace(/\d/g, "1")}), "values": [${values}] }
`;
  const base = clip("0, 1, 2, 3", "5, 6, 7, 8");
  const edited = clip("0, 1, 2, 3", "5, 6, 70, 8");

  it.each([
    ["all shift by a step", "1, 2, 3, 4", "5, 6, 7, 8", "4 keys moved"],
    ["the clip is stretched", "0, 2, 4, 6", "5, 6, 7, 8", "3 keys moved"],
    ["an insertion ripples", "0, 1, 2, 3, 4", "5, 9, 6, 7, 8", "3 keys moved"],
    ["a deletion ripples", "0, 1, 2", "5, 7, 8", "2 keys moved"],
  ])("M2: keep a colleague's new value when %s", (_, times, values, words) => {
    const moved = clip(times, values);
    expect(diff(base, moved).join()).toContain(words);
    expect(merge(base, moved, edited)).toBe(clip(times, values.replace("7", "70")));
    expect(merge(base, edited, moved)).toBe(clip(times, values.replace("7", "70")));
  });

  it("are not imagined where one was deleted and another added", () => {
    expect(diff(base, clip("1, 2, 3, 4", "6, 7, 8, 9")).join()).toMatch(
      /1 key added, 1 key removed$/,
    );
  });
});
