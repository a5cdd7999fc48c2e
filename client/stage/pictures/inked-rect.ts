import { Box2, Vector2 } from "three";
import type { Rect } from "../../../core/preview/frame/pictures.ts";
import type { Picture } from "./picture.ts";
import type { Quad } from "./quad.ts";

/** A picture's alpha is examined at no more than this many pixels a side. */
const MAX_SIDE = 512;
const FAINTEST_ALPHA = 8;

const masks = new WeakMap<Picture, ImageData>();

/** The part of a quad's rectangle outside which it is clear. All of it, if it repeats or is blank. */
export function inkedRectOf({ picture, rect, uv }: Quad): Rect {
  const { width, height, data } = maskOf(picture);
  const start = new Vector2(uv[0]! * width, uv[1]! * height);
  const span = new Vector2(uv[2]! * width, uv[3]! * height);
  const { min, max } = new Box2().setFromPoints([start, start.clone().add(span)]);
  min.round();
  max.round();
  if (min.x < 0 || min.y < 0 || max.x > width || max.y > height) return rect;

  const inked = new Box2();
  const texel = new Vector2();
  for (let y = min.y; y < max.y; y++) {
    for (let x = min.x; x < max.x; x++) {
      if (data[(y * width + x) * 4 + 3]! >= FAINTEST_ALPHA) inked.expandByPoint(texel.set(x, y));
    }
  }
  if (inked.isEmpty()) return rect;
  const scale = new Vector2(rect[2], rect[3]).divide(span);
  const size = inked.getSize(new Vector2()).addScalar(1).multiply(scale);
  const corner = inked.min.sub(start).multiply(scale);
  return [rect[0]! + corner.x, rect[1]! + corner.y, size.x, size.y];
}

function maskOf(picture: Picture): ImageData {
  const pixels = picture.source.data;
  if (pixels instanceof ImageData) return pixels;
  if (!masks.has(picture)) {
    const width = Math.min(picture.width, MAX_SIDE);
    const height = Math.min(picture.height, MAX_SIDE);
    const context = new OffscreenCanvas(width, height).getContext("2d", {
      willReadFrequently: true,
    })!;
    context.imageSmoothingQuality = "medium";
    context.drawImage(pixels, 0, 0, width, height);
    masks.set(picture, context.getImageData(0, 0, width, height));
  }
  return masks.get(picture)!;
}
