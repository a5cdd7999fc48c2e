import { toRadians } from "../../../math/scalar.ts";
import { apply2D, IDENTITY_2D, multiply2D, type Transform2D } from "../../../math/transform-2d.ts";
import type { Node } from "../../../scene/node.ts";
import { CanvasItem } from "../../../scene/nodes/canvas-item.ts";
import { Properties } from "../properties.ts";

const DEFAULT_BONE_LENGTH = 16;

export function isBone(node: Node | undefined): node is CanvasItem {
  return node instanceof CanvasItem && node.isA("Bone2D");
}

/** A Bone2D's rest, in the space of its skeleton. */
export function skeletonRestOf(bone: Node | undefined): Transform2D {
  if (!isBone(bone)) return IDENTITY_2D;
  return multiply2D(skeletonRestOf(bone.parent), new Properties(bone).vector("rest", IDENTITY_2D));
}

/** The heads and tails of a Skeleton2D's bones, as a `SkeletonPose` lists them. */
export function boneSegmentsOf(skeleton: Node): number[] {
  return skeleton
    .subtree()
    .filter(isBone)
    .flatMap((bone) => {
      const settings = new Properties(bone);
      const angle = toRadians(settings.number("bone_angle", 0));
      const length = settings.number("length", DEFAULT_BONE_LENGTH);
      const children = bone.children.filter(isBone).map((child) => child.transform.slice(4));
      const tails =
        children.length > 0 ? children : [[length * Math.cos(angle), length * Math.sin(angle)]];
      const global = bone.globalTransform;
      return tails.flatMap((tail) => [...global.slice(4), 0, ...apply2D(global, tail), 0]);
    });
}
