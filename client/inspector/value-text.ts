import { formatLiteral } from "../../core/formats/godot-text/format-value.ts";
import { isCompound, type Variant } from "../../core/variant/variant.ts";

/** A value as Godot spells it, on one line. */
export function valueText(value: Variant): string {
  if (isCompound(value) && value.type === "Object") return `<${value.object.className}>`;
  return formatLiteral(value).replace(/\s*\n\s*/g, " ");
}
