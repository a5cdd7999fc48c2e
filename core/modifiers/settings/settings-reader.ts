import type { Node } from "../../scene/node.ts";
import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { asText } from "../../variant/read.ts";
import type { MathValue, Variant } from "../../variant/variant.ts";
import type { Settings } from "./settings.ts";

/** A value that was read from a resource, which may change without the settings' knowing. */
export interface Reading {
  readonly resource: SceneObject;
  readonly property: string;
  readonly value: Variant | undefined;
}

/** Reads settings, or one item of a list of them, on the way to making a solver's input. */
export class SettingsReader {
  /** The node that paths start from and warnings are about. */
  readonly node: Node;
  /** Shared with the readers of its items. */
  readings: Reading[] = [];
  readonly #settings: Settings;
  /** Where the settings lie within that node, as warnings should have it. */
  readonly #place: string;
  readonly #prefix: string;

  constructor(settings: Settings, node: Node, place = "", prefix = "") {
    this.#settings = settings;
    this.node = node;
    this.#place = place;
    this.#prefix = prefix;
    if (prefix === "") for (const refusal of settings.refusals()) this.warn(refusal);
  }

  items(folder: string, count: number): SettingsReader[] {
    return Array.from({ length: count }, (_, index) => {
      const prefix = `${this.#prefix}${folder}/${index}/`;
      const item = new SettingsReader(this.#settings, this.node, this.#place, prefix);
      item.readings = this.readings;
      return item;
    });
  }

  number(name: string): number {
    return Number(this.#settings.stored(this.#prefix + name));
  }

  boolean(name: string): boolean {
    return this.#settings.stored(this.#prefix + name) === true;
  }

  text(name: string): string {
    return asText(this.#settings.stored(this.#prefix + name))!;
  }

  components(name: string): readonly number[] {
    return (this.#settings.stored(this.#prefix + name) as MathValue).components;
  }

  object(name: string): SceneObject | undefined {
    return asObject(this.#settings.stored(this.#prefix + name));
  }

  readFrom(resource: SceneObject, property: string): Variant | undefined {
    const value = resource.get(property);
    this.readings.push({ resource, property, value });
    return value;
  }

  /** Reports a problem. The message begins with the name of the setting at fault. */
  warn(message: string): void {
    this.node.warn(this.#place + this.#prefix + message);
  }
}
