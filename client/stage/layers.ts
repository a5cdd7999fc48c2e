import { Box2, Vector2 } from "three";
import type { Frame } from "../../core/preview/frame/frame.ts";
import type { CanvasLayer } from "./canvas/canvas-layer.ts";
import type { SpatialLayer } from "./spatial/spatial-layer.ts";
import type { Viewpoint } from "./view/viewpoint.ts";

/** The two worlds of a frame. */
export interface Layers {
  readonly canvas: CanvasLayer;
  readonly spatial: SpatialLayer;
}

/** The part of the stage that a node and those below it cover. `layers` must show `frame`. */
export function boundsOfNode(
  path: string,
  frame: Frame,
  layers: Layers,
  viewpoint: Viewpoint,
): Box2 {
  const box = new Box2();
  const isWithin = (node: string): boolean => path === "." || `${node}/`.startsWith(`${path}/`);
  for (const item of frame.canvas.filter(({ node }) => isWithin(node))) {
    const toStage = item.onScreen ? viewpoint.window : viewpoint.world;
    layers.canvas.forEachPoint(item, (point) => box.expandByPoint(point.applyMatrix3(toStage)));
  }
  const corner = new Vector2();
  layers.spatial.forEachPoint((point, { node }) => {
    const onStage = isWithin(node) && viewpoint.project(point);
    if (onStage) box.expandByPoint(corner.copy(onStage));
  });
  return box;
}
