import type { AnimationMixer } from "../animation/mixer/mixer.ts";
import type { Node } from "../scene/node.ts";
import type { SceneObject } from "../scene/scene-object.ts";
import type { Frame } from "./frame.ts";
import type { GraphNode } from "./graph-node.ts";
import type { ParameterSet } from "./parameters.ts";

/** An advance expression, asked about its base node. It throws an `InputError` when it cannot say. */
export type Condition = (base: Node) => boolean;

/** What the nodes of one graph share. */
export interface GraphContext {
  readonly tree: AnimationMixer;
  readonly parameters: ParameterSet;
  readonly frame: Frame;
  /** Seeded, from 0 up to 1. */
  random(): number;
  compileCondition(source: string): Condition;
}

/** One place in a graph. A resource that is used in two places has two nodes, each with its state. */
export interface Site {
  readonly context: GraphContext;
  readonly resource: SceneObject;
  /** What stands between `parameters/` and a parameter's name: "" or, say, "Walk/0/". */
  readonly prefix: string;
  /** Makes the node one level down. With no resource it plays nothing. */
  build(segment: string, resource: SceneObject | undefined): GraphNode;
  /** Has the graph built again when `resource` changes. */
  watch(resource: SceneObject | undefined): void;
  /** Reports a part that has been left out. */
  complain(message: string): void;
}

/** How messages name a place. */
export function nameOf({ prefix }: Pick<Site, "prefix">): string {
  return prefix === "" ? "the root of its graph" : `"${prefix.slice(0, -1)}"`;
}
