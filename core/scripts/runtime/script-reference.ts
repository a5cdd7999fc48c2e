import { Entity, unsupported, type Value } from "../library/values.ts";
import { methodOf } from "./callable.ts";
import { running } from "./running.ts";
import { decode, SceneHandle, upperLayers } from "./scene-handle.ts";
import { factsOf, refuseCall } from "./script-facts.ts";

/** A script as a value, by its `class_name` or from `preload`. Naming it runs none of it. */
export class ScriptReference extends Entity {
  readonly className: string;

  constructor(file: string) {
    super();
    this.className = file;
  }

  get(name: string): Value | undefined {
    if (this.#isOwn) return this.#loaded.get(name);
    const { constants, methods } = factsOf(this.className);
    if (constants.has(name)) return decode(constants.get(name)!);
    return methods.has(name) ? methodOf(this, name) : undefined;
  }

  override set(name: string, value: Value): void {
    if (this.#isOwn) this.#loaded.set(name, value);
    else super.set(name, value);
  }

  call(name: string, args: Value[]): Value {
    const refusal = factsOf(this.className).methods.get(name);
    if (refusal === undefined) unsupported(`${name}() of the script ${this.className}`);
    return refusal === null || this.#isOwn
      ? this.#loaded.call(name, args)
      : refuseCall(name, refusal);
  }

  get #isOwn(): boolean {
    return running.actor instanceof SceneHandle && running.actor.facts.includes(this.className);
  }

  get #loaded(): Entity {
    const loaded = upperLayers.loadClass(this.className);
    return loaded instanceof Entity ? loaded : unsupported("a TypeScript class as a value");
  }
}
