import { list, lookUp, type Methods, text } from "../library/arguments.ts";
import { isTruthy } from "../library/compare.ts";
import { ScriptError, unsupported, type Value } from "../library/values.ts";
import type { Wire } from "../wire.ts";
import { clock } from "./clock.ts";
import { GodotObject } from "./godot-object.ts";
import { ask } from "./host-link.ts";
import { lastMissed } from "./members.ts";
import { running } from "./running.ts";
import { type Facts, factsOf, refuseCall } from "./script-facts.ts";
import type { ScriptClass, ScriptInstance } from "./script-instance.ts";
import { Signal } from "./signal.ts";
import { fromWire, toWire } from "./value-wire.ts";

/** What is built on handles, and so cannot be imported here. The entry point provides it. */
export const upperLayers = {} as { loadClass(file: string): ScriptClass; sceneTree: GodotObject };

/** The objects whose variables may have changed since the host last heard. */
export const touched = new Set<SceneHandle>();

const ENGINE_SIGNALS = new Set(
  `animation_finished animation_started animation_changed animation_looped current_animation_changed
  frame_changed finished timeout visibility_changed pressed toggled body_entered body_exited
  area_entered area_exited screen_entered screen_exited ready tree_entered tree_exiting tree_exited
  mixer_applied state_started state_finished`.split(/\s+/),
);

const NODE_METHODS: Methods<SceneHandle> = {
  get_instance_id: (node) => BigInt(node.number + 1),
  get_tree: () => upperLayers.sceneTree,
  create_tween: (node) => clock.createTween(node),
  get_process_delta_time: () => clock.delta,
  get_physics_process_delta_time: () => clock.delta,
  get_node(node, path) {
    const found = node.call("get_node_or_null", [path]);
    if (found === null) lastMissed.path = text(path);
    return found;
  },
  propagate_call(node, method, args = [], isParentFirst = false) {
    const callOwn = (): unknown =>
      node.hasMethod(text(method)) && node.call(text(method), list(args));
    if (isTruthy(isParentFirst)) callOwn();
    for (const child of list(node.call("get_children", [])) as SceneHandle[]) {
      child.call("propagate_call", [method, args, isParentFirst]);
    }
    if (!isTruthy(isParentFirst)) callOwn();
  },
};

const handles = new Map<number, SceneHandle>();

export function handleOf(number: number): SceneHandle {
  if (!handles.has(number)) handles.set(number, new SceneHandle(number));
  return handles.get(number)!;
}

export function decode(wire: Wire): Value {
  return fromWire(wire, handleOf);
}

/** Has the host do something. Undefined when it knows no such method or property. */
export function perform(
  target: SceneHandle | undefined,
  method: string,
  ...args: Value[]
): Value | undefined {
  const answer = ask(
    "perform",
    target?.number ?? null,
    method,
    args.map((value) => toWire(value)),
  );
  return answer === undefined ? undefined : decode(answer);
}

/** A node or resource of the scene. Here the rule on calling another node's script is kept. */
export class SceneHandle extends GodotObject {
  readonly number: number;
  isFreed = false;
  #description: { lineage: readonly string[]; facts: Facts } | undefined;
  #instance: ScriptInstance | undefined;
  /** Each variable as the host last had it. */
  readonly #synced = new Map<string, string>();

  constructor(number: number) {
    super();
    this.number = number;
  }

  get className(): string {
    return this.#described.lineage[0]!;
  }

  get facts(): Facts {
    return this.#described.facts;
  }

  override get isValid(): boolean {
    return !this.isFreed;
  }

  get #described(): { lineage: readonly string[]; facts: Facts } {
    if (!this.#description) {
      const { lineage, script } = ask("describe", this.number);
      this.#description = { lineage, facts: factsOf(script) };
    }
    return this.#description;
  }

  /** The first use runs the member initialisers. */
  get instance(): ScriptInstance {
    touched.add(this);
    if (this.#instance) return this.#instance;
    const script = upperLayers.loadClass(this.facts.scripts[0]!.file);
    const stored = ask("stored", this.number);
    this.#instance = script.instantiate(this);
    this.#instance.initialise(new Map(stored.map(([name, wire]) => [name, decode(wire)])));
    return this.#instance;
  }

  override isA(className: string): boolean {
    return this.#described.lineage.includes(className) || this.facts.includes(className);
  }

  override hasMethod(name: string): boolean {
    if (this.facts.methods.has(name) || this.#nodeMethod(name) || super.hasMethod(name))
      return true;
    return perform(this, "has_method", name) === true;
  }

  get(name: string): Value | undefined {
    const { variables, constants, signals, methods } = this.facts;
    if (variables.has(name) && running.actor === this) return this.instance.get(name);
    const kept = variables.has(name) && this.#instance ? this.instance.read(name) : undefined;
    if (kept !== undefined) return kept;
    if (constants.has(name)) return decode(constants.get(name)!);
    if (signals.has(name)) return this.signal(name);
    const property = methods.has(name) ? undefined : perform(this, "get", name);
    if (property !== undefined) return property;
    if (ENGINE_SIGNALS.has(name) && !methods.has(name)) return this.signal(name);
    return this.hasMethod(name) ? this.callable(name) : undefined;
  }

  override set(name: string, value: Value): void {
    const permitsSetter = this.facts.variables.get(name);
    if (permitsSetter === undefined) perform(this, "set", name, value);
    else if (permitsSetter || running.actor === this) this.instance.set(name, value);
    else if (this.#instance) this.instance.write(name, value);
    else perform(this, "store", name, value);
  }

  override call(name: string, args: Value[]): Value {
    const refusal = this.facts.methods.get(name);
    if (refusal === undefined) return this.callEngine(name, args);
    if (this.isFreed) throw new ScriptError(`cannot call ${name}() on a node that has been freed`);
    if (refusal !== null && running.actor !== this) return refuseCall(name, refusal);
    return this.instance.invoke(name, args);
  }

  /** Calls the engine's own method, whatever the script declares. */
  callEngine(name: string, args: Value[]): Value {
    const local = this.#nodeMethod(name);
    if (local) return local(this, ...args) ?? null;
    if (super.hasMethod(name)) return super.call(name, args);
    const result = perform(this, name, ...args);
    if (result !== undefined) return result;
    const { problem } = this.facts;
    return problem ? refuseCall(name, problem) : unsupported(`${this.className}.${name}()`);
  }

  /** A track has written a variable, and the host has the value already. */
  adopt(name: string, wire: Wire): void {
    this.#instance?.write(name, decode(wire));
    this.#synced.set(name, JSON.stringify(wire));
  }

  /** Tells the host of the variables that have changed, so that tracks and watches see them. */
  flush(): void {
    for (const name of this.isFreed ? [] : this.facts.variables.keys()) {
      try {
        const value = this.#instance?.read(name);
        const json = value === undefined ? undefined : JSON.stringify(toWire(value));
        if (json === undefined || json === this.#synced.get(name)) continue;
        this.#synced.set(name, json);
        perform(this, "store", name, value!);
      } catch (error) {
        // A value that is too large or deep to cross is still of use to its script.
        if (!(error instanceof ScriptError)) throw error;
      }
    }
  }

  override toString(): string {
    if (this.isFreed) return "<Freed Object>";
    const name = this.isA("Node") ? `${text(this.get("name"))}:` : "";
    return `${name}<${this.className}#${this.number}>`;
  }

  protected override createSignal(name: string): Signal {
    return new Signal(name, {
      listen: () => ask("listen", this.number, name),
      announce: (args) => perform(this, "emit_signal", name, args),
    });
  }

  #nodeMethod(name: string): Methods<SceneHandle>[string] | undefined {
    return this.isA("Node") ? lookUp(NODE_METHODS, name) : undefined;
  }
}
