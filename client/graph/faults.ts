import type { AnimationTree } from "../../core/tree/animation-tree.ts";
import type { GraphNode } from "../../core/tree/graph-node.ts";
import { BlendTreeNode } from "../../core/tree/nodes/blend-tree.ts";
import { nameOf } from "../../core/tree/site.ts";
import { inputsOf } from "./node-kinds.ts";
import {
  type GraphItem,
  type GraphLink,
  holdsGraph,
  type OpenGraph,
  readOpenGraph,
} from "./open-graph.ts";

/** What would stop a tree from playing, by the path of the node concerned. */
export function findFaults(
  tree: AnimationTree,
  animations: readonly string[],
): Map<string, string> {
  const faults = new Map<string, string>();
  const { nodes = new Map<string, GraphNode>(), problems = [] } = tree.graph ?? {};
  const known = new Set(animations);
  for (const [path, { site }] of nodes) {
    const subject = `${nameOf(site)} `;
    const problem = [...problems].find((text) => text.startsWith(subject));
    if (problem) faults.set(path, `It ${problem.slice(subject.length)}.`);
    const animation = site.resource.getText("animation");
    if (site.resource.isA("AnimationNodeAnimation") && !known.has(animation)) {
      faults.set(
        path,
        animation ? `There is no animation “${animation}”.` : "Choose an animation.",
      );
    }
  }
  for (const graph of blendTreesAmong(nodes)) {
    for (const item of graph.items) {
      const fault = wiringFault(graph, item, nodes);
      if (fault) faults.set(item.path, fault);
    }
  }
  return faults;
}

/** A node's own fault, or else the first of those within it. */
export function faultAt(faults: ReadonlyMap<string, string>, path: string): string | undefined {
  const inner = [...faults].find(([other]) => other.startsWith(`${path}/`));
  return faults.get(path) ?? (inner && `${inner[0].slice(path.length + 1)}: ${inner[1]}`);
}

function blendTreesAmong(nodes: ReadonlyMap<string, GraphNode>): OpenGraph[] {
  return [...nodes]
    .filter(([, node]) => node instanceof BlendTreeNode)
    .map(([path, { site }]) => readOpenGraph(path, site.resource));
}

function wiringFault(
  { links }: OpenGraph,
  { name, path, resource }: GraphItem,
  nodes: ReadonlyMap<string, GraphNode>,
): string | undefined {
  const wires = links.filter(({ to }) => to === name);
  // The runtime puts an empty node in the place of a wire that it cuts.
  const isCut = ({ input }: GraphLink): boolean => nodes.has(`${path}/${input}`);
  const cut = holdsGraph(resource) ? undefined : wires.find(isCut);
  if (cut) return `The wire from ${cut.from} closes a cycle, or is its second. Delete it.`;
  const open = inputsOf(resource).find((_, index) => !wires.some(({ input }) => input === index));
  return open === undefined ? undefined : `Connect a node to “${open}”.`;
}
