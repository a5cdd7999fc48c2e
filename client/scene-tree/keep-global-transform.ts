import type * as Y from "yjs";
import { setProperties } from "../../core/document/operations/edit-resources.ts";
import { decompose2D, IDENTITY_2D, invert2D, multiply2D } from "../../core/math/transform-2d.ts";
import { IDENTITY_3D, invert3D, multiply3D } from "../../core/math/transform-3d.ts";
import type { Node } from "../../core/scene/node.ts";
import { CanvasItem } from "../../core/scene/nodes/canvas-item.ts";
import { Node2D } from "../../core/scene/nodes/node-2d.ts";
import { Node3D } from "../../core/scene/nodes/node-3d.ts";
import { isMath, math, type Variant } from "../../core/variant/variant.ts";

/** A node that gets another parent stays where it is in the world, as in Godot. */
export function keepGlobalTransform(doc: Y.Doc, sectionId: string, node: Node, parent: Node): void {
  if (node.getBoolean("top_level")) return;
  const changes = Object.entries(placementBelow(parent, node)).filter(([name, value]) => {
    const [old, now] = [numbersOf(node.get(name)), numbersOf(value)];
    return (
      now.every(Number.isFinite) && now.some((number, at) => Math.abs(number - old[at]!) > 1e-5)
    );
  });
  setProperties(doc, sectionId, new Map(changes));
}

function placementBelow(parent: Node, node: Node): Record<string, Variant> {
  if (node instanceof Node3D) {
    const space = parent instanceof Node3D ? parent.globalTransform : IDENTITY_3D;
    return { transform: math("Transform3D", multiply3D(invert3D(space), node.globalTransform)) };
  }
  if (!(node instanceof Node2D)) return {};
  const space = parent instanceof CanvasItem ? parent.globalTransform : IDENTITY_2D;
  const { position, rotation, scale, skew } = decompose2D(
    multiply2D(invert2D(space), node.globalTransform),
  );
  return {
    position: math("Vector2", position),
    rotation: Math.fround(rotation),
    scale: math("Vector2", scale),
    skew: Math.fround(skew),
  };
}

function numbersOf(value: Variant | undefined): readonly number[] {
  return isMath(value) ? value.components : [Number(value)];
}
