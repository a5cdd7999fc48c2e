import { type Box2, Matrix3, type Vector2Like } from "three";
import type { Rgba } from "../../../core/preview/frame/pictures.ts";
import type { Batch, Paint } from "../canvas/batch.ts";
import { WHITE } from "../pictures/picture.ts";

const IDENTITY = new Matrix3();
const PLAIN: Paint = {
  modulate: [1, 1, 1, 1],
  blend: "mix",
  sampling: { filter: "nearest", wrap: "clamp" },
};

/** Fills a convex polygon, given as x and y in the stage's pixels. */
export function fillPolygon(batch: Batch, points: readonly number[], color: Rgba): void {
  const indices: number[] = [];
  for (let corner = 2; corner < points.length / 2; corner++) indices.push(0, corner - 1, corner);
  batch.add({ picture: WHITE, points, indices, colors: color }, IDENTITY, PLAIN);
}

export function strokeLine(batch: Batch, from: Vector2Like, to: Vector2Like, color: Rgba): void {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const x = (from.y - to.y) / length / 2;
  const y = (to.x - from.x) / length / 2;
  const near = [from.x + x, from.y + y, to.x + x, to.y + y];
  fillPolygon(batch, [...near, to.x - x, to.y - y, from.x - x, from.y - y], color);
}

export function strokeBox(batch: Batch, box: Box2, color: Rgba): void {
  // On the centres of pixels, lines come out sharp.
  const min = box.min.clone().floor().subScalar(0.5);
  const max = box.max.clone().ceil().addScalar(0.5);
  const corners = [min, { x: max.x, y: min.y }, max, { x: min.x, y: max.y }];
  for (const [i, corner] of corners.entries())
    strokeLine(batch, corner, corners[(i + 1) % 4]!, color);
}
