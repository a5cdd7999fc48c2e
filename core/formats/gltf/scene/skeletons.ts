import type { Node, Root } from "@gltf-transform/core";
import { cleanBoneName, NameScope } from "../names.ts";

export interface Skeleton {
  /** Depth first, and siblings in the order of the file's nodes. */
  readonly bones: readonly Bone[];
}

export interface Bone {
  readonly node: Node;
  readonly name: string;
  readonly index: number;
  /** -1 for none. */
  readonly parentIndex: number;
  readonly skeleton: Skeleton;
}

/**
 * The nodes that become bones: every joint, and the nodes between it and the top of its skeleton.
 * A skin's tops are the children of the nearest node above all its joints. A skin that hangs
 * anywhere inside another belongs to the outer one.
 */
export function findBoneNodes(root: Root): Set<Node> {
  const lineages = traceLineages(root);
  const skins = root
    .listSkins()
    .map((skin) => skin.listJoints().map((joint) => lineages.get(joint)!));
  const tops = new Set(skins.flatMap(topsOf));
  return new Set(
    skins.flat().flatMap((lineage) => lineage.slice(lineage.findIndex((node) => tops.has(node)))),
  );
}

/** Groups the bones into one skeleton for each node that has topmost bones as its children. */
export function makeBones(
  root: Root,
  boneNodes: ReadonlySet<Node>,
  nodeNames: NameScope,
): Map<Node, Bone> {
  const inFileOrder = root.listNodes().filter((node) => boneNodes.has(node));
  const byParent = Map.groupBy(inFileOrder, (node) => node.getParentNode());
  const bones = new Map<Node, Bone>();
  for (const [holder, tops] of byParent) {
    if (holder && boneNodes.has(holder)) continue;
    const skeleton = { bones: [] as Bone[] };
    const names = new NameScope("_", nodeNames);
    const add = (node: Node, parentIndex: number): void => {
      const name = names.claim(cleanBoneName(node.getName() || "bone"));
      const bone = { node, name, index: skeleton.bones.length, parentIndex, skeleton };
      skeleton.bones.push(bone);
      bones.set(node, bone);
      for (const child of byParent.get(node) ?? []) add(child, bone.index);
    };
    for (const top of tops) add(top, -1);
  }
  return bones;
}

/** Each node with its ancestors, from the top down. `getParentNode` is too slow to ask often. */
function traceLineages(root: Root): Map<Node, Node[]> {
  const lineages = new Map<Node, Node[]>();
  const trace = (node: Node, ancestors: readonly Node[]): void => {
    const lineage = [...ancestors, node];
    lineages.set(node, lineage);
    for (const child of node.listChildren()) trace(child, lineage);
  };
  for (const node of root.listNodes()) if (!node.getParentNode()) trace(node, []);
  return lineages;
}

function topsOf(lineages: readonly Node[][]): Node[] {
  const isAboveAll = (depth: number): boolean =>
    lineages.every(
      (lineage) => depth < lineage.length - 1 && lineage[depth] === lineages[0]![depth],
    );
  let depth = 0;
  while (isAboveAll(depth)) depth++;
  return lineages.map((lineage) => lineage[depth]!);
}
