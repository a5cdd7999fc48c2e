// Built-in types: their constructors, and what a typed variable does with a value.
import { elementTypeOf, isPackedNumberType } from "../../variant/packed.ts";
import { isMathType, math, nodePath } from "../../variant/variant.ts";
import { float, int, list, refuse, table, text } from "./arguments.ts";
import { isTruthy } from "./compare.ts";
import { TYPE_NAMES } from "./constants.ts";
import { constructMath, isMathPart } from "./construct-math.ts";
import { parseFloatText, parseIntText } from "./number-text.ts";
import {
  arrayTypes,
  Dictionary,
  Entity,
  isMathValue,
  isNumber,
  ScriptError,
  typeNameOf,
  type Value,
} from "./values.ts";

/** The types whose values are not objects. */
const PLAIN_TYPES = new Set(
  TYPE_NAMES.filter((name) => !/^(Nil|RID|Object|Callable|Signal)$/.test(name)),
);

export function isPlainType(type: string): boolean {
  return PLAIN_TYPES.has(bareTypeOf(type));
}

/** `Vector2(1, 2)`, `int("5")`. With no arguments, what an unassigned variable of the type holds. */
export function construct(type: string, args: Value[]): Value {
  if (isMathType(type)) {
    const parts = args.filter(isMathPart);
    const made = parts.length === args.length ? constructMath(type, parts) : undefined;
    if (made) return made;
    throw new ScriptError(`no constructor of ${type} takes (${args.map(typeNameOf).join(", ")})`);
  }
  const [value] = args;
  const bare = bareTypeOf(type);
  if (bare === "bool") return isTruthy(value);
  if (bare === "int") return typeof value === "string" ? parseIntText(value) : int(value ?? 0n);
  if (bare === "float")
    return typeof value === "string" ? parseFloatText(value) : float(value ?? 0);
  if (bare === "String" || bare === "StringName") return text(value ?? "");
  if (bare === "NodePath") return nodePath(text(value ?? ""));
  if (bare === "Dictionary") return value === undefined ? new Dictionary() : table(value);
  return type === "Array" ? list(value ?? []) : typedArray(type, list(value ?? []));
}

/** Converts as an assignment to a typed variable does. A class or an enum takes any value. */
export function convertTo(type: string, value: Value): Value {
  const actual = typeNameOf(value);
  if (actual === type || !isPlainType(type)) return value;
  if (Array.isArray(value) && type.includes("Array")) {
    if (arrayTypes.get(value) === type) return value;
    if (type === "Array" || actual !== "Array" || type.startsWith("Packed")) {
      return typedArray(type, value);
    }
    return retype(value, type);
  }
  if (
    isMathValue(value) &&
    isMathType(type) &&
    actual.replace(/i$/, "") === type.replace(/i$/, "")
  ) {
    return math(type, value.components);
  }
  const isNumeric = isNumber(value) || typeof value === "boolean";
  const isConvertible =
    (isNumeric && /^(bool|int|float)$/.test(type)) ||
    (/^(String|NodePath)$/.test(actual) && /^(String|StringName|NodePath)$/.test(type)) ||
    (actual === "String" && type === "Color") ||
    (/^(Basis|Quaternion)$/.test(actual) && /^(Basis|Quaternion)$/.test(type)) ||
    actual === bareTypeOf(type);
  return isConvertible ? construct(type, [value]) : refuse(value, type);
}

/** Converts as an assignment to a variable that was declared with `:=` and holds `present`. */
export function convertLike(present: Value | undefined, value: Value): Value {
  if (present === undefined || present === null || present instanceof Entity) return value;
  const declared = Array.isArray(present) ? arrayTypes.get(present) : undefined;
  return convertTo(declared ?? typeNameOf(present), value);
}

/** What an array does with a value that is put into it. */
export function toElementOf(array: Value[], value: Value): Value {
  const type = elementTypeIn(array);
  return type === undefined ? value : convertTo(type, value);
}

export function elementTypeIn(array: Value[]): string | undefined {
  const type = arrayTypes.get(array);
  if (type === undefined) return undefined;
  if (isPackedNumberType(type)) return elementTypeOf(type);
  return type === "PackedStringArray" ? "String" : type.slice("Array[".length, -1);
}

export function typedArray(type: string, items: readonly Value[]): Value[] {
  return type === "Array" ? [...items] : retype([...items], type);
}

export function isOfType(value: Value, type: string): boolean {
  if (value instanceof Entity) return value.isValid && (type === "Variant" || value.isA(type));
  if (type.startsWith("Array[")) return Array.isArray(value) && arrayTypes.get(value) === type;
  return (
    type === "Variant" || typeNameOf(value) === bareTypeOf(type).replace("StringName", "String")
  );
}

function retype(array: Value[], type: string): Value[] {
  arrayTypes.set(array, type);
  for (const [index, item] of array.entries()) array[index] = toElementOf(array, item);
  return array;
}

function bareTypeOf(type: string): string {
  const bracket = type.indexOf("[");
  return bracket < 0 ? type : type.slice(0, bracket);
}
