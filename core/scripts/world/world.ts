import { Arguments } from "../../scene/method-table.ts";
import { Node } from "../../scene/node.ts";
import type { SceneObject } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import { array, type Variant } from "../../variant/variant.ts";
import type { ScriptSet } from "../script-set.ts";
import { findClassMethod } from "./class-methods.ts";
import { getProperty, setProperty } from "./object-methods.ts";
import { valuesOf } from "./tree-methods.ts";
import type { SpawningScene, Surroundings } from "./world-method.ts";

/** A scene's scripts, and what they may bring into it. */
export interface LoadedScripts {
  readonly scripts: ScriptSet;
  /** False when no flag permits anything, so that there are no effects to ask for. */
  readonly runsScripts: boolean;
  /** The class of each file that a script may `load`. */
  readonly loadable: ReadonlyMap<string, string>;
  /** Makes a node or a resource. */
  create(className: string): SceneObject;
}

const MAX_SPAWNED_OBJECTS = 50_000;

/** Where Godot does not name a property's accessors after it. */
const PROPERTIES_BY_STEM = new Map([
  ["as_top_level", "top_level"],
  ["flipped_h", "flip_h"],
  ["flipped_v", "flip_v"],
]);

/** The modelled node API, on one copy of a scene. A preview and its replay both go through it. */
export class World implements Surroundings {
  readonly scene: SpawningScene;
  readonly window = new Node("Window", "root");
  readonly doomed = new Set<Node>();
  readonly freed = new WeakSet<SceneObject>();
  readonly timers = new Map<Node, number>();
  /** Those of the method key that is being called. */
  keyArguments: readonly Variant[] = [];
  onAdopt: (() => void) | undefined;
  readonly #loaded: LoadedScripts;
  #spawnedCount = 0;

  constructor(scene: SpawningScene, loaded: LoadedScripts) {
    this.scene = scene;
    this.#loaded = loaded;
  }

  create(className: string): SceneObject {
    return this.#loaded.create(className);
  }

  adopt<Made extends SceneObject>(object: Made): Made {
    this.#spawnedCount += object instanceof Node ? object.subtree().length : 1;
    if (this.#spawnedCount > MAX_SPAWNED_OBJECTS) {
      throw new InputError(`scripts may make ${MAX_SPAWNED_OBJECTS} objects in one preview`);
    }
    this.onAdopt?.();
    return object;
  }

  /** Undefined when there is no such method, or for `get` no such property. Throws an `InputError`. */
  perform(
    target: SceneObject | undefined,
    method: string,
    values: readonly Variant[],
  ): Variant | undefined {
    const args = new Arguments(method, values);
    if (!target) return this.#performGlobal(method, args);
    if (this.freed.has(target)) throw new InputError(`this ${target.className} has been freed`);
    if (method === "get") return getProperty(target, args.text(0), this);
    if (method === "has_method") return this.#find(target, args.text(0)) !== undefined;
    return this.#find(target, method)?.(values);
  }

  #find(target: SceneObject, name: string): ((values: readonly Variant[]) => Variant) | undefined {
    const own = target.findMethod(name);
    if (own) return own;
    const method = findClassMethod(target, name);
    if (method) return (values) => method(target, new Arguments(name, values), this) ?? null;
    const [, verb, stem = ""] = /^(set|get|is)_(.+)$/.exec(name) ?? [];
    const property = PROPERTIES_BY_STEM.get(stem) ?? stem;
    const value = verb && getProperty(target, property, this);
    if (value === undefined) return undefined;
    if (verb !== "set") return () => value;
    return (values) => {
      setProperty(target, property, new Arguments(name, values).value(0));
      return null;
    };
  }

  #performGlobal(method: string, args: Arguments): Variant | undefined {
    switch (method) {
      case "new":
        return this.adopt(this.create(args.text(0))).asValue;
      case "load":
        return this.#load(args.text(0)).asValue;
      case "get_window":
        return this.window.asValue;
      case "get_node":
        return this.scene.root.findNode(args.text(0))?.asValue ?? null;
      case "get_nodes_in_group":
        return valuesOf(this.scene.root.subtree().filter(({ groups }) => groups.has(args.text(0))));
      case "get_key_arguments":
        return array(this.keyArguments);
      default:
        return undefined;
    }
  }

  #load(path: string): SceneObject {
    const className = this.#loaded.loadable.get(path);
    if (className) return this.scene.loadResource(path, className);
    const advice = "upload it, and spell its whole path out in the script";
    throw new InputError(`${path} cannot be loaded; ${advice}`);
  }
}
