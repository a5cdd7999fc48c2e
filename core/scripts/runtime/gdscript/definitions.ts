// The shape of compiled GDScript.
import type { Value } from "../../library/values.ts";

/** A function, a lambda, an accessor or an initialiser. */
export interface Routine {
  readonly name: string;
  readonly line: number;
  /** How many arguments it needs, and how many it can take. */
  readonly least: number;
  readonly most: number;
  /** If so, `run` is a generator that yields what it awaits. */
  readonly awaits: boolean;
  /** A lambda's captures come before its arguments. */
  run(owner: unknown, self: unknown, ...args: Value[]): Value | Generator<Value, Value, Value>;
}

export interface VariableDefinition {
  readonly name: string;
  readonly type: string | undefined;
  readonly when: "static" | "init" | "ready";
  readonly initialiser: Routine | undefined;
  /** Written in place, or the name of a method. */
  readonly setter: Routine | string | undefined;
  readonly getter: Routine | string | undefined;
}

export interface ClassDefinition {
  readonly name: string | undefined;
  readonly baseName: string | undefined;
  readonly methods: readonly Routine[];
  readonly variables: readonly VariableDefinition[];
  readonly constants: readonly Routine[];
  readonly signals: readonly string[];
  readonly classes: readonly ClassDefinition[];
}
