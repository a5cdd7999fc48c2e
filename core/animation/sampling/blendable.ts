// Booleans, integers and text are mixed as floats, and turned back afterwards.
import { IDENTITY_BASIS } from "../../math/basis.ts";
import { IDENTITY_QUATERNION } from "../../math/quaternion.ts";
import { round } from "../../math/scalar.ts";
import { IDENTITY_2D } from "../../math/transform-2d.ts";
import { IDENTITY_3D } from "../../math/transform-3d.ts";
import {
  isList,
  isPackedNumbers,
  isPackedNumberType,
  listOf,
  packNumbers,
  truncateToInt,
} from "../../variant/packed.ts";
import { asText } from "../../variant/read.ts";
import {
  isCompound,
  isIntegerMathType,
  isMath,
  isMathType,
  type MathType,
  math,
  stringName,
  typeOf,
  type Variant,
  type VariantType,
} from "../../variant/variant.ts";

const NEUTRAL: Partial<Record<MathType, readonly number[]>> = {
  Quaternion: IDENTITY_QUATERNION,
  Color: [0, 0, 0, 1],
  Basis: IDENTITY_BASIS,
  Transform2D: IDENTITY_2D,
  Transform3D: IDENTITY_3D,
};
const SPACE = 32;

export function isText(value: Variant): boolean {
  return typeof value === "string" || typeOf(value) === "StringName";
}

/** Whether there is anything between two values of this type. */
export function isBlendable(value: Variant): boolean {
  if (!isCompound(value)) return value !== null;
  if (value.type === "PackedByteArray" || value.type === "Projection") return false;
  return isMath(value) || isList(value) || isText(value);
}

/** What Godot makes when it constructs the type of `value` from nothing. */
export function zeroLike(value: Variant): Variant {
  if (typeof value === "string") return "";
  if (!isCompound(value)) return value === null ? null : narrow(0, typeOf(value));
  if (isMath(value)) return math(value.type, NEUTRAL[value.type] ?? value.components.map(() => 0));
  if (isList(value)) return listOf(value.type, []);
  if ("text" in value) return { type: value.type, text: "" };
  return value.type === "Dictionary" ? { type: value.type, entries: [] } : null;
}

/** `value` in floats. Text becomes its code points. */
export function widen(value: Variant): Variant {
  if (typeof value === "boolean" || typeof value === "bigint") return Number(value);
  if (isMath(value) && isIntegerMathType(value.type)) {
    return math(value.type.slice(0, -1) as MathType, value.components);
  }
  if (isText(value)) {
    const codes = Array.from(asText(value)!, (character) => character.codePointAt(0)!);
    return packNumbers("PackedFloat64Array", codes);
  }
  const holdsIntegers = isPackedNumbers(value) && value.type.startsWith("PackedInt");
  return holdsIntegers ? packNumbers("PackedFloat64Array", value.numbers) : value;
}

/** The inverse of `widen`, for a value that was of `type`. */
export function narrow(value: Variant, type: VariantType): Variant {
  if (typeof value === "number") {
    if (type === "bool") return value >= 0.5;
    return type === "int" ? truncateToInt(round(value)) : value;
  }
  if (isMath(value) && isMathType(type) && isIntegerMathType(type)) {
    return math(type, value.components.map(round));
  }
  if (!isPackedNumbers(value) || value.type === type) return value;
  const rounded = Array.from(value.numbers as Float64Array, round);
  if (isPackedNumberType(type)) return packNumbers(type, rounded);
  const text = rounded.map(characterOf).join("");
  return type === "StringName" ? stringName(text) : text;
}

/** The element at `index`. A short list is padded with its last, an empty one with a zero. */
export function padded(elements: readonly Variant[], index: number, example: Variant): Variant {
  if (elements.length === 0) return zeroLike(example);
  return elements[Math.min(index, elements.length - 1)]!;
}

function characterOf(code: number): string {
  const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return String.fromCodePoint(isValid ? code : SPACE);
}
