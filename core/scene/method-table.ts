import { InputError } from "../variant/input-error.ts";
import { asBoolean, asComponents, asEnum, asNumber, asText } from "../variant/read.ts";
import { type MathType, typeOf, type Variant } from "../variant/variant.ts";
import { asObject, type Method, type SceneObject } from "./scene-object.ts";

/** A class's methods by Godot name. One that returns nothing gives null. */
export type MethodTable<Self> = Readonly<Record<string, (self: Self, args: Arguments) => unknown>>;

/** The arguments of one call. One that is left out takes its fallback, or is an error. */
export class Arguments {
  readonly #method: string;
  readonly #values: readonly Variant[];

  constructor(method: string, values: readonly Variant[]) {
    this.#method = method;
    this.#values = values;
  }

  number(index: number, fallback?: number): number {
    const finite = (value: Variant): number | undefined =>
      Number.isFinite(asNumber(value)) ? asNumber(value) : undefined;
    return this.read(index, "a finite number", finite, fallback);
  }

  text(index: number, fallback?: string): string {
    return this.read(index, "a string", asText, fallback);
  }

  boolean(index: number, fallback?: boolean): boolean {
    return this.read(index, "true or false", asBoolean, fallback);
  }

  components(index: number, type: MathType, fallback?: readonly number[]): readonly number[] {
    const convert = (value: Variant): readonly number[] | undefined => asComponents(value, type);
    return this.read(index, `a ${type}`, convert, fallback);
  }

  /** The member of an enumeration that has the given number. */
  member<Member extends number>(
    index: number,
    members: Readonly<Record<string, Member>>,
    fallback?: Member,
  ): Member {
    const expected = `one of ${Object.values(members).join(", ")}`;
    return this.read(index, expected, (value) => asEnum(value, members), fallback);
  }

  value(index: number, fallback?: Variant): Variant {
    return this.read(index, "given", (value) => value, fallback);
  }

  object<Kind extends SceneObject>(index: number, kind: new () => Kind): Kind {
    return this.read(index, `an object of class ${kind.name}`, (value) => {
      const object = asObject(value);
      return object instanceof kind ? object : undefined;
    });
  }

  read<Value>(
    index: number,
    expected: string,
    convert: (value: Variant) => Value | undefined,
    fallback?: Value,
  ): Value {
    const given = this.#values[index];
    const value = given === undefined ? fallback : convert(given);
    if (value !== undefined) return value;
    const found = given === undefined ? "it is missing" : `it is of type ${typeOf(given)}`;
    throw new InputError(
      `argument ${index + 1} of ${this.#method} must be ${expected}, but ${found}`,
    );
  }
}

export function methodFrom<Self>(
  table: MethodTable<Self>,
  self: Self,
  name: string,
): Method | undefined {
  if (!Object.hasOwn(table, name)) return undefined;
  return (args) => (table[name]!(self, new Arguments(name, args)) as Variant | undefined) ?? null;
}

/** The getter and setter methods of properties. */
export function accessorsFor(
  properties: Readonly<Record<string, readonly [getter: string, setter?: string]>>,
): MethodTable<SceneObject> {
  const table: Record<string, MethodTable<SceneObject>[string]> = {};
  for (const [property, [getter, setter]] of Object.entries(properties)) {
    table[getter] = (self) => self.get(property);
    if (setter) table[setter] = (self, args) => self.store(property, args.value(0));
  }
  return table;
}
