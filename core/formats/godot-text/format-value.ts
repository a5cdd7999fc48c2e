import { shortestFloat32 } from "../../variant/float32.ts";
import { InputError } from "../../variant/input-error.ts";
import { isPackedNumbers } from "../../variant/packed.ts";
import {
  type ArrayValue,
  type DictionaryValue,
  isCompound,
  isIntegerMathType,
  isMath,
  type MathValue,
  type PackedNumbers,
  type Variant,
} from "../../variant/variant.ts";
import { type Dialect, GODOT_3_TYPE_NAMES, GODOT_4 } from "./dialect.ts";

const ESCAPES = new Map([
  ["\b", "\\b"],
  ["\t", "\\t"],
  ["\n", "\\n"],
  ["\f", "\\f"],
  ["\r", "\\r"],
]);
// A raw carriage return would be taken for a line end, and UTF-8 cannot hold a lone surrogate.
const ESCAPED_IN_STRINGS = /["\\\r]|\p{Surrogate}/gu;
const ESCAPED_IN_NAMES = /["'\\\b\t\n\f\r]|\p{Surrogate}/gu;
const BASE64_CHUNK = 0x8000;

/** Spells a value as Godot saves it. */
export function formatLiteral(value: Variant, dialect: Dialect = GODOT_4): string {
  if (typeof value === "string") return quote(value, ESCAPED_IN_STRINGS);
  if (typeof value === "number") return formatFloat(value, dialect);
  if (!isCompound(value)) return String(value);
  if (isMath(value) || isPackedNumbers(value)) return formatNumbers(value, dialect);
  switch (value.type) {
    case "StringName":
      return (isGodot3(dialect) ? "" : "&") + quoteName(value.text);
    case "NodePath":
      return `NodePath(${quoteName(value.text)})`;
    case "PackedStringArray":
      return construct(value.type, value.strings.map(quoteName), dialect);
    case "Array":
    case "Dictionary":
      return formatCollection(value, dialect);
    case "ExtResource":
    case "SubResource": {
      const isNumbered = isGodot3(dialect) && /^\d+$/.test(value.id);
      return construct(value.type, [isNumbered ? value.id : quoteName(value.id)], dialect);
    }
    case "Opaque":
      return value.literal;
    case "Object":
      throw new InputError(`a running ${value.object.className} cannot be saved as a value`);
  }
}

/** One number of a math value or packed array: unlike a float on its own, it needs no ".0". */
export function formatComponent(
  owner: MathValue | PackedNumbers,
  component: number | bigint,
  dialect: Dialect,
): string {
  if (typeof component === "bigint") return String(component);
  const isFloat32 = isMath(owner)
    ? !isIntegerMathType(owner.type)
    : owner.numbers instanceof Float32Array;
  return formatDigits(isFloat32 ? shortestFloat32(component) : component, dialect);
}

export function quoteName(text: string): string {
  return quote(text, ESCAPED_IN_NAMES);
}

function formatNumbers(value: MathValue | PackedNumbers, dialect: Dialect): string {
  const numbers: ArrayLike<number | bigint> = isMath(value) ? value.components : value.numbers;
  if (numbers instanceof Uint8Array && numbers.length > 0 && dialect.format >= 4) {
    return construct(value.type, [`"${toBase64(numbers)}"`], dialect);
  }
  const spelled = Array.from(numbers, (number) => formatComponent(value, number, dialect));
  return construct(value.type, spelled, dialect);
}

function formatCollection(value: ArrayValue | DictionaryValue, dialect: Dialect): string {
  const format = (item: Variant): string => formatLiteral(item, dialect);
  let body: string;
  if (value.type === "Array") {
    body = `[${pad(value.items.map(format), dialect)}]`;
  } else {
    const lines = value.entries.map(([key, item]) => `${format(key)}: ${format(item)}`);
    body = lines.length === 0 ? "{}" : `{\n${lines.join(",\n")}\n}`;
  }
  return value.typing === undefined ? body : `${value.type}[${value.typing}](${body})`;
}

function construct(type: string, items: readonly string[], dialect: Dialect): string {
  const name = (isGodot3(dialect) && GODOT_3_TYPE_NAMES.get(type)) || type;
  return `${name}(${pad(items, dialect)})`;
}

function pad(items: readonly string[], dialect: Dialect): string {
  return isGodot3(dialect) ? ` ${items.join(", ")} ` : items.join(", ");
}

function formatFloat(value: number, dialect: Dialect): string {
  const digits = formatDigits(dialect.floats === "exact" ? value : shortestFloat32(value), dialect);
  return /^-?\d+$/.test(digits) ? `${digits}.0` : digits;
}

function formatDigits(value: number, dialect: Dialect): string {
  if (Number.isNaN(value)) return "nan";
  if (value === Number.POSITIVE_INFINITY) return "inf";
  if (value === Number.NEGATIVE_INFINITY) return dialect.format >= 4 ? "-inf" : "inf_neg";
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e15)) return String(value);
  // C writes at least two digits of an exponent.
  return value.toExponential().replace(/e([-+])(\d)$/, "e$10$2");
}

function quote(text: string, escaped: RegExp): string {
  const escapeCharacter = (character: string): string => {
    const code = character.charCodeAt(0);
    return ESCAPES.get(character) ?? (code > 0x7f ? `\\u${code.toString(16)}` : `\\${character}`);
  };
  return `"${text.replace(escaped, escapeCharacter)}"`;
}

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let start = 0; start < bytes.length; start += BASE64_CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BASE64_CHUNK));
  }
  return btoa(binary);
}

function isGodot3(dialect: Dialect): boolean {
  return dialect.format < 3;
}
