// Finding, adding and removing nodes.
import type { Arguments } from "../../scene/method-table.ts";
import type { Node } from "../../scene/node.ts";
import { ancestryOf, pathBetween } from "../../scene/node-path.ts";
import { InputError } from "../../variant/input-error.ts";
import { array, nodePath, type Variant } from "../../variant/variant.ts";
import { wildcard } from "../library/wildcard.ts";
import { nodeAt, type Surroundings, type WorldMethods } from "./world-method.ts";

export const TREE_METHODS: WorldMethods<Node> = {
  get_node_or_null: (node, args, world) => findNode(node, args.text(0), world)?.asValue,
  has_node: (node, args, world) => findNode(node, args.text(0), world) !== undefined,
  get_parent: (node, _, world) => parentOf(node, world)?.asValue,
  get_window: (_, __, world) => world.window.asValue,
  get_viewport: (_, __, world) => world.window.asValue,
  get_children: (node, _, world) => valuesOf(childrenOf(node, world)),
  get_child_count: (node, _, world) => BigInt(childrenOf(node, world).length),
  get_child: (node, args, world) => childrenOf(node, world).at(args.number(0))?.asValue,
  get_index: (node) => BigInt(node.parent?.children.indexOf(node) ?? 0),
  get_path: (node) => nodePath(["/root", ...ancestryOf(node).map(({ name }) => name)].join("/")),
  get_path_to: (node, args) => nodePath(pathBetween(node, nodeAt(args, 0))),
  find_child: (node, args) => search(node, args, 1)[0]?.asValue,
  find_children: (node, args) =>
    valuesOf(search(node, args, 2).filter((found) => found.isA(args.text(1, "") || "Node"))),
  find_parent: (node, args) =>
    ancestryOf(node.parent).findLast(({ name }) => wildcard(args.text(0), "s").test(name))?.asValue,
  is_ancestor_of: (node, args) => node !== nodeAt(args, 0) && node.contains(nodeAt(args, 0)),
  is_inside_tree: (node, _, world) => node.scene !== undefined || node === world.window,
  is_node_ready: (node) => node.scene !== undefined,

  add_child: (node, args, world) => addChild(node, nodeAt(args, 0), world),
  add_sibling(node, args, world) {
    const sibling = nodeAt(args, 0);
    const parent = parentOf(node, world);
    if (!parent) throw new InputError(`${node.name} has no parent, so it can have no sibling`);
    addChild(parent, sibling, world);
    node.parent?.moveChild(sibling, node.parent.children.indexOf(node) + 1);
  },
  remove_child: (node, args) => nodeAt(args, 0).parent?.removeChild(childOf(node, args)),
  move_child: (node, args) =>
    nodeAt(args, 0).parent?.moveChild(childOf(node, args), args.number(1)),
  move_to_front: (node) => node.parent?.moveChild(node, -1),
  reparent(node, args, world) {
    const place = args.boolean(1, true) ? node.get("global_transform") : undefined;
    node.parent?.removeChild(node);
    addChild(nodeAt(args, 0), node, world);
    if (place) node.store("global_transform", place);
  },
  queue_free: (node, _, world) => void world.doomed.add(node),
  is_queued_for_deletion: (node, _, world) => world.doomed.has(node),
  free(node, _, world) {
    for (const gone of node.subtree()) world.freed.add(gone);
    node.parent?.removeChild(node);
    if (node !== world.scene.root) return;
    // A scene cannot lose its root, so that stays, empty and hidden.
    for (const child of [...node.children]) node.removeChild(child);
    node.store("visible", false);
  },

  add_to_group: (node, args) => void node.groups.add(args.text(0)),
  remove_from_group: (node, args) => void node.groups.delete(args.text(0)),
  is_in_group: (node, args) => node.groups.has(args.text(0)),
  get_groups: (node) => array([...node.groups]),
};

export function valuesOf(nodes: readonly Node[]): Variant {
  return array(nodes.map((node) => node.asValue));
}

function parentOf(node: Node, { scene, window }: Surroundings): Node | undefined {
  return node === scene.root ? window : node.parent;
}

function childrenOf(node: Node, { scene, window }: Surroundings): readonly Node[] {
  return node === window ? [scene.root] : node.children;
}

function findNode(from: Node, path: string, { scene, window }: Surroundings): Node | undefined {
  if (path === "/root" || (path === ".." && from === scene.root)) return window;
  if (from !== window) return from.findNode(path);
  return scene.root.findNode(path.startsWith("/") ? path : `/root/${path}`);
}

function childOf(parent: Node, args: Arguments): Node {
  const child = nodeAt(args, 0);
  if (child.parent === parent || parent.isA("Window")) return child;
  throw new InputError(`${child.name} is not a child of ${parent.name}`);
}

function addChild(wanted: Node, child: Node, world: Surroundings): void {
  const parent = wanted === world.window ? world.scene.root : wanted;
  if (child.parent || child.contains(parent) || child === world.scene.root) {
    throw new InputError(
      `${child.name} cannot be added to ${parent.name}: it has a parent already`,
    );
  }
  // What is added beside the scene does not move with it.
  if (parent !== wanted) child.store("top_level", true);
  const taken = new Set(parent.children.map(({ name }) => name));
  const stem = child.name;
  for (let number = 2; taken.has(child.name); number++) child.name = `${stem}${number}`;
  parent.addChild(child);
  for (const node of child.subtree()) {
    const starts = node.isA("Timer") && node.getBoolean("autostart");
    if (starts) world.timers.set(node, node.getNumber("wait_time"));
  }
}

/** The arguments from `optionsAt` on are `recursive` and `owned`. */
function search(node: Node, args: Arguments, optionsAt: number): Node[] {
  const pattern = wildcard(args.text(0) || "*", "s");
  const candidates = args.boolean(optionsAt, true) ? node.subtree().slice(1) : node.children;
  const needsOwner = args.boolean(optionsAt + 1, true);
  return candidates.filter(({ name, owner }) => pattern.test(name) && (owner || !needsOwner));
}
