import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import { elementsOf, isList, isPackedNumberType, listOf } from "../../variant/packed.ts";
import {
  isCompound,
  isMath,
  isMathType,
  MATH_SIZES,
  math,
  nodePath,
  type Variant,
} from "../../variant/variant.ts";
import { floatFromWire, floatToWire, MAX_WIRE_DEPTH, TOO_DEEP, type Wire } from "../wire.ts";

/** Objects are numbered in the order met. */
export function variantToWire(
  value: Variant,
  numberOf: (object: SceneObject) => number,
  depth = 0,
): Wire {
  if (depth > MAX_WIRE_DEPTH) throw new InputError(TOO_DEEP);
  if (typeof value === "bigint") return ["int", String(value)];
  if (typeof value === "number") return floatToWire(value);
  if (!isCompound(value)) return value;
  const inner = (item: Variant): Wire => variantToWire(item, numberOf, depth + 1);
  if (isMath(value)) return [value.type, ...value.components.map(floatToWire)];
  if (isList(value)) return [value.type, ...elementsOf(value).map(inner)];
  if (value.type === "Dictionary") return [value.type, ...value.entries.flat().map(inner)];
  if (value.type === "StringName") return value.text;
  if (value.type === "NodePath") return [value.type, value.text];
  const object = asObject(value);
  return object ? ["Object", numberOf(object)] : ["Opaque", "a value that previews do not model"];
}

/** Trusts nothing of `wire` but that it is JSON: a script may have written it. */
export function variantFromWire(
  wire: Wire,
  objectOf: (number: number) => SceneObject,
  depth = 0,
): Variant {
  if (depth > MAX_WIRE_DEPTH) throw new InputError(TOO_DEEP);
  if (typeof wire !== "object" || wire === null) return wire;
  const [first, ...parts]: Wire[] = Array.isArray(wire) ? wire : [];
  const tag = typeof first === "string" ? first : "";
  const text = typeof parts[0] === "string" ? parts[0] : "";
  const items = (): Variant[] => parts.map((part) => variantFromWire(part, objectOf, depth + 1));
  if (tag === "int" && /^-?\d{1,20}$/.test(text)) return BigInt(text);
  if (tag === "float") return floatFromWire(wire);
  if (tag === "NodePath") return nodePath(text);
  if (tag === "Opaque") return { type: tag, literal: text };
  if (tag === "Object") return objectOf(Number(parts[0])).asValue;
  if (isMathType(tag) && parts.length === MATH_SIZES[tag]) {
    return math(tag, parts.map(floatFromWire));
  }
  if (tag === "Array" || tag === "PackedStringArray" || isPackedNumberType(tag)) {
    return listOf(tag, items());
  }
  if (tag !== "Dictionary" || parts.length % 2 !== 0) throw new InputError("a malformed value");
  const flat = items();
  const entries = flat.flatMap((key, i) => (i % 2 === 0 ? [[key, flat[i + 1]!] as const] : []));
  return { type: tag, entries };
}
