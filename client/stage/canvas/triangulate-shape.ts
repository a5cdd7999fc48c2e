import type {
  CanvasShape,
  ParticlesShape,
  TrianglesShape,
} from "../../../core/preview/frame/canvas-items.ts";
import { PARTICLE_STRIDE } from "../../../core/preview/frame/pictures.ts";
import type { Lettering } from "../pictures/lettering.ts";
import { type Picture, PLACEHOLDER, WHITE } from "../pictures/picture.ts";
import type { PictureStore } from "../pictures/picture-store.ts";
import { layOutPanel, layOutSprite, type Quad, sizeOf, uvOf, WHOLE } from "../pictures/quad.ts";

/** What every 2D shape comes down to. */
export interface Triangles {
  readonly picture: Picture;
  readonly points: readonly number[];
  readonly indices: readonly number[];
  readonly uvs?: readonly number[] | undefined;
  /** One colour for all vertices, or one for each. */
  readonly colors: readonly number[];
}

const QUAD_INDICES = [0, 1, 2, 0, 2, 3];
const QUAD_CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
] as const;
const UNTINTED = [1, 1, 1, 1];
const PLACEHOLDER_PARTICLE_SIZE = [8, 8];

/** Undefined while the shape's image loads, or when it shows nothing. */
export function triangulateShape(
  shape: CanvasShape,
  pictures: PictureStore,
  lettering: Lettering,
  magnification: number,
): Triangles | undefined {
  if (shape.kind === "text") return fromQuad(lettering.layOut(shape, magnification));
  const picture = shape.texture ? pictures.get(shape.texture.image) : WHITE;
  if (!picture) return undefined;
  switch (shape.kind) {
    case "sprite":
      return fromQuad(layOutSprite(shape, picture));
    case "panel":
      return fromQuad(layOutPanel(shape, picture));
    case "triangles":
      return { ...shape, picture, uvs: scaledUvs(shape, picture) };
    case "particles":
      return fromParticles(shape, picture);
  }
}

export function cornersOf([x = 0, y = 0, width = 0, height = 0]: readonly number[]): number[] {
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}

function fromQuad(quad: Quad | undefined): Triangles | undefined {
  if (!quad) return undefined;
  const { picture, rect, uv } = quad;
  return {
    picture,
    points: cornersOf(rect),
    uvs: cornersOf(uv),
    indices: QUAD_INDICES,
    colors: UNTINTED,
  };
}

function scaledUvs(shape: TrianglesShape, picture: Picture): readonly number[] | undefined {
  if (shape.uvUnit !== "pixel") return shape.uvs;
  return shape.uvs?.map((value, i) => value / (i % 2 === 0 ? picture.width : picture.height));
}

function fromParticles(shape: ParticlesShape, picture: Picture): Triangles {
  const { texture, particles } = shape;
  const isMissing = picture === PLACEHOLDER;
  const [columns, rows] = isMissing ? [1, 1] : [shape.columns, shape.rows];
  const natural = texture ? sizeOf(texture, picture) : [1, 1];
  const [sheetWidth = 1, sheetHeight = 1] = isMissing ? PLACEHOLDER_PARTICLE_SIZE : natural;
  const uv = texture ? uvOf(texture, picture) : WHOLE;
  const points: number[] = [];
  const uvs: number[] = [];
  const colors: number[] = [];
  const indices: number[] = [];
  for (let at = 0; at < particles.length; at += PARTICLE_STRIDE) {
    const cos = Math.cos(particles[at + 3]!) * particles[at + 4]!;
    const sin = Math.sin(particles[at + 3]!) * particles[at + 4]!;
    const cell = Math.min(columns * rows - 1, Math.floor(particles[at + 5]! * columns * rows));
    for (const index of QUAD_INDICES) indices.push(points.length / 2 + index);
    for (const [across, down] of QUAD_CORNERS) {
      const x = ((across - 0.5) * sheetWidth) / columns;
      const y = ((down - 0.5) * sheetHeight) / rows;
      points.push(particles[at]! + x * cos - y * sin, particles[at + 1]! + x * sin + y * cos);
      uvs.push(uv[0]! + (((cell % columns) + across) / columns) * uv[2]!);
      uvs.push(uv[1]! + ((Math.floor(cell / columns) + down) / rows) * uv[3]!);
      for (let channel = 6; channel < PARTICLE_STRIDE; channel++)
        colors.push(particles[at + channel]!);
    }
  }
  return { picture, points, uvs, colors, indices };
}
