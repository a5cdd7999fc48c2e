// Small scene files for the tests of modifiers, played through `evaluate`.
import { expect } from "vitest";
import { readGodotText } from "../../core/formats/godot-text/read-godot-text.ts";
import { evaluate } from "../../core/preview/evaluate.ts";

export const FRAME = { advance: 0.1 };
export const UNTURNED = [0, 0, 0, 1];

export function play(text, watch, steps = [FRAME]) {
  const { sections } = readGodotText("rig.tscn", new TextEncoder().encode(text));
  return evaluate({ scene: "rig.tscn", watch, steps }, async () => ({ kind: "godot", sections }));
}

/** The watched values of the last frame. */
export async function valuesAfter(text, watch, steps = [FRAME]) {
  return (await play(text, watch, steps)).frames.at(-1).values;
}

/** A section with a property for each `name = value` line. */
export const section = (heading, ...lines) => [`[${heading}]`, ...lines.flat(), ""].join("\n");

export const node = (name, type, parent, ...lines) =>
  section(`node name="${name}" type="${type}" parent="${parent}"`, ...lines);

/** Bones `upper`, `lower` and `hand`, one above the other along Y, and `Target` at (1, 1, 0). */
export function armScene({ resources = [], skeleton = [], nodes = [] }) {
  const bones = ["upper", "lower", "hand"].flatMap((name, i) => [
    `bones/${i}/name = "${name}"`,
    `bones/${i}/parent = ${i - 1}`,
    `bones/${i}/rest = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, ${Math.sign(i)}, 0)`,
    `bones/${i}/position = Vector3(0, ${Math.sign(i)}, 0)`,
  ]);
  return [
    section("gd_scene format=3"),
    ...resources,
    section('node name="Root" type="Node3D"'),
    node("Skeleton", "Skeleton3D", ".", bones, skeleton),
    node("Tip", "BoneAttachment3D", "Skeleton", 'bone_name = "hand"'),
    node("Target", "Node3D", ".", "position = Vector3(1, 1, 0)"),
    node("Pole", "Node3D", ".", "position = Vector3(-5, 5, 0)"),
    ...nodes,
  ].join("\n");
}

export const near = (numbers) => numbers.map((number) => expect.closeTo(number, 4));
