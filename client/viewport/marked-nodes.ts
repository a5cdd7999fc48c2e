import { settingsOfClass } from "../../core/modifiers/descriptions.ts";
import type { Node } from "../../core/scene/node.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { listSettings } from "../inspector/list-settings.ts";

/** A target is what a modifier reaches for or looks at. */
export type MarkKind = "target" | "plain";

const UNSEEN = ["Marker2D", "Marker3D", "Camera2D", "Camera3D", "Light2D", "Light3D"];

/** The nodes that get a mark to click, since they draw nothing themselves. By path. */
export function findMarkedNodes(root: Node): Map<string, MarkKind> {
  const nodes = root.subtree();
  const isBare = ({ className, children, parent }: Node): boolean =>
    /^Node[23]D$/.test(className) && children.length === 0 && parent !== undefined;
  const plain = nodes.filter((node) => isBare(node) || UNSEEN.some((name) => node.isA(name)));
  const targets = nodes.flatMap((node) => [
    ...targetsOf(node, node),
    ...targetsOf(node.getObject("modification_stack"), node),
  ]);
  return new Map<string, MarkKind>([
    ...plain.map(({ path }) => [path, "plain"] as const),
    ...targets.map(({ path }) => [path, "target"] as const),
  ]);
}

/** `base` is the node from which the modifier's paths count. */
function targetsOf(modifier: SceneObject | undefined, base: Node): Node[] {
  if (!modifier || settingsOfClass(modifier.className).length === 0) return [];
  return listSettings(modifier).flatMap(({ name, description: { type, refersTo } }) => {
    if (type === "Object") {
      const inner = modifier.getObject(name);
      return inner?.className.startsWith("SkeletonModificationStack") ? [] : targetsOf(inner, base);
    }
    const path =
      /^Node[23]D$/.test(refersTo ?? "") && !name.startsWith("tip") ? modifier.getText(name) : "";
    return (path && base.findNode(path)) || [];
  });
}
