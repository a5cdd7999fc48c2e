import { formatLiteral } from "../../formats/godot-text/format-value.ts";
import type { Variant } from "../../variant/variant.ts";

const MAX_LENGTH = 60;

/** A value on one short line, for a message. */
export function describeValue(value: Variant | undefined): string {
  if (value === undefined) return "not set";
  const literal = formatLiteral(value).replaceAll("\n", " ");
  return literal.length > MAX_LENGTH ? `${literal.slice(0, MAX_LENGTH - 1)}…` : literal;
}
