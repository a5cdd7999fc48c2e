// Godot's values as JSON that keeps their types. What has no plainer form is a `literal`.
import { shortestFloat32 } from "../../variant/float32.ts";
import { InputError } from "../../variant/input-error.ts";
import type { Json } from "../../variant/json.ts";
import {
  array,
  type CompoundVariant,
  type DictionaryValue,
  isCompound,
  isIntegerMathType,
  isMath,
  isMathType,
  MATH_SIZES,
  math,
  type Variant,
} from "../../variant/variant.ts";
import { formatLiteral } from "../godot-text/format-value.ts";
import { MAX_NESTING, parseLiteral } from "../godot-text/read-value.ts";

export const TEXT_TAGS = [
  "StringName",
  "NodePath",
  "ExtResource",
  "SubResource",
  "literal",
] as const;

export function encodeValue(value: Variant): Json {
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? { int: Number(value) } : literalOf(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : literalOf(value);
  return isCompound(value) ? (encodeCompound(value) ?? literalOf(value)) : value;
}

/** Throws an `InputError` that says what was expected. */
export function decodeValue(json: unknown, depth = 0): Variant {
  if (depth > MAX_NESTING) throw new InputError(`values are nested more than ${MAX_NESTING} deep`);
  if (typeof json !== "object" || json === null) return (json ?? null) as Variant;
  if (Array.isArray(json)) return array(json.map((item) => decodeValue(item, depth + 1)));
  const entries = Object.entries(json);
  if (entries.length === 1 && isTag(entries[0]![0])) return decodeTagged(...entries[0]!);
  return {
    type: "Dictionary",
    entries: entries.map(([key, item]) => [key, decodeValue(item, depth + 1)]),
  };
}

function encodeCompound(value: CompoundVariant): Json | undefined {
  if (isMath(value)) {
    const components = isIntegerMathType(value.type)
      ? [...value.components]
      : value.components.map(shortestFloat32);
    return components.every(Number.isFinite) ? { [value.type]: components } : undefined;
  }
  if ("text" in value) return { [value.type]: value.text };
  if ("id" in value) return { [value.type]: value.id };
  if (value.type === "Array" && value.typing === undefined) return value.items.map(encodeValue);
  if (value.type !== "Dictionary" || !fitsAnObject(value)) return undefined;
  return Object.fromEntries(value.entries.map(([key, item]) => [key, encodeValue(item)]));
}

/** An object would reorder keys that are numbers, and one key alone may read as a tag. */
function fitsAnObject({ entries, typing }: DictionaryValue): boolean {
  const keys = entries.map(([key]) => key);
  const isPlain = (key: Variant): boolean =>
    typeof key === "string" && !/^\d/.test(key) && (keys.length > 1 || !isTag(key));
  return typing === undefined && keys.every(isPlain) && new Set(keys).size === keys.length;
}

function literalOf(value: Variant): Json {
  return { literal: formatLiteral(value, { format: 4, floats: "exact" }) };
}

function isTag(key: string): boolean {
  return key === "int" || isMathType(key) || (TEXT_TAGS as readonly string[]).includes(key);
}

function decodeTagged(tag: string, content: unknown): Variant {
  if (isMathType(tag)) {
    const fits =
      Array.isArray(content) &&
      content.length === MATH_SIZES[tag] &&
      content.every(Number.isFinite);
    if (fits) return math(tag, content);
    throw new InputError(`a ${tag} is a list of ${MATH_SIZES[tag]} numbers`);
  }
  if (tag === "int") {
    if (Number.isSafeInteger(content)) return BigInt(content as number);
    throw new InputError("an int is a whole number");
  }
  if (typeof content !== "string") throw new InputError(`a ${tag} is a string`);
  if (tag === "StringName" || tag === "NodePath") return { type: tag, text: content };
  return tag === "ExtResource" || tag === "SubResource"
    ? { type: tag, id: content }
    : parseLiteral(content);
}
