import type { Arguments } from "../../scene/method-table.ts";
import { Node } from "../../scene/node.ts";
import type { Scene } from "../../scene/scene.ts";
import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import type { Variant } from "../../variant/variant.ts";

/** A scene that can make more of its project's scenes and resources. */
export interface SpawningScene extends Scene {
  instantiateScene(path: string): Node | undefined;
  loadResource(path: string, className: string): SceneObject;
}

/** What the node API needs beside the object that it is called on. */
export interface Surroundings {
  readonly scene: SpawningScene;
  /** Stands in for whatever holds the scene in a game. */
  readonly window: Node;
  /** The nodes to be freed at the end of the frame. */
  readonly doomed: Set<Node>;
  readonly freed: WeakSet<SceneObject>;
  /** The seconds left on each Timer that is running. */
  readonly timers: Map<Node, number>;
  create(className: string): SceneObject;
  /** Counts a new object towards the limit, and wires the signals that came with it. */
  adopt<Made extends SceneObject>(object: Made): Made;
}

/** Methods by Godot name. One that returns nothing gives null. */
export type WorldMethods<Self = SceneObject> = Readonly<
  // biome-ignore lint/suspicious/noConfusingVoidType: many methods are called for their effect
  Record<string, (self: Self, args: Arguments, world: Surroundings) => Variant | void>
>;

export function nodeAt(args: Arguments, index: number): Node {
  return args.read(index, "a node", (value) => {
    const object = asObject(value);
    return object instanceof Node ? object : undefined;
  });
}

/** An index into a list of `count` items. */
export function indexAt(args: Arguments, index: number, count: number): number {
  const given = Math.trunc(args.number(index));
  if (given >= 0 && given < count) return given;
  throw new InputError(`index ${given} is out of bounds for a size of ${count}`);
}
