import { Matrix3, Ray, Raycaster, Vector2, Vector3 } from "three";
import { compose2D } from "../../core/math/transform-2d.ts";
import type { Node } from "../../core/scene/node.ts";
import { CanvasItem } from "../../core/scene/nodes/canvas-item.ts";
import type { Viewpoint } from "../stage/view/viewpoint.ts";

/** Maps a world to the viewport's pixels and back. A 2D world is the plane z = 0. */
export interface Lens {
  /** The direction in the world of the viewport's x axis. */
  readonly right: Vector3;
  /** Undefined for a point behind the camera. */
  project(point: Vector3): Vector2 | undefined;
  rayAt(pixel: Vector2): Ray;
}

/** For the world that a node is in. */
export function lensFor(node: Node, viewpoint: Viewpoint): Lens {
  return node instanceof CanvasItem ? canvasLens(node, viewpoint) : spatialLens(viewpoint);
}

function spatialLens(viewpoint: Viewpoint): Lens {
  const { camera, size } = viewpoint;
  return {
    right: new Vector3(1, 0, 0).applyQuaternion(camera.quaternion),
    project(point) {
      const pixel = viewpoint.project(point);
      return pixel && Number.isFinite(pixel.x + pixel.y) ? new Vector2().copy(pixel) : undefined;
    },
    rayAt({ x, y }) {
      const caster = new Raycaster();
      caster.setFromCamera(new Vector2((2 * x) / size.x - 1, 1 - (2 * y) / size.y), camera);
      return caster.ray;
    },
  };
}

function canvasLens(node: Node, viewpoint: Viewpoint): Lens {
  let layer = node.parent;
  while (layer && !layer.isA("CanvasLayer")) layer = layer.parent;
  const toPixels = layer ? viewpoint.window.clone().multiply(matrixOf(layer)) : viewpoint.world;
  const toWorld = toPixels.clone().invert();
  return {
    right: new Vector3(1, 0, 0),
    project(point) {
      const pixel = new Vector2().copy(point).applyMatrix3(toPixels);
      return Number.isFinite(pixel.x + pixel.y) ? pixel : undefined;
    },
    rayAt(pixel) {
      const { x, y } = pixel.clone().applyMatrix3(toWorld);
      return new Ray(new Vector3(x, y, -1), new Vector3(0, 0, 1));
    },
  };
}

function matrixOf(layer: Node): Matrix3 {
  const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = compose2D({
    position: layer.getComponents("offset"),
    rotation: layer.getNumber("rotation"),
    scale: layer.getComponents("scale"),
    skew: 0,
  });
  return new Matrix3(a, c, x, b, d, y, 0, 0, 1);
}
