// Values as a running script holds them. Ints, floats and math types are those of `Variant`; arrays
// and dictionaries differ, because scripts share and change them.
import type { MathValue, NodePathValue } from "../../variant/variant.ts";

/** A StringName is a plain string here: scripts can hardly tell the two apart. */
export type Value =
  | null
  | boolean
  | bigint
  | number
  | string
  | MathValue
  | NodePathValue
  | Value[]
  | Dictionary
  | Entity;

/** A script has gone wrong, and the message says how. */
export class ScriptError extends Error {
  /** Where it was first seen. */
  place: { readonly file: string; readonly line: number } | undefined;
}

/** Whatever has an identity and methods of its own: an object, a callable, a signal or a class. */
export abstract class Entity {
  abstract readonly className: string;

  /** Its name in `Variant.Type`. */
  get variantType(): string {
    return "Object";
  }

  /** False once it has been freed. */
  get isValid(): boolean {
    return true;
  }

  isA(className: string): boolean {
    return className === this.className || className === this.variantType;
  }

  /** Undefined when there is no such member. */
  abstract get(name: string): Value | undefined;

  set(name: string, _value: Value): void {
    throw new ScriptError(`${this.className}.${name} cannot be set in previews`);
  }

  abstract call(name: string, args: Value[]): Value;

  equals(other: Entity): boolean {
    return this === other;
  }

  toString(): string {
    return `<${this.className}>`;
  }
}

export class Dictionary {
  readonly #entries = new Map<unknown, [Value, Value]>();

  constructor(entries: Iterable<readonly [Value, Value]> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.#entries.size;
  }

  get entries(): [key: Value, value: Value][] {
    return [...this.#entries.values()];
  }

  get(key: Value): Value | undefined {
    return this.#entries.get(identityOf(key))?.[1];
  }

  set(key: Value, value: Value): void {
    this.#entries.set(identityOf(key), [key, value]);
  }

  delete(key: Value): boolean {
    return this.#entries.delete(identityOf(key));
  }

  clear(): void {
    this.#entries.clear();
  }
}

/** The declared type of the arrays that have one: `Array[int]` or `PackedVector2Array`. */
export const arrayTypes = new WeakMap<Value[], string>();

const entityNumbers = new WeakMap<Entity, number>();
let entityCount = 0;

/** What is equal for equal keys of a dictionary. */
export function identityOf(key: Value): unknown {
  if (typeof key === "string") return `"${key}`;
  if (typeof key !== "object" || key === null) return key;
  if (key instanceof Entity) {
    if (!entityNumbers.has(key)) entityNumbers.set(key, ++entityCount);
    return `#${entityNumbers.get(key)}`;
  }
  if (key instanceof Dictionary) return `{${identityOf(key.entries)}`;
  if (!Array.isArray(key)) return JSON.stringify(key);
  return JSON.stringify(key.map((item) => `${typeof item} ${identityOf(item)}`));
}

export function isMathValue(value: Value | undefined): value is MathValue {
  return typeof value === "object" && value !== null && "components" in value;
}

export function isNumber(value: Value | undefined): value is bigint | number {
  return typeof value === "number" || typeof value === "bigint";
}

export function isPacked(value: Value): boolean {
  return Array.isArray(value) && (arrayTypes.get(value)?.startsWith("Packed") ?? false);
}

/** Godot's name for the type of a value. */
export function typeNameOf(value: Value): string {
  if (typeof value === "boolean") return "bool";
  if (typeof value === "bigint") return "int";
  if (typeof value === "number") return "float";
  if (typeof value === "string") return "String";
  if (value === null) return "Nil";
  if (Array.isArray(value)) return isPacked(value) ? arrayTypes.get(value)! : "Array";
  if (value instanceof Dictionary) return "Dictionary";
  return value instanceof Entity ? value.variantType : value.type;
}

export function unsupported(what: string): never {
  throw new ScriptError(`${what} is not supported in previews`);
}
