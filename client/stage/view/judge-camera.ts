import { Box2, Vector2 } from "three";
import type { Camera, Frame } from "../../../core/preview/frame/frame.ts";
import type { Layers } from "../layers.ts";
import type { Viewpoint } from "./viewpoint.ts";

const MIN_SHARE = 1 / 3;

/**
 * Whether the camera that `viewpoint` looks through shows the frame large and in the middle. That
 * of a player's scene seldom does: it is set for a whole level, or placed by a script.
 */
export function showsWell(
  camera: Camera,
  frame: Frame,
  viewpoint: Viewpoint,
  layers: Layers,
): boolean {
  const seen = new Box2();
  let surrounds = false;
  if (camera.kind === "2d") {
    for (const item of frame.canvas.filter(({ onScreen }) => !onScreen)) {
      layers.canvas.forEachPoint(item, (point) =>
        seen.expandByPoint(point.applyMatrix3(viewpoint.world)),
      );
    }
  } else {
    layers.spatial.forEachPoint((point) => {
      const onStage = viewpoint.project(point);
      if (onStage) seen.expandByPoint(new Vector2(onStage.x, onStage.y));
      else surrounds = true;
    });
  }
  if (seen.isEmpty()) return false;
  const { size } = viewpoint;
  const stage = new Box2(new Vector2(), size.clone());
  const isCentral = stage.containsBox(seen) || seen.containsPoint(stage.getCenter(new Vector2()));
  const share = seen.intersect(stage).getSize(new Vector2()).divide(size);
  return surrounds || (isCentral && Math.max(share.x, share.y) >= MIN_SHARE);
}
