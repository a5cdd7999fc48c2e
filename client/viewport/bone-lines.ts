import { type Vector2, Vector3 } from "three";
import { isBone } from "../../core/preview/frame/canvas/skeleton.ts";
import type { SkeletonPose } from "../../core/preview/frame/frame.ts";
import type { Node } from "../../core/scene/node.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import type { Lens } from "./lens.ts";

/** One of the kites that the stage draws, and what a click on it selects. */
export interface BoneLine {
  readonly node: string;
  /** Of a Skeleton3D. A 2D bone is a node. */
  readonly bone?: string;
  readonly line: readonly Vector2[];
}

export function boneLinesOf(skeleton: Node, { segments }: SkeletonPose, lens: Lens): BoneLine[] {
  return ownersOfSegments(skeleton).flatMap((owner, index) => {
    const [head, tail] = [0, 3].map((end) =>
      lens.project(new Vector3().fromArray(segments, 6 * index + end)),
    );
    return head && tail ? { ...owner, line: [head, tail] } : [];
  });
}

/** In the order of a `SkeletonPose`. A segment belongs to the bone at its head, which turns it. */
function ownersOfSegments(skeleton: Node): Omit<BoneLine, "line">[] {
  if (!(skeleton instanceof Skeleton3D)) {
    return skeleton
      .subtree()
      .filter(isBone)
      .flatMap(({ path, children }) =>
        Array.from({ length: children.filter(isBone).length || 1 }, () => ({ node: path })),
      );
  }
  const { bones, path } = skeleton;
  const parents = new Set(bones.map(({ parent }) => parent));
  return bones
    .flatMap((bone, index) => [bones[bone.parent] ?? [], parents.has(index) ? [] : bone].flat())
    .map(({ name }) => ({ node: path, bone: name }));
}
