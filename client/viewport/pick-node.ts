import type { Editor } from "../editor/editor.ts";
import { instancesAround } from "../posing/storage-place.ts";

/**
 * Selects what a click met, or with Shift adds it. An instanced scene is picked whole, and a further
 * click goes inside.
 */
export function pickNode(
  { scene, selectedNode, posing }: Editor,
  path: string | undefined,
  { shiftKey }: PointerEvent,
): void {
  const node = path === undefined ? undefined : scene.root.peek()?.findNode(path);
  const selected = selectedNode.peek() ?? "";
  const unopened =
    node && instancesAround(node).find((instance) => !`${selected}/`.startsWith(`${instance}/`));
  const picked = unopened ?? node?.path;
  if (!shiftKey) posing.select(picked);
  else if (picked !== undefined) {
    const others = posing.nodes.peek().filter((other) => other !== picked);
    posing.selectAll(others.length < posing.nodes.peek().length ? others : [...others, picked]);
  }
}
