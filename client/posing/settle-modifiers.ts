import type { Node } from "../../core/scene/node.ts";
import { CanvasItem } from "../../core/scene/nodes/canvas-item.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import type { Scene } from "../../core/scene/scene.ts";

/** At Godot's default of 8° a frame, an iterative solver needs 23 frames for half a turn. */
const MOST_PASSES = 90;
/** Only a look-at's transition depends on time, and long passes end it soon. */
const PASS_SECONDS = 1;
const AT_REST = 1e-5;

/**
 * Runs the skeletons' modifiers, and nothing else, until they come to rest. They build on earlier
 * frames, which a paused scene does not have; Godot's editor keeps them running too.
 */
export function settleModifiers(scene: Scene): void {
  scene.runDeferred();
  const skeletons = scene.root.subtree().filter(hasModifiers);
  let before: number[] = [];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    for (const skeleton of skeletons) {
      skeleton.physicsTick?.();
      skeleton.process?.(PASS_SECONDS);
      skeleton.finishFrame?.(PASS_SECONDS);
    }
    scene.runDeferred();
    const now = skeletons.flatMap(poseOf);
    if (now.every((number, index) => Math.abs(number - before[index]!) < AT_REST)) return;
    before = now;
  }
}

function hasModifiers(node: Node): boolean {
  if (!node.isA("Skeleton2D") && !node.isA("Skeleton3D")) return false;
  const hasStack = node.getObject("modification_stack") !== undefined;
  return hasStack || node.children.some((child) => child.isA("SkeletonModifier3D"));
}

function poseOf(skeleton: Node): number[] {
  if (skeleton instanceof Skeleton3D) return [...skeleton.publishedPoses];
  return skeleton.subtree().flatMap((node) => (node instanceof CanvasItem ? node.transform : []));
}
