import type { Text } from "../pictures.ts";
import type { Properties } from "../properties.ts";

const MAX_CHARACTERS = 10_000;
const MAX_FONT_SIZE = 1024;
/** By Godot's alignments. Text that should fill its line starts at the start. */
const ALIGNMENTS = [0, 0.5, 1, 0];

/** What Label, Label3D and TextMesh share. They differ in where text lies by default. */
export function readWording(
  owner: Properties,
  defaultAlignment: "start" | "center",
): Pick<Text, "content" | "alignment"> {
  const content = owner.text("text").slice(0, MAX_CHARACTERS);
  const fallback = defaultAlignment === "start" ? 0 : 1;
  return {
    content: owner.isOn("uppercase") ? content.toUpperCase() : content,
    alignment: ["horizontal", "vertical"].map((axis) =>
      owner.choice(`${axis}_alignment`, ALIGNMENTS, fallback),
    ),
  };
}

export function readFontSize(owner: Properties, property: string, fallback: number): number {
  return owner.integer(property, fallback, 0, MAX_FONT_SIZE);
}
