import { formatLiteral } from "../../core/formats/godot-text/format-value.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { isCompound, type Variant } from "../../core/variant/variant.ts";

/** A value as Godot spells it, on one line. */
export function valueText(value: Variant): string {
  if (isCompound(value) && value.type === "Object") return `<${value.object.className}>`;
  return formatLiteral(value).replace(/\s*\n\s*/g, " ");
}

/** A number without the dust that interpolation leaves. A small one keeps its first digits. */
export function roundedText(number: number, decimals: number): string {
  const isSmall = Math.abs(number) < 10 ** -decimals && Math.abs(number) > 2e-5;
  return String(
    Number(isSmall ? number.toPrecision(2) : shortestFloat32(number).toFixed(decimals)) + 0,
  );
}
