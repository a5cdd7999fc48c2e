// How steps and watches name things: `Node:property:component`, `Node:method` or, through a
// property that holds an object, `Tree:parameters/playback:travel`.
import type { Node } from "../../scene/node.ts";
import { getIndexed, parseNodePath, setIndexed } from "../../scene/node-path.ts";
import { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { POSE_PARTS, readPose } from "../../scene/pose-buffer.ts";
import { asObject, type Method } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import { fromJson, type Json } from "../../variant/json.ts";
import { dictionary, math, type Variant } from "../../variant/variant.ts";

/** Calls a built-in method. No script's method can be reached this way. */
export function callAt(root: Node, address: string, args: readonly Json[]): void {
  const { node, subnames } = locate(root, address);
  const method = methodAt(node, subnames);
  if (!method) throw new InputError(`${node.name} has no playback method ${subnames.join(":")}`);
  method(args.map((argument) => fromJson(argument)));
}

/** Writes a property. The value takes the type that the property has now. */
export function setAt(root: Node, address: string, json: Json): void {
  const { node, subnames } = locate(root, address);
  if (setIndexed(node, subnames, fromJson(json, getIndexed(node, subnames)))) return;
  throw new InputError(`${node.name} has no property ${subnames.join(":")}`);
}

/** Gives what reads a watch. That gives undefined while the address leads nowhere. */
export function watchAt(root: Node, address: string): () => Variant | undefined {
  const isGetter = address.endsWith("()");
  const { node: path, subnames } = parseNodePath(isGetter ? address.slice(0, -2) : address);
  let node: Node | undefined;
  return () => {
    // Scripts may add and remove nodes.
    if (!node?.scene) node = root.findNode(path);
    if (!node) return undefined;
    if (isGetter) return methodAt(node, subnames)?.([]);
    const pose = boneAt(node, subnames);
    return pose ?? getIndexed(node, subnames);
  };
}

function locate(root: Node, address: string): { node: Node; subnames: readonly string[] } {
  const { node: path, subnames } = parseNodePath(address);
  const node = root.findNode(path);
  if (!node) throw new InputError(`the scene has no node ${path}`);
  return { node, subnames };
}

function methodAt(node: Node, subnames: readonly string[]): Method | undefined {
  return asObject(getIndexed(node, subnames.slice(0, -1)))?.findMethod(subnames.at(-1) ?? "");
}

/** A bone's local pose after modifiers. */
function boneAt(node: Node, subnames: readonly string[]): Variant | undefined {
  if (!(node instanceof Skeleton3D) || subnames.length !== 1) return undefined;
  const bone = node.findBone(subnames[0]!);
  if (bone < 0) return undefined;
  const { position, rotation, scale } = readPose(node.publishedPoses, bone);
  return dictionary({
    position: math(POSE_PARTS.position.type, position),
    rotation: math(POSE_PARTS.rotation.type, rotation),
    scale: math(POSE_PARTS.scale.type, scale),
  });
}
