import type { Entity, Value } from "../library/values.ts";

/** One object's share of a script: its variables and methods, in any language. */
export interface ScriptInstance {
  /** Runs the member initialisers. What the scene has stored wins over them. */
  initialise(stored: ReadonlyMap<string, Value>): void;
  invoke(method: string, args: Value[]): Value;
  /** A variable as it is kept, past any getter. Undefined if it has no value to show. */
  read(name: string): Value | undefined;
  write(name: string, value: Value): void;
  /** These go through the getter and setter. */
  get(name: string): Value;
  set(name: string, value: Value): void;
}

/** A script that has been loaded into the isolate. */
export interface ScriptClass {
  instantiate(owner: Entity): ScriptInstance;
}
