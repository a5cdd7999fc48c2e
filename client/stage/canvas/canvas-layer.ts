import { Matrix3, Triangle, Vector2, Vector3 } from "three";
import type { Transform2D } from "../../../core/math/transform-2d.ts";
import type { CanvasItem } from "../../../core/preview/frame/canvas-items.ts";
import { inkedRectOf } from "../pictures/inked-rect.ts";
import type { Lettering } from "../pictures/lettering.ts";
import type { PictureStore } from "../pictures/picture-store.ts";
import { layOutSprite } from "../pictures/quad.ts";
import type { Viewpoint } from "../view/viewpoint.ts";
import type { Batch } from "./batch.ts";
import { cornersOf, type Triangles, triangulateShape } from "./triangulate-shape.ts";

const matrix = new Matrix3();
const point = new Vector2();

/** The 2D items of a frame: draws them, measures them and finds the one under a point. */
export class CanvasLayer {
  readonly #pictures: PictureStore;
  readonly #lettering: Lettering;

  constructor(pictures: PictureStore, lettering: Lettering) {
    this.#pictures = pictures;
    this.#lettering = lettering;
  }

  draw(items: readonly CanvasItem[], viewpoint: Viewpoint, batch: Batch): void {
    for (const item of items) {
      const toScreen = screenTransformOf(item, viewpoint);
      const magnification = Math.sqrt(Math.abs(toScreen.determinant())) * viewpoint.pixelRatio;
      const triangles = this.#triangulate(item, magnification);
      if (triangles) batch.add(triangles, toScreen, item);
    }
  }

  /** Visits the corners of an item, in the space of its layer. The vector is reused. */
  forEachPoint(item: CanvasItem, visit: (point: Vector2) => void): void {
    visitPoints(this.#triangulate(item, 1)?.points ?? [], item.transform, visit);
  }

  /** Like `forEachPoint`, but without the clear margins of a sprite. */
  forEachInkedPoint(item: CanvasItem, visit: (point: Vector2) => void): void {
    const { shape } = item;
    const picture = shape.kind === "sprite" && this.#pictures.get(shape.texture.image);
    const quad = picture && layOutSprite(shape, picture);
    if (!quad) this.forEachPoint(item, visit);
    else visitPoints(cornersOf(inkedRectOf(quad)), item.transform, visit);
  }

  /** The front item whose triangles hold a point of the screen. */
  pick(items: readonly CanvasItem[], viewpoint: Viewpoint, at: Vector2): string | undefined {
    return items.findLast((item) => {
      const toItem = screenTransformOf(item, viewpoint).invert();
      const triangles = toItem.determinant() !== 0 && this.#triangulate(item, 1);
      return triangles && contains(triangles, at.clone().applyMatrix3(toItem));
    })?.node;
  }

  #triangulate(item: CanvasItem, magnification: number): Triangles | undefined {
    return triangulateShape(item.shape, this.#pictures, this.#lettering, magnification);
  }
}

function visitPoints(
  points: readonly number[],
  transform: Transform2D,
  visit: (point: Vector2) => void,
): void {
  const toLayer = toMatrix(transform);
  for (let at = 0; at < points.length; at += 2) {
    point.set(points[at]!, points[at + 1]!).applyMatrix3(toLayer);
    if (Number.isFinite(point.x + point.y)) visit(point);
  }
}

/** The matrix is reused. */
function toMatrix([xx = 1, xy = 0, yx = 0, yy = 1, x = 0, y = 0]: Transform2D): Matrix3 {
  return matrix.set(xx, yx, x, xy, yy, y, 0, 0, 1);
}

function screenTransformOf(item: CanvasItem, viewpoint: Viewpoint): Matrix3 {
  return toMatrix(item.transform).premultiply(item.onScreen ? viewpoint.window : viewpoint.world);
}

function contains({ points, indices }: Triangles, { x, y }: Vector2): boolean {
  const target = new Vector3(x, y);
  const corner = (at: number): Vector3 =>
    new Vector3(points[indices[at]! * 2], points[indices[at]! * 2 + 1]);
  for (let at = 0; at < indices.length; at += 3) {
    if (Triangle.containsPoint(target, corner(at), corner(at + 1), corner(at + 2))) return true;
  }
  return false;
}
