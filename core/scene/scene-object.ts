import { convertLike } from "../variant/convert.ts";
import { InputError } from "../variant/input-error.ts";
import { asBoolean, asNumber, asText } from "../variant/read.ts";
import {
  type GodotObject,
  isCompound,
  isMath,
  type ObjectValue,
  type Variant,
} from "../variant/variant.ts";
import { defaultsOf } from "./defaults/class-defaults.ts";

export type SignalListener = (args: readonly Variant[]) => void;

/** A built-in method, ready to be called on its object with Godot's arguments. */
export type Method = (args: readonly Variant[]) => Variant;

export const NO_ARGUMENTS: readonly Variant[] = [];

/**
 * A node or a resource: properties and signals by their Godot names. A subclass models properties
 * by overriding `get` and `store`; any other property is kept as it comes.
 */
export abstract class SceneObject implements GodotObject {
  readonly className: string;
  /** This object, as a property or an argument holds it. */
  readonly asValue: ObjectValue = { type: "Object", object: this };
  /** The class and its ancestors, nearest first. */
  readonly lineage: readonly string[];
  readonly #defaults: ReadonlyMap<string, Variant>;
  readonly #stored = new Map<string, Variant>();
  /** Lists are replaced, never changed, so a listener may disconnect while it is called. */
  #listeners: Map<string, readonly SignalListener[]> | undefined;

  constructor(lineage: readonly string[]) {
    this.className = lineage[0]!;
    this.lineage = lineage;
    this.#defaults = defaultsOf(lineage);
  }

  isA(className: string): boolean {
    return this.lineage.includes(className);
  }

  get(property: string): Variant | undefined {
    const stored = this.#stored.get(property);
    return stored === undefined ? this.#defaults.get(property) : stored;
  }

  set(property: string, value: Variant): void {
    this.store(property, value);
  }

  /** Writes a property without involving a script. A value of the wrong type is ignored. */
  store(property: string, value: Variant): void {
    const converted = convertLike(value, this.#defaults.get(property) ?? null);
    if (converted !== undefined) this.#stored.set(property, converted);
  }

  /** The plain properties that a file, a track or a script has written. */
  get storedProperties(): ReadonlyMap<string, Variant> {
    return this.#stored;
  }

  getNumber(property: string): number {
    return asNumber(this.get(property)) ?? 0;
  }

  getBoolean(property: string): boolean {
    return asBoolean(this.get(property)) ?? false;
  }

  getText(property: string): string {
    return asText(this.get(property)) ?? "";
  }

  getComponents(property: string): readonly number[] {
    const value = this.get(property);
    return isMath(value) ? value.components : [];
  }

  getObject(property: string): SceneObject | undefined {
    return asObject(this.get(property));
  }

  /** A playback method or getter by its Godot name. Scripts' methods are never among them. */
  findMethod(_name: string): Method | undefined {
    return undefined;
  }

  /** Calls one of those methods. Throws an `InputError` if there is none, or an argument is wrong. */
  call(name: string, ...args: readonly Variant[]): Variant {
    const method = this.findMethod(name);
    if (!method) throw new InputError(`${this.className} has no playback method ${name}`);
    return method(args);
  }

  connect(signal: string, listener: SignalListener): void {
    this.#listeners ??= new Map();
    const listeners = this.#listeners.get(signal) ?? [];
    if (!listeners.includes(listener)) this.#listeners.set(signal, [...listeners, listener]);
  }

  disconnect(signal: string, listener: SignalListener): void {
    const others = this.#listeners?.get(signal)?.filter((other) => other !== listener);
    if (others) this.#listeners?.set(signal, others);
  }

  emit(signal: string, args: readonly Variant[] = NO_ARGUMENTS): void {
    const listeners = this.#listeners?.get(signal);
    if (listeners) for (const listener of listeners) listener(args);
  }
}

/** The node or resource that a value holds. */
export function asObject(value: Variant | undefined): SceneObject | undefined {
  const object = isCompound(value) && value.type === "Object" ? value.object : undefined;
  return object instanceof SceneObject ? object : undefined;
}
