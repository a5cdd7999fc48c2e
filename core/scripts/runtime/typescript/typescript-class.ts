import { type Entity, ScriptError, unsupported, type Value } from "../../library/values.ts";
import { located, runAs, typescriptFiles } from "../running.ts";
import { type SceneHandle, touched } from "../scene-handle.ts";
import type { ScriptClass, ScriptInstance } from "../script-instance.ts";
import { callScript, fromScript, meanings, readEntity, selves, toScript } from "./facade.ts";
import { construction, defineGlobalsFor } from "./typescript-globals.ts";

type Constructor = new () => object;

// biome-ignore lint/security/noGlobalEval: this is the isolate, whose job is to run scripts
const evaluate = eval;

/** What a field holds when its initialiser has failed. Reading the field throws the error. */
class Spoiled {
  readonly error: ScriptError;

  constructor(error: ScriptError) {
    this.error = error;
  }
}

/** Runs a compiled module. `base` is the script that it imports its base class from. */
export function defineTypescript(
  file: string,
  javascript: string,
  base?: ScriptClass,
): ScriptClass {
  defineGlobalsFor(javascript);
  const name = `typescript-${typescriptFiles.push(file) - 1}`;
  const module = evaluate(`(exports, require, $field) => {${javascript}\n}\n//# sourceURL=${name}`);
  const exports: { default?: Constructor } = {};
  const require = (path: string): object => {
    const importsBase = path === "" && base instanceof TypescriptClass;
    const refuse = (_: object, key: PropertyKey): unknown =>
      key === "__esModule" || unsupported(`importing ${path}`);
    return importsBase ? { __esModule: true, default: base.made } : new Proxy({}, { get: refuse });
  };
  runAs(undefined, { file, line: 0 }, () => module(exports, require, initialiseField));
  return new TypescriptClass(file, exports.default!);
}

function initialiseField(initialiser: () => unknown): unknown {
  try {
    return initialiser();
  } catch (error) {
    return new Spoiled(located(error));
  }
}

class TypescriptClass implements ScriptClass {
  readonly file: string;
  readonly made: Constructor;

  constructor(file: string, made: Constructor) {
    this.file = file;
    this.made = made;
  }

  instantiate(owner: Entity): ScriptInstance {
    return new TypescriptInstance(this, owner as SceneHandle);
  }
}

class TypescriptInstance implements ScriptInstance {
  readonly #script: TypescriptClass;
  readonly #owner: SceneHandle;
  /** The object behind `this`. */
  #fields: Record<PropertyKey, unknown> = {};
  #self: Record<string, unknown> = {};

  constructor(script: TypescriptClass, owner: SceneHandle) {
    this.#script = script;
    this.#owner = owner;
  }

  initialise(stored: ReadonlyMap<string, Value>): void {
    construction.makeSelf = (prototype) => this.#makeSelf(prototype, stored);
    this.#run(() => void new this.#script.made());
    if (construction.makeSelf) {
      construction.makeSelf = undefined;
      throw new ScriptError("the class must extend one of Godot's, such as Node3D");
    }
  }

  invoke(method: string, args: Value[]): Value {
    const declared = this.#script.made.prototype[method];
    return this.#run(() => Reflect.apply(declared, this.#self, toScript(args) as unknown[]));
  }

  read(name: string): Value | undefined {
    const value = Object.getOwnPropertyDescriptor(this.#fields, name)?.value;
    return value === undefined || value instanceof Spoiled ? undefined : fromScript(value);
  }

  write(name: string, value: Value): void {
    const isAccessor = name in this.#fields && !Object.hasOwn(this.#fields, name);
    if (!isAccessor) this.#fields[name] = toScript(value);
  }

  get(name: string): Value {
    return this.#run(() => this.#self[name]);
  }

  set(name: string, value: Value): void {
    this.#run(() => Reflect.set(this.#self, name, toScript(value)));
  }

  #run(code: () => unknown): Value {
    return callScript(this.#owner, this.#script.file, code);
  }

  /** `this` has the class's own members, and behind them the node's. */
  #makeSelf(prototype: object, stored: ReadonlyMap<string, Value>): object {
    const owner = this.#owner;
    const pending = new Map(stored);
    const asOwner = <Result>(run: () => Result): Result =>
      runAs(owner, { file: this.#script.file, line: 0 }, run);
    const isOwn = (name: string | symbol): name is symbol =>
      typeof name === "symbol" || name in this.#fields || owner.facts.variables.has(name);
    this.#fields = Object.create(prototype);
    this.#self = new Proxy(this.#fields, {
      get(fields, name, self) {
        touched.add(owner);
        if (!isOwn(name))
          return name === "then" ? undefined : asOwner(() => readEntity(owner, name));
        const value = Reflect.get(fields, name, self);
        if (value instanceof Spoiled) throw value.error;
        return value;
      },
      set(fields, name, value, self) {
        touched.add(owner);
        if (isOwn(name)) return Reflect.set(fields, name, value, self);
        asOwner(() => owner.set(name, fromScript(value)));
        return true;
      },
      defineProperty(fields, name, descriptor) {
        const kept = pending.get(String(name));
        pending.delete(String(name));
        const value = kept === undefined ? descriptor.value : toScript(kept);
        return Reflect.defineProperty(fields, name, { ...descriptor, value });
      },
    });
    selves.set(owner, this.#self);
    meanings.set(this.#self, () => owner);
    return this.#self;
  }
}
