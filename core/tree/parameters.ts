import { asComponents, asNumber, asText } from "../variant/read.ts";
import { math, type Variant } from "../variant/variant.ts";

/** How a parameter's plain value looks to Godot. A value of another type reads as undefined. */
export interface ParameterType<Value> {
  read(value: Variant): Value | undefined;
  write(value: Value): Variant;
}

export const FLOAT: ParameterType<number> = { read: finiteOf, write: (value) => value };
export const INT: ParameterType<number> = {
  read: (value) => (finiteOf(value) === undefined ? undefined : Math.trunc(Number(value))),
  write: BigInt,
};
export const BOOL: ParameterType<boolean> = {
  read: (value) => (typeof value === "boolean" ? value : undefined),
  write: (value) => value,
};
export const TEXT: ParameterType<string> = { read: asText, write: (value) => value };
export const VECTOR2: ParameterType<readonly number[]> = {
  read(value) {
    const components = asComponents(value, "Vector2");
    return components?.every(Number.isFinite) ? components : undefined;
  },
  write: (value) => math("Vector2", value),
};

/** Anyone may set an input. State is the graph's own, but can be set; an output cannot. */
export type ParameterRole = "input" | "state" | "output";

export interface Parameter<Value = unknown> {
  readonly type: ParameterType<Value>;
  readonly role: ParameterRole;
  value: Value;
}

/** A tree's `parameters/...` properties. They outlast a change to its graph. */
export class ParameterSet {
  /**
   * Godot raises this for a probe and lowers it only when a node is next really evaluated, so what
   * is written in between is lost. Games have been tuned against that.
   */
  dropsWrites = false;
  readonly #initialValue: (name: string) => Variant | undefined;
  #defined = new Map<string, Parameter>();
  #former = new Map<string, Parameter>();

  constructor(initialValue: (name: string) => Variant | undefined) {
    this.#initialValue = initialValue;
  }

  get all(): ReadonlyMap<string, Readonly<Parameter>> {
    return this.#defined;
  }

  /** Forgets every parameter. One that is defined again gets its value back. */
  beginGraph(): void {
    this.#former = this.#defined;
    this.#defined = new Map();
  }

  define<Value>(name: string, fresh: Parameter<Value>): Parameter<Value> {
    const known = this.#defined.get(name) ?? this.#former.get(name);
    const parameter = known?.type === fresh.type ? (known as Parameter<Value>) : fresh;
    this.#defined.set(name, parameter);
    if (parameter === fresh) this.load(name, this.#initialValue(name) ?? null);
    return parameter;
  }

  /** A node's own write. */
  write<Value>(parameter: Parameter<Value>, value: Value): void {
    if (!this.dropsWrites) parameter.value = value;
  }

  get(name: string): Variant | undefined {
    const parameter = this.#defined.get(name);
    return parameter?.type.write(parameter.value);
  }

  /** Takes a value of the right type, whatever the parameter's role. */
  load(name: string, value: Variant): void {
    const parameter = this.#defined.get(name);
    if (parameter) parameter.value = parameter.type.read(value) ?? parameter.value;
  }
}

function finiteOf(value: Variant): number | undefined {
  const number = asNumber(value);
  return Number.isFinite(number) ? number : undefined;
}
