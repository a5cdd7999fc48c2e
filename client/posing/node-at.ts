import type { Node } from "../../core/scene/node.ts";
import { InputError } from "../../core/variant/input-error.ts";

/** The node that an edit is meant for. A colleague may have deleted it meanwhile. */
export function nodeAt(root: Node | undefined, path: string): Node {
  const node = root?.findNode(path);
  if (!node) throw new InputError(`The node “${path}” is no longer in the scene.`);
  return node;
}
