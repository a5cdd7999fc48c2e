import type { SceneObject } from "../scene/scene-object.ts";
import { GraphNode } from "./graph-node.ts";
import { StateMachineNode } from "./machine/state-machine.ts";
import { Add2Node, Add3Node, Sub2Node } from "./nodes/add.ts";
import { AnimationNode } from "./nodes/animation.ts";
import { Blend2Node, Blend3Node } from "./nodes/blend.ts";
import { BlendTreeNode, RelayNode } from "./nodes/blend-tree.ts";
import { OneShotNode } from "./nodes/one-shot.ts";
import { TimeScaleNode, TimeSeekNode } from "./nodes/time.ts";
import { TransitionNode } from "./nodes/transition.ts";
import { type GraphContext, nameOf, type Site } from "./site.ts";
import { BlendSpace1DNode, BlendSpace2DNode } from "./space/blend-space.ts";

const NODE_KINDS = new Map<string, new (site: Site) => GraphNode>([
  ["AnimationNodeAdd2", Add2Node],
  ["AnimationNodeAdd3", Add3Node],
  ["AnimationNodeAnimation", AnimationNode],
  ["AnimationNodeBlend2", Blend2Node],
  ["AnimationNodeBlend3", Blend3Node],
  ["AnimationNodeBlendSpace1D", BlendSpace1DNode],
  ["AnimationNodeBlendSpace2D", BlendSpace2DNode],
  ["AnimationNodeBlendTree", BlendTreeNode],
  ["AnimationNodeOneShot", OneShotNode],
  ["AnimationNodeStateMachine", StateMachineNode],
  ["AnimationNodeSub2", Sub2Node],
  ["AnimationNodeTimeScale", TimeScaleNode],
  ["AnimationNodeTimeSeek", TimeSeekNode],
  ["AnimationNodeTransition", TransitionNode],
]);

/** A resource can be used many times at each level, so a small file can describe a vast graph. */
const MAX_NODES = 20_000;
const MAX_NESTING = 128;

/** The nodes that a `tree_root` describes. It is stale once any of their resources has changed. */
export class Graph {
  readonly root: GraphNode;
  /** By path: "" for the root, "Walk/0" further down. */
  readonly nodes = new Map<string, GraphNode>();
  /** What has been left out, and why. */
  readonly problems = new Set<string>();
  readonly #context: GraphContext;
  readonly #watched = new Set<SceneObject>();
  #isStale = false;

  constructor(context: GraphContext, resource: SceneObject) {
    this.#context = context;
    context.parameters.beginGraph();
    this.root = this.#build("", resource, []);
  }

  get isStale(): boolean {
    return this.#isStale;
  }

  readonly discard = (): void => {
    this.#isStale = true;
    for (const resource of this.#watched) resource.disconnect("changed", this.discard);
  };

  #build(
    prefix: string,
    resource: SceneObject | undefined,
    holders: readonly SceneObject[],
  ): GraphNode {
    const site: Site = {
      context: this.#context,
      resource: resource ?? holders.at(-1)!,
      prefix,
      build: (segment, child) =>
        this.#build(`${prefix}${segment}/`, child, [...holders, site.resource]),
      watch: (other) => this.#watch(other),
      complain: (message) => this.problems.add(`${nameOf(site)} ${message}`),
    };
    this.#watch(resource);
    const node = resource ? new (this.#kindFor(site, holders))(site) : new GraphNode(site);
    this.nodes.set(prefix.slice(0, -1), node);
    return node;
  }

  #kindFor(
    { resource, complain }: Site,
    holders: readonly SceneObject[],
  ): new (
    site: Site,
  ) => GraphNode {
    if (holders.includes(resource)) {
      complain("holds itself, which is a cycle; it plays nothing");
      return GraphNode;
    }
    if (holders.length >= MAX_NESTING || this.nodes.size >= MAX_NODES) {
      const limits = `${MAX_NODES} nodes or ${MAX_NESTING} levels`;
      this.problems.add(`its graph has more than ${limits}; the rest plays nothing`);
      return GraphNode;
    }
    const kind = NODE_KINDS.get(resource.className);
    if (!kind) complain(`is of the kind ${resource.className}, which previews do not model`);
    return kind ?? RelayNode;
  }

  #watch(resource: SceneObject | undefined): void {
    if (!resource) return;
    this.#watched.add(resource);
    resource.connect("changed", this.discard);
  }
}
