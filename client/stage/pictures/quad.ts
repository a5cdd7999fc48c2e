import type { PanelShape } from "../../../core/preview/frame/canvas-items.ts";
import type { Rect, Sprite, Texture } from "../../../core/preview/frame/pictures.ts";
import { type Picture, PLACEHOLDER } from "./picture.ts";

/** A rectangle that shows part of a picture. */
export interface Quad {
  readonly picture: Picture;
  /** Pixels, with y down. */
  readonly rect: Rect;
  /** As fractions of the picture. A negative size flips it. */
  readonly uv: Rect;
}

type Flips = Pick<Sprite, "flipH" | "flipV">;

export const WHOLE: Rect = [0, 0, 1, 1];

export function layOutSprite(sprite: Sprite, picture: Picture): Quad | undefined {
  const { texture, columns, rows, cell } = sprite;
  // The size of a missing sheet is unknown, so each of its cells is as large as the placeholder.
  const isGuess = picture === PLACEHOLDER && !texture.region;
  const whole = isGuess
    ? [picture.width * columns, picture.height * rows]
    : sizeOf(texture, picture);
  const sheet = sprite.region ?? [0, 0, ...whole];
  const width = sheet[2]! / columns;
  const height = sheet[3]! / rows;
  const corner = [width, height].map((side, i) => sprite.offset[i]! - side * sprite.anchor[i]!);
  const left = sheet[0]! + (cell % columns) * width;
  const top = sheet[1]! + Math.floor(cell / columns) * height;
  return showPart(texture, picture, [left, top, width, height], [...corner, width, height], sprite);
}

export function layOutPanel(panel: PanelShape, picture: Picture): Quad | undefined {
  const natural = sizeOf(panel.texture, picture);
  const box = panel.size.map((side, i) =>
    panel.holdsTexture ? Math.max(side, natural[i]!) : side,
  );
  const ratios = box.map((side, i) => side / natural[i]!);
  const fitted = natural.map((side) => side * Math.min(...ratios));
  const centered = (inner: number[], outer: number[]): Rect => [
    ...inner.map((side, i) => (outer[i]! - side) / 2),
    ...inner,
  ];
  const show = (rect: Rect, part: Rect = [0, 0, ...natural]): Quad | undefined =>
    showPart(panel.texture, picture, part, rect, panel);
  switch (panel.stretch) {
    case "scale":
      return show([0, 0, ...box]);
    case "tile":
      return show([0, 0, ...box], [0, 0, ...box]);
    case "keep":
      return show([0, 0, ...natural]);
    case "center":
      return show(centered(natural, box));
    case "fit":
      return show([0, 0, ...fitted]);
    case "fitCenter":
      return show(centered(fitted, box));
    case "cover": {
      const seen = box.map((side) => side / Math.max(...ratios));
      return show([0, 0, ...box], centered(seen, natural));
    }
  }
}

/** The part of the picture that a texture shows, as fractions. */
export function uvOf({ region }: Texture, picture: Picture): Rect {
  if (!region || picture === PLACEHOLDER) return WHOLE;
  return region.map((value, i) => value / (i % 2 === 0 ? picture.width : picture.height));
}

export function sizeOf({ region, margin }: Texture, picture: Picture): number[] {
  if (!region) return [picture.width, picture.height];
  return [region[2]! + (margin?.[2] ?? 0), region[3]! + (margin?.[3] ?? 0)];
}

/** Draws `part` of a texture into `rect`. An atlas shows nothing outside its region. */
function showPart(
  { region, margin }: Texture,
  picture: Picture,
  part: Rect,
  area: Rect,
  flips: Flips,
): Quad | undefined {
  if (picture === PLACEHOLDER) return { picture, rect: area, uv: WHOLE };
  const rect = [0, 0, 0, 0];
  const uv = [0, 0, 0, 0];
  for (let axis = 0; axis < 2; axis++) {
    const length = part[axis + 2]!;
    const start = part[axis]! + (region ? region[axis]! - (margin?.[axis] ?? 0) : 0);
    const end = start + length;
    const from = region ? Math.max(start, region[axis]!) : start;
    const to = region ? Math.min(end, region[axis]! + region[axis + 2]!) : end;
    if (!(to > from)) return undefined;
    const isFlipped = axis === 0 ? flips.flipH : flips.flipV;
    const scale = area[axis + 2]! / length;
    const pixels = axis === 0 ? picture.width : picture.height;
    rect[axis] = area[axis]! + (isFlipped ? end - to : from - start) * scale;
    rect[axis + 2] = (to - from) * scale;
    uv[axis] = (isFlipped ? to : from) / pixels;
    uv[axis + 2] = (isFlipped ? from - to : to - from) / pixels;
  }
  return { picture, rect, uv };
}
