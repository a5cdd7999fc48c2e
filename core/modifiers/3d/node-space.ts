// What `Node3D`'s global getters give, without allocating.
import { Affine3D } from "../../math/mutable/affine-3d.ts";
import type { Vec3 } from "../../math/mutable/vec3.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";

const step = new Affine3D();

export function worldTransformOf(node: Node3D, out: Affine3D): Affine3D {
  localTransformOf(node, out);
  for (let above = carrierOf(node); above; above = carrierOf(above)) {
    out.placeIn(localTransformOf(above, step));
  }
  return out;
}

export function worldPositionOf(node: Node3D, out: Vec3): Vec3 {
  out.read(node.position);
  for (let above = carrierOf(node); above; above = carrierOf(above)) {
    localTransformOf(above, step).applyToPoint(out);
  }
  return out;
}

/** The node that this one moves with. */
export function carrierOf(node: Node3D): Node3D | undefined {
  const { parent } = node;
  return parent instanceof Node3D && !node.getBoolean("top_level") ? parent : undefined;
}

function localTransformOf(node: Node3D, out: Affine3D): Affine3D {
  out.origin.read(node.position);
  return out.readBasis(node.basis);
}
