import { Node } from "../../../core/scene/node.ts";
import type { SceneObject } from "../../../core/scene/scene-object.ts";
import type { Effect, LogEntry, Operation } from "../../../core/scripts/effects.ts";
import { MAX_WIRE_LENGTH, TOO_LARGE, type Wire } from "../../../core/scripts/wire.ts";
import { variantFromWire, variantToWire } from "../../../core/scripts/world/variant-wire.ts";
import type { World } from "../../../core/scripts/world/world.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import type { Variant } from "../../../core/variant/variant.ts";

/** These change nothing. They are recorded only when they are how a script first gets an object. */
const QUERY = /^(get|is|has|find|to|sample)(_|$)/;
const MAX_RECORDED_CHARACTERS = 32_000_000;
const MAX_LOG_TEXT = 2000;

/** Carries out what scripts ask of the scene, and writes it down so that it can be replayed. */
export class Recorder {
  readonly effects: Effect[] = [];
  readonly log: LogEntry[] = [];
  readonly #world: World;
  readonly #maxLogEntries: number;
  readonly #objects: SceneObject[] = [];
  readonly #numbers = new Map<SceneObject, number>();
  /** The effect under way. It is listed when it gets its first operation. */
  #effect: (Effect & { operations: Operation[] }) | undefined;
  #recordedCharacters = 0;

  constructor(world: World, maxLogEntries: number) {
    this.#world = world;
    this.#maxLogEntries = maxLogEntries;
    this.#register(world.scene.root);
  }

  /** What is done from now on belongs to a new effect. */
  beginEffect(key?: string): void {
    const { time } = this.#world.scene;
    this.#effect = { time, ...(key !== undefined && { key }), operations: [] };
  }

  readonly objectOf = (number: number): SceneObject => {
    const object = Number.isInteger(number) ? this.#objects[number] : undefined;
    if (!object) throw new InputError("there is no such object");
    return object;
  };

  knownNumberOf(object: SceneObject): number | undefined {
    return this.#numbers.get(object);
  }

  /** A node that no script has met yet is recorded as being found by its path. */
  readonly numberOf = (object: SceneObject): number => {
    const isUnmet = !this.#numbers.has(object) && object instanceof Node && object.scene;
    if (isUnmet) this.perform(undefined, "get_node", [object.path]);
    return this.#register(object);
  };

  encode(value: Variant): Wire {
    return checked(variantToWire(value, this.numberOf));
  }

  perform(target: number | undefined, method: string, args: readonly Wire[]): Wire | undefined {
    const object = target === undefined ? undefined : this.objectOf(target);
    const values = args.map((wire) => variantFromWire(wire, this.objectOf));
    const isQuery = QUERY.test(method);
    if (!isQuery && this.#recordedCharacters > MAX_RECORDED_CHARACTERS) {
      throw new InputError("scripts have changed more than one preview can record; play less");
    }
    const operation = { ...(target !== undefined && { target }), method, args };
    // It takes its place before whatever it sets off.
    const place = this.#effect?.operations.length ?? 0;
    const result = this.#world.perform(object, method, values);
    if (result === undefined) return undefined;
    const knownBefore = this.#objects.length;
    const yields: number[] = [];
    const wire = variantToWire(result, (found) => {
      yields.push(this.#register(found));
      return yields.at(-1)!;
    });
    if (this.#objects.length > knownBefore) this.#record({ ...operation, yields }, place);
    else if (!isQuery) this.#record(operation, place);
    return checked(wire);
  }

  addToLog(entry: Omit<LogEntry, "time">): void {
    const { time } = this.#world.scene;
    const room = this.#maxLogEntries - this.log.length;
    if (room > 0) this.log.push({ time, ...entry, text: entry.text.slice(0, MAX_LOG_TEXT) });
    else if (room === 0) {
      const text = `the log is full: only its first ${this.#maxLogEntries} entries are kept (INBETWEEN_MAX_LOG_ENTRIES)`;
      this.log.push({ time, level: "warning", text });
    }
  }

  #register(object: SceneObject): number {
    if (!this.#numbers.has(object)) this.#numbers.set(object, this.#objects.push(object) - 1);
    return this.#numbers.get(object)!;
  }

  #record(operation: Operation, place: number): void {
    const effect = this.#effect!;
    if (effect.operations.length === 0) this.effects.push(effect);
    effect.operations.splice(place, 0, operation);
    this.#recordedCharacters += JSON.stringify(operation).length;
  }
}

function checked(wire: Wire): Wire {
  if (JSON.stringify(wire).length > MAX_WIRE_LENGTH) throw new InputError(TOO_LARGE);
  return wire;
}
