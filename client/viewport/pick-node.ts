import type { Editor } from "../editor/editor.ts";
import { instancesAround } from "../posing/storage-place.ts";

/** Selects what a click met. An instanced scene is picked whole, and a further click goes inside. */
export function pickNode({ scene, selectedNode, posing }: Editor, path: string | undefined): void {
  const node = path === undefined ? undefined : scene.root.peek()?.findNode(path);
  const selected = selectedNode.peek() ?? "";
  const unopened =
    node && instancesAround(node).find((instance) => !`${selected}/`.startsWith(`${instance}/`));
  posing.select(unopened ?? node?.path);
}
