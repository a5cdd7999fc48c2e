import { getMember, withMember } from "../variant/members.ts";
import { isCompound, type Variant } from "../variant/variant.ts";
import type { Node } from "./node.ts";
import type { SceneObject } from "./scene-object.ts";

/** `Body/Sprite:modulate:a` is the node `Body/Sprite` and the subnames `modulate` and `a`. */
export interface NodePath {
  readonly node: string;
  readonly subnames: readonly string[];
}

export function parseNodePath(text: string): NodePath {
  const [node = "", ...subnames] = text.split(":");
  return { node, subnames: subnames.filter((name) => name !== "") };
}

/** The relative path from one node of a tree to another, such as `../Body`. */
export function pathBetween(from: Node, to: Node): string {
  const [up, down] = [ancestryOf(from), ancestryOf(to)];
  const shared = up.filter((node, depth) => node === down[depth]).length;
  const names = down.slice(shared).map(({ name }) => name);
  return [...up.slice(shared).map(() => ".."), ...names].join("/") || ".";
}

/** From the top of the tree down to the node. */
export function ancestryOf(node: Node | undefined): Node[] {
  return node ? [...ancestryOf(node.parent), node] : [];
}

/** Reads through a property, its resources and its components. */
export function getIndexed(object: SceneObject, subnames: readonly string[]): Variant | undefined {
  return subnames.reduce<Variant | undefined>(getMember, object.asValue);
}

/** Writes through a property, its resources and its components. False if the path leads nowhere. */
export function setIndexed(
  object: SceneObject,
  subnames: readonly string[],
  value: Variant,
): boolean {
  return subnames.length > 0 && replaceWithin(object.asValue, subnames, 0, value) !== undefined;
}

/** `holder` with the value put in: a changed copy, or the same object changed in place. */
function replaceWithin(
  holder: Variant | undefined,
  subnames: readonly string[],
  depth: number,
  value: Variant,
): Variant | undefined {
  if (!isCompound(holder)) return undefined;
  const name = subnames[depth]!;
  let part: Variant | undefined = value;
  if (depth < subnames.length - 1) {
    const old = getMember(holder, name);
    part = replaceWithin(old, subnames, depth + 1, value);
    if (part === undefined) return undefined;
    if (part === old) return holder;
  }
  if (holder.type !== "Object") return withMember(holder, name, part);
  holder.object.set(name, part);
  return holder;
}
