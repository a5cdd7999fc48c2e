import { compactArray } from "../../variant/math-run.ts";
import { isPackedNumberType, packNumbers, strideOf } from "../../variant/packed.ts";
import {
  type ArrayValue,
  type DictionaryValue,
  isMathType,
  MATH_SIZES,
  math,
  nodePath,
  type PackedNumbers,
  type PackedNumberType,
  stringName,
  type Variant,
} from "../../variant/variant.ts";
import { GODOT_3_TYPE_NAMES, OLDER_TYPE_NAMES } from "./dialect.ts";
import { readNumberList, readScalar } from "./read-number.ts";
import { readString } from "./read-string.ts";
import { Scanner } from "./scanner.ts";

export const MAX_NESTING = 128;
export const IDENTIFIER = /[A-Za-z_]\w*/y;

const NUMBERED_ID = /\d+/y;
export const TYPING = /\[(?:[^[\]"]|"[^"]*"){1,1000}\]/y;
const CONSTANTS = new Map<string, Variant>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["nil", null],
]);
const OPAQUE_TYPES = new Set(["Object", "Resource", "RID", "Callable", "Signal"]);
/** Math types stand for themselves, so that a million keys share one string for their type. */
const TYPES_BY_SPELLING = new Map([
  ...Object.keys(MATH_SIZES).map((type) => [type, type] as const),
  ...[...GODOT_3_TYPE_NAMES, ...OLDER_TYPE_NAMES].map(([now, before]) => [before, now] as const),
]);

/** Reads one value as a Godot file spells it, such as `Vector2(1, 0.5)`. */
export function parseLiteral(literal: string): Variant {
  const scanner = new Scanner("value", literal);
  const value = readValue(scanner);
  if (scanner.peek() !== "") scanner.failExpecting("the end of the value");
  return value;
}

export function readValue(scanner: Scanner, depth = 0): Variant {
  if (depth > MAX_NESTING) scanner.fail(`values are nested more than ${MAX_NESTING} deep`);
  const next = scanner.peek();
  if (next === '"') return readString(scanner);
  if (next === "[") return readArray(scanner, depth);
  if (next === "{") return readDictionary(scanner, depth);
  if (next === "&" || next === "@") {
    scanner.expect(next);
    return stringName(readString(scanner));
  }
  const isTypeName = next >= "A" && next <= "Z";
  const scalar = isTypeName ? undefined : readScalar(scanner);
  if (scalar !== undefined) return scalar;

  const start = scanner.offset;
  const name = scanner.match(IDENTIFIER) ?? scanner.failExpecting("a value");
  const constant = CONSTANTS.get(name);
  if (constant !== undefined) return constant;
  return readConstructor(scanner, TYPES_BY_SPELLING.get(name) ?? name, start, depth);
}

function readArray(scanner: Scanner, depth: number): ArrayValue {
  const items: Variant[] = [];
  scanner.expect("[");
  scanner.readList("]", () => items.push(readValue(scanner, depth + 1)));
  return compactArray(items);
}

function readDictionary(scanner: Scanner, depth: number): DictionaryValue {
  const entries: [Variant, Variant][] = [];
  scanner.expect("{");
  scanner.readList("}", () => {
    const key = readValue(scanner, depth + 1);
    scanner.expect(":");
    entries.push([key, readValue(scanner, depth + 1)]);
  });
  return { type: "Dictionary", entries };
}

function readConstructor(scanner: Scanner, type: string, start: number, depth: number): Variant {
  if (isMathType(type)) {
    const components = readNumberList(scanner);
    if (components.length === MATH_SIZES[type]) return math(type, components);
    scanner.fail(`${type} takes ${MATH_SIZES[type]} numbers, not ${components.length}`, start);
  }
  if (type === "Array" || type === "Dictionary") {
    const typing = scanner.match(TYPING) ?? scanner.failExpecting("a type in brackets");
    const read = type === "Array" ? readArray : readDictionary;
    return { ...readArgument(scanner, () => read(scanner, depth)), typing: typing.slice(1, -1) };
  }
  if (type === "NodePath") return nodePath(readArgument(scanner, readString));
  if (type === "ExtResource" || type === "SubResource") {
    return {
      type,
      id: readArgument(scanner, () => scanner.match(NUMBERED_ID) ?? readString(scanner)),
    };
  }
  if (type === "PackedStringArray") return { type, strings: readArguments(scanner, readString) };
  if (isPackedNumberType(type)) return readPackedNumbers(scanner, type, start);
  if (OPAQUE_TYPES.has(type)) return readOpaque(scanner, type, start, depth);
  if (scanner.peek() === "") scanner.failExpecting("the rest of a value");
  return scanner.fail(`${type.slice(0, 60)} is not a type that Godot knows`, start);
}

function readPackedNumbers(scanner: Scanner, type: PackedNumberType, start: number): PackedNumbers {
  if (type === "PackedInt64Array") return packNumbers(type, readArguments(scanner, readInt64));
  const opening = scanner.mark();
  const isBase64 = type === "PackedByteArray" && scanner.accept("(") && scanner.peek() === '"';
  scanner.offset = opening;
  if (isBase64) return { type, numbers: readArgument(scanner, readBase64) };
  const numbers = readNumberList(scanner);
  if (numbers.length % strideOf(type) !== 0) {
    scanner.fail(`${type} takes ${strideOf(type)} numbers for each element`, start);
  }
  return packNumbers(type, numbers);
}

function readOpaque(scanner: Scanner, type: string, start: number, depth: number): Variant {
  let isClassName = type === "Object";
  readArguments(scanner, () => {
    if (isClassName) scanner.match(IDENTIFIER) ?? scanner.failExpecting("a class name");
    else readValue(scanner, depth + 1);
    if (scanner.accept(":")) readValue(scanner, depth + 1);
    isClassName = false;
  });
  return { type: "Opaque", literal: scanner.text.slice(start, scanner.offset) };
}

function readArgument<T>(scanner: Scanner, read: (scanner: Scanner) => T): T {
  scanner.expect("(");
  const argument = read(scanner);
  scanner.expect(")");
  return argument;
}

function readArguments<T>(scanner: Scanner, read: (scanner: Scanner) => T): T[] {
  const list: T[] = [];
  scanner.expect("(");
  scanner.readList(")", () => list.push(read(scanner)));
  return list;
}

function readInt64(scanner: Scanner): bigint | number {
  return readScalar(scanner) ?? scanner.failExpecting("a number");
}

function readBase64(scanner: Scanner): Uint8Array {
  const start = scanner.mark();
  const base64 = readString(scanner);
  let binary: string;
  try {
    binary = atob(base64);
  } catch {
    return scanner.fail("these bytes are not valid base64", start);
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
