import { IDENTITY_3D, multiply3D, type Transform3D } from "../../../math/transform-3d.ts";
import type { Node } from "../../../scene/node.ts";
import { Node3D } from "../../../scene/nodes/node-3d.ts";
import type { Frame } from "../frame.ts";
import type { Light, SpatialItem } from "../spatial-items.ts";
import { Subject } from "../subject.ts";
import { ITEM_READERS } from "./items.ts";
import { readLight } from "./lighting.ts";
import type { Poses } from "./skin.ts";

/** Every light costs time in every pixel. */
const MAX_LIGHTS = 8;
const SHADOWS_ONLY = 3;

/** The visible 3D items and lights among `nodes`, which are in tree order. */
export function captureSpace(
  nodes: readonly Node[],
  poses: Poses,
  warnings: Set<string>,
): Pick<Frame, "spatial" | "lights"> {
  const spatial: SpatialItem[] = [];
  const lights: Light[] = [];
  const visible = new Map<Node, Transform3D>();
  for (const node of nodes) {
    if (!(node instanceof Node3D)) continue;
    const subject = new Subject(node, warnings);
    const above = node.parent instanceof Node3D ? visible.get(node.parent) : IDENTITY_3D;
    if (!above || subject.isOff("visible")) continue;
    const transform = subject.isOn("top_level")
      ? node.transform
      : multiply3D(above, node.transform);
    visible.set(node, transform);
    const isSeen = subject.number("cast_shadow", 1) !== SHADOWS_ONLY;
    const item = isSeen && subject.select(ITEM_READERS)?.(subject, transform, poses);
    if (item) spatial.push(item);
    const light = readLight(subject, transform);
    if (light && lights.length < MAX_LIGHTS) lights.push(light);
    else if (light) subject.warn(`only the first ${MAX_LIGHTS} lights shine`);
  }
  return { spatial, lights };
}
