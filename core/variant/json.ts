import { shortestFloat32 } from "./float32.ts";
import { InputError } from "./input-error.ts";
import { elementsOf, elementTypeOf, isList, type ListValue, listOf } from "./packed.ts";
import { asText, field } from "./read.ts";
import {
  type DictionaryValue,
  isCompound,
  isMath,
  MATH_SIZES,
  type MathType,
  math,
  typeOf,
  type Variant,
} from "./variant.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const MAX_DEPTH = 128;
const NOT_FINITE = new Map([
  ["inf", Number.POSITIVE_INFINITY],
  ["-inf", Number.NEGATIVE_INFINITY],
  ["nan", Number.NaN],
]);

/**
 * A value as plain JSON. Math types are flat lists in the order of the text format, and the floats
 * that JSON lacks are "inf", "-inf" and "nan". Types are lost: `fromJson` takes them from an example.
 */
export function toJson(value: Variant): Json {
  if (typeof value === "bigint") return Number(value);
  if (typeof value === "number") return floatToJson(value);
  if (!isCompound(value)) return value;
  if (isMath(value)) return value.components.map(floatToJson);
  if (isList(value)) return elementsOf(value).map(toJson);
  switch (value.type) {
    case "StringName":
    case "NodePath":
      return value.text;
    case "Dictionary":
      return Object.fromEntries(value.entries.map(([key, item]) => [keyToJson(key), toJson(item)]));
    case "ExtResource":
    case "SubResource":
      return { [value.type]: value.id };
    case "Object":
      return { class: value.object.className };
    case "Opaque":
      return value.literal;
  }
}

/**
 * Reads JSON as a value of the same type as `example`. With no example, whole numbers are ints and
 * lists are Arrays. A fraction given for an int stays a float, so that nothing is rounded away.
 */
export function fromJson(json: Json, example?: Variant, depth = 0): Variant {
  if (depth > MAX_DEPTH) throw new InputError(`a value is nested more than ${MAX_DEPTH} deep`);
  if (example === undefined || example === null) return fromUntypedJson(json, depth);
  if (isMath(example)) return mathFromJson(json, example.type);
  if (isList(example) && Array.isArray(json)) return listFromJson(json, example, depth);
  if (typeof example === "number" || typeof example === "bigint") {
    const number = floatFromJson(json) ?? refuse(json, "a number");
    return typeof example === "bigint" && Number.isSafeInteger(number) ? BigInt(number) : number;
  }
  if (!isCompound(example)) {
    return typeof json === typeof example
      ? (json as Variant)
      : refuse(json, `a ${typeOf(example)}`);
  }
  if ("text" in example && typeof json === "string") return { type: example.type, text: json };
  if (example.type === "Dictionary" && isRecord(json)) {
    return dictionaryFromJson(json, example, depth);
  }
  if ("id" in example || "object" in example) return fromUntypedJson(json, depth);
  if (example.type === "Opaque" && json === example.literal) return example;
  return refuse(json, `a value of type ${example.type}`);
}

function fromUntypedJson(json: Json, depth: number): Variant {
  if (typeof json === "number") return Number.isSafeInteger(json) ? BigInt(json) : json;
  if (Array.isArray(json)) return listFromJson(json, { type: "Array", items: [] }, depth);
  if (!isRecord(json)) return json;
  for (const type of ["ExtResource", "SubResource"] as const) {
    const id = json[type];
    if (typeof id === "string" && Object.keys(json).length === 1) return { type, id };
  }
  return dictionaryFromJson(json, { type: "Dictionary", entries: [] }, depth);
}

function mathFromJson(json: Json, type: MathType): Variant {
  const components = Array.isArray(json) ? json.map(floatFromJson) : [];
  if (components.length === MATH_SIZES[type] && components.every((item) => item !== undefined)) {
    return math(type, components);
  }
  return refuse(json, `a ${type}, as a list of ${MATH_SIZES[type]} numbers`);
}

function listFromJson(json: Json[], example: ListValue, depth: number): ListValue {
  if (example.type === "Array") {
    // An untyped array may hold anything, so its old items only guide those that still fit.
    return { ...example, items: json.map((item, i) => guided(item, example.items[i], depth)) };
  }
  const element = example.type === "PackedStringArray" ? "" : zeroOf(elementTypeOf(example.type));
  const elements = json.map((item) => fromJson(item, element, depth + 1));
  return listOf(example.type, elements);
}

function dictionaryFromJson(
  json: { [key: string]: Json },
  example: DictionaryValue,
  depth: number,
): DictionaryValue {
  const oldKeys = new Map(example.entries.map(([key]) => [keyToJson(key), key]));
  const entries = Object.entries(json).map(
    ([key, item]) => [oldKeys.get(key) ?? key, guided(item, field(example, key), depth)] as const,
  );
  return { ...example, entries };
}

function guided(json: Json, example: Variant | undefined, depth: number): Variant {
  return fromJson(json, looksLike(json, example) ? example : undefined, depth + 1);
}

function looksLike(json: Json, example: Variant | undefined): boolean {
  if (example === undefined) return false;
  if (isMath(example)) {
    return (
      Array.isArray(json) &&
      json.length === example.components.length &&
      json.every((item) => floatFromJson(item) !== undefined)
    );
  }
  if (isList(example)) return Array.isArray(json);
  if (typeof example === "number") return floatFromJson(json) !== undefined;
  if (isCompound(example) && example.type === "Dictionary") return isRecord(json);
  return asText(example) !== undefined && typeof json === "string";
}

function zeroOf(type: "int" | "float" | MathType): Variant {
  if (type === "int") return 0n;
  return type === "float" ? 0 : math(type, new Float32Array(MATH_SIZES[type]));
}

function floatToJson(value: number): Json {
  if (Number.isFinite(value)) return shortestFloat32(value);
  if (Number.isNaN(value)) return "nan";
  return value > 0 ? "inf" : "-inf";
}

function floatFromJson(json: Json): number | undefined {
  if (typeof json === "number") return json;
  return typeof json === "string" ? NOT_FINITE.get(json) : undefined;
}

function keyToJson(key: Variant): string {
  return asText(key) ?? JSON.stringify(toJson(key));
}

function isRecord(json: Json): json is { [key: string]: Json } {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

function refuse(json: Json, expected: string): never {
  // Only the outer level is spelled: the rest may be nested too deep to write.
  const outline = JSON.stringify(json, (key, item) =>
    key && typeof item === "object" && item ? "…" : item,
  );
  throw new InputError(`expected ${expected}, but got ${outline.slice(0, 80)}`);
}
