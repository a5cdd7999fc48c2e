// Reading the arguments of built-in functions.
import type { Vector } from "../../math/vector.ts";
import {
  Dictionary,
  isMathValue,
  isNumber,
  ScriptError,
  typeNameOf,
  type Value,
} from "./values.ts";

/** What a built-in function gives. Nothing counts as null. */
// biome-ignore lint/suspicious/noConfusingVoidType: many are called for their effect alone
type Result = Value | void;

export type Methods<Self> = Readonly<Record<string, (self: Self, ...args: Value[]) => Result>>;
export type Functions = Readonly<Record<string, (...args: Value[]) => Result>>;

/** A table's own entry: a script may well ask for `constructor`. */
export function lookUp<Item>(
  table: Readonly<Record<string, Item>>,
  name: string,
): Item | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function float(value: Value | undefined): number {
  return isNumber(value) || typeof value === "boolean" ? Number(value) : refuse(value, "a number");
}

/** An int that is small enough to count or index with. */
export function whole(value: Value | undefined): number {
  return Math.trunc(float(value));
}

export function int(value: Value | undefined): bigint {
  if (typeof value === "bigint") return value;
  const number = whole(value);
  return Number.isFinite(number) ? BigInt.asIntN(64, BigInt(number)) : 0n;
}

export function text(value: Value | undefined): string {
  if (typeof value === "string") return value;
  const isPath = typeof value === "object" && value !== null && "text" in value;
  return isPath ? value.text : refuse(value, "a string");
}

/** The components of a math value, which must have `size` of them if that is given. */
export function vector(value: Value | undefined, size?: number): Vector {
  if (isMathValue(value) && value.components.length === (size ?? value.components.length)) {
    return value.components;
  }
  return refuse(value, size ? `a value of ${size} components` : "a vector");
}

export function list(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : refuse(value, "an array");
}

export function table(value: Value | undefined): Dictionary {
  return value instanceof Dictionary ? value : refuse(value, "a dictionary");
}

export function refuse(value: Value | undefined, expected: string): never {
  if (value === undefined) throw new ScriptError(`an argument is missing: expected ${expected}`);
  throw new ScriptError(`expected ${expected}, but got ${typeNameOf(value)}`);
}
