import { elementsOf, isList, listOf, truncateToInt } from "./packed.ts";
import { asBoolean, asNumber, asText } from "./read.ts";
import { isCompound, isMath, math, typeOf, type Variant } from "./variant.ts";

/**
 * `value` as a property of `example`'s type would hold it, by Godot's implicit conversions.
 * Undefined when there is none. A null example takes anything.
 */
export function convertLike(value: Variant, example: Variant): Variant | undefined {
  if (example === null || typeOf(value) === typeOf(example)) return value;
  const number = typeof value === "boolean" ? Number(value) : asNumber(value);
  if (typeof example === "number") return number;
  if (typeof example === "boolean") return asBoolean(value);
  if (typeof example === "bigint") return number === undefined ? undefined : truncateToInt(number);
  if (typeof example === "string") return asText(value);
  if (isMath(example)) {
    const isSameShape = isMath(value) && withoutI(value.type) === withoutI(example.type);
    return isSameShape ? math(example.type, value.components) : undefined;
  }
  if (isList(example)) return isList(value) ? listOf(example.type, elementsOf(value)) : undefined;
  const text = asText(value);
  if (isCompound(example) && "text" in example && text !== undefined) return { ...example, text };
  return undefined;
}

function withoutI(type: string): string {
  return type.replace(/i$/, "");
}
