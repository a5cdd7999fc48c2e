import type { Node } from "../../core/scene/node.ts";
import { matchesFilter } from "../ui/filter.tsx";

export interface NodeItem {
  /** The node's path. */
  readonly id: string;
  readonly node: Node;
  readonly children: readonly NodeItem[];
}

/** A scene for a `Tree`: the nodes whose name or class matches, and their ancestors. */
export function nodeItemsOf(node: Node, filter: string): NodeItem[] {
  const children = node.children.flatMap((child) => nodeItemsOf(child, filter));
  const isShown = children.length > 0 || matchesFilter(`${node.name} ${node.className}`, filter);
  return isShown ? [{ id: node.path, node, children }] : [];
}
