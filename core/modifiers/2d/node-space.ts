import { Affine2D } from "../../math/mutable/affine-2d.ts";
import { CanvasItem } from "../../scene/nodes/canvas-item.ts";
import { Bone2D } from "./bone-2d.ts";

const step = new Affine2D();

/** `globalTransform` without allocating, and with bones as the stack has them at this moment. */
export function worldTransformOf(node: CanvasItem, out: Affine2D): Affine2D {
  localTransformOf(node, out);
  for (let above = carrierOf(node); above; above = carrierOf(above)) {
    out.placeIn(localTransformOf(above, step));
  }
  return out;
}

function carrierOf(node: CanvasItem): CanvasItem | undefined {
  const { parent } = node;
  return parent instanceof CanvasItem && !node.getBoolean("top_level") ? parent : undefined;
}

function localTransformOf(node: CanvasItem, out: Affine2D): Affine2D {
  return node instanceof Bone2D ? out.copy(node.working.local) : out.read(node.transform);
}
