import { INFERRED } from "../../gdscript/syntax.ts";
import { construct, convertLike, convertTo, isPlainType } from "../../library/convert-type.ts";
import { ScriptError, type Value } from "../../library/values.ts";
import { EMPTY_CALLABLE } from "../callable.ts";
import { located } from "../running.ts";
import type { Routine, VariableDefinition } from "./definitions.ts";

/** A variable, and how to run code where it was declared. */
export interface Slot extends VariableDefinition {
  run(routine: Routine | string, args: Value[]): Value;
  isEnum(type: string): boolean;
}

export function zeroOf(type: string | undefined, isEnum: (type: string) => boolean): Value {
  if (type === undefined || type === INFERRED) return null;
  if (isPlainType(type)) return construct(type, []);
  if (type === "Callable") return EMPTY_CALLABLE;
  return isEnum(type) ? 0n : null;
}

/** The variables of an object, or the static ones of a class. */
export class VariableStore {
  readonly #slots: ReadonlyMap<string, Slot>;
  /** An initialiser that fails spoils its own variable alone, until something is assigned to it. */
  readonly #values = new Map<string, Value | ScriptError>();

  constructor(slots: readonly Slot[]) {
    this.#slots = new Map(slots.map((slot) => [slot.name, slot]));
    for (const { name, type, isEnum } of slots) this.#values.set(name, zeroOf(type, isEnum));
  }

  has(name: string): boolean {
    return this.#slots.has(name);
  }

  /** As in Godot, the `@onready` lines see what the scene has stored, and the others do not. */
  initialise(stored: ReadonlyMap<string, Value>): void {
    const slots = [...this.#slots.values()];
    for (const slot of slots) if (slot.when !== "ready") this.#runInitialiser(slot);
    for (const [name, value] of stored) this.adopt(name, value);
    for (const slot of slots.filter(({ when }) => when === "ready")) {
      this.#runInitialiser(slot);
      if (stored.has(slot.name)) this.adopt(slot.name, stored.get(slot.name)!);
    }
  }

  peek(name: string): Value | undefined {
    const value = this.#values.get(name);
    return value instanceof ScriptError ? undefined : value;
  }

  /** Past the getter. */
  read(name: string): Value {
    const value = this.#values.get(name) ?? null;
    if (value instanceof ScriptError) throw value;
    return value;
  }

  /** Past the setter. */
  write(name: string, value: Value): void {
    this.#values.set(name, this.#converted(name, value));
  }

  /** Takes a value from outside the script. One of the wrong type is left out, as in Godot. */
  adopt(name: string, value: Value): void {
    try {
      if (this.has(name)) this.write(name, value);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
    }
  }

  get(name: string): Value {
    const slot = this.#slots.get(name)!;
    return slot.getter ? slot.run(slot.getter, []) : this.read(name);
  }

  set(name: string, value: Value): void {
    const slot = this.#slots.get(name)!;
    if (slot.setter) slot.run(slot.setter, [this.#converted(name, value)]);
    else this.write(name, value);
  }

  #converted(name: string, value: Value): Value {
    const { type } = this.#slots.get(name)!;
    if (type === INFERRED) return convertLike(this.peek(name), value);
    return type === undefined ? value : convertTo(type, value);
  }

  #runInitialiser({ name, initialiser, run }: Slot): void {
    try {
      if (initialiser) this.write(name, run(initialiser, []));
    } catch (error) {
      this.#values.set(name, located(error));
    }
  }
}
