import { InputError } from "../../../variant/input-error.ts";
import { MAX_NESTING } from "../../godot-text/read-value.ts";
import type { GltfJson } from "./schema.ts";

/** Refuses nodes that do not form trees of bounded depth, so that they can be walked recursively. */
export function checkHierarchy(json: GltfJson): void {
  const parents = findParents(json);
  for (const index of json.nodes.keys()) {
    let depth = 1;
    for (let at = parents.get(index); at !== undefined; at = parents.get(at)) {
      if (at === index) throw new InputError(`${describeNode(json, index)} is its own ancestor`);
      if (++depth > MAX_NESTING) refuseDepth(json, parents, at);
    }
  }
  for (const root of json.scenes.flatMap((scene) => scene.nodes)) {
    if (!parents.has(root)) continue;
    throw new InputError(`${describeNode(json, root)} is both a root of a scene and a child`);
  }
  for (const [index, { joints }] of json.skins.entries()) {
    if (new Set(joints).size === joints.length) continue;
    throw new InputError(`skins[${index}] lists a joint twice`);
  }
}

function findParents(json: GltfJson): Map<number, number> {
  const parents = new Map<number, number>();
  for (const [parent, { children = [] }] of json.nodes.entries()) {
    for (const child of children) {
      if (parents.has(child)) throw new InputError(`${describeNode(json, child)} has two parents`);
      parents.set(child, parent);
    }
  }
  return parents;
}

/** A chain that seems too long may be a cycle, and then that is the cause to name. */
function refuseDepth(json: GltfJson, parents: ReadonlyMap<number, number>, start: number): never {
  const seen = new Set<number>();
  for (let at: number | undefined = start; at !== undefined; at = parents.get(at)) {
    if (seen.has(at)) throw new InputError(`${describeNode(json, at)} is its own ancestor`);
    seen.add(at);
  }
  throw new InputError(`nodes are nested more than ${MAX_NESTING} deep`);
}

function describeNode(json: GltfJson, index: number): string {
  const { name } = json.nodes[index]!;
  return name ? `node "${name}"` : `nodes[${index}]`;
}
