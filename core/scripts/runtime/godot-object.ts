import { list, lookUp, type Methods, text } from "../library/arguments.ts";
import { Entity, ScriptError, type Value } from "../library/values.ts";
import { Callable } from "./callable.ts";
import { readPath, writePath } from "./members.ts";
import { currentPlace, runAs, running } from "./running.ts";
import { Signal } from "./signal.ts";

/** Reflection. Each goes back through `call`, `get` or `set`, and so is held to the same rules. */
const METHODS: Methods<GodotObject> = {
  call: (object, method, ...args) => object.call(text(method), args),
  callv: (object, method, args) => object.call(text(method), list(args)),
  call_deferred: (object, method, ...args) => object.callable(text(method)).defer(args),
  has_method: (object, method) => object.hasMethod(text(method)),
  get: (object, name) => object.get(text(name)),
  set: (object, name, value) => object.set(text(name), value ?? null),
  set_deferred: (object, ...args) => object.callable("set").defer(args),
  get_indexed: (object, path) => readPath(object, text(path)),
  set_indexed: (object, path, value) => writePath(object, text(path), value ?? null),
  has_signal: (object, name) => object.get(text(name)) instanceof Signal,
  emit_signal: (object, name, ...args) => object.signal(text(name)).emit(args),
  connect: (object, name, ...args) => object.signal(text(name)).call("connect", args),
  disconnect: (object, name, ...args) => object.signal(text(name)).call("disconnect", args),
  is_connected: (object, name, ...args) => object.signal(text(name)).call("is_connected", args),
};

/** Godot's `Object`: something that may have a script. */
export abstract class GodotObject extends Entity {
  readonly #signals = new Map<string, Signal>();

  hasMethod(name: string): boolean {
    return lookUp(METHODS, name) !== undefined;
  }

  call(name: string, args: Value[]): Value {
    const method = lookUp(METHODS, name);
    if (!method) throw new ScriptError(`${this.className} has no method ${name}()`);
    return method(this, ...args) ?? null;
  }

  /** A method as a value. Whoever calls it later does so with the rights of whoever took it. */
  callable(method: string): Callable {
    const [actor, place] = [running.actor, currentPlace()];
    const invoke = (args: Value[]): Value => runAs(actor, place, () => this.call(method, args));
    return new Callable({ object: this, method }, invoke);
  }

  signal(name: string): Signal {
    if (!this.#signals.has(name)) this.#signals.set(name, this.createSignal(name));
    return this.#signals.get(name)!;
  }

  protected createSignal(name: string): Signal {
    return new Signal(name);
  }
}
