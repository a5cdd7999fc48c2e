// Values are stored as Godot spells them, so the stored format is as stable as Godot's own.
import type { Dialect } from "../../formats/godot-text/dialect.ts";
import { formatLiteral } from "../../formats/godot-text/format-value.ts";
import { parseLiteral } from "../../formats/godot-text/read-value.ts";
import { InputError } from "../../variant/input-error.ts";
import type { Variant } from "../../variant/variant.ts";

const STORED: Dialect = { format: 4, floats: "exact" };

export function storeValue(value: Variant): string {
  return formatLiteral(value, STORED);
}

/** Undefined for anything but a literal. */
export function loadValue(stored: unknown): Variant | undefined {
  if (typeof stored !== "string") return undefined;
  try {
    return parseLiteral(stored);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
