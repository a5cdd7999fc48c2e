import type { Rgba, Text } from "../../../core/preview/frame/pictures.ts";
import { SweptCache } from "../swept-cache.ts";
import { pictureOf } from "./picture.ts";
import { type Quad, WHOLE } from "./quad.ts";

// The metrics of Open Sans, Godot's default font, for each pixel of font size.
const ASCENT = 1.069;
const DESCENT = 0.293;
const LINE_SPACING = 3;
const MAX_SIDE = 4096;
const MAX_DETAIL = 8;

/** Draws text into pictures, and keeps them while frames show the same text. */
export class Lettering {
  readonly #drawn = new SweptCache<string, Quad>();

  /** `magnification` is how many pixels of the screen one pixel of the text covers. */
  layOut(text: Text, magnification: number): Quad {
    const detail = Math.min(MAX_DETAIL, 2 ** Math.ceil(Math.log2(Math.max(1, magnification || 1))));
    return this.#drawn.obtain(`${detail}${JSON.stringify(text)}`, () => drawText(text, detail));
  }

  sweep(): void {
    this.#drawn.sweep();
  }

  clear(): void {
    this.#drawn.clear();
  }
}

function drawText(text: Text, detail: number): Quad {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  const font = `600 ${text.fontSize}px "Open Sans", sans-serif`;
  context.font = font;
  const measure = (line: string): number => context.measureText(line).width;
  const lines = text.content.split(/\r?\n/).flatMap((line) => wrap(line, text.wrapWidth, measure));
  const ascent = Math.ceil(text.fontSize * ASCENT);
  const lineHeight = ascent + Math.ceil(text.fontSize * DESCENT) + LINE_SPACING;
  const width = Math.ceil(lines.reduce((widest, line) => Math.max(widest, measure(line)), 0));
  const height = lines.length * lineHeight - LINE_SPACING;
  const padding = Math.ceil(text.outlineSize / 2) + 2;
  const size = [width + 2 * padding, height + 2 * padding];

  const scale = Math.min(detail, MAX_SIDE / Math.max(...size));
  canvas.width = Math.ceil(size[0]! * scale);
  canvas.height = Math.ceil(size[1]! * scale);
  context.scale(scale, scale);
  context.font = font;
  context.lineJoin = "round";
  // Godot's outline reaches a quarter of its size beyond the glyph.
  context.lineWidth = text.outlineSize / 2;
  context.strokeStyle = cssColor(text.outlineColor);
  context.fillStyle = cssColor(text.color);
  lines.forEach((line, row) => {
    const x = padding + (width - measure(line)) * text.alignment[0]!;
    const y = padding + row * lineHeight + ascent;
    if (text.outlineSize > 0) context.strokeText(line, x, y);
    context.fillText(line, x, y);
  });

  const corner = [width, height].map((side, i) => {
    const room = text.box[i]! - side;
    return Math.round(room * (room < 0 ? text.overflow : text.alignment)[i]!) - padding;
  });
  return { picture: pictureOf(canvas), rect: [...corner, ...size], uv: WHOLE };
}

function wrap(
  line: string,
  width: number | undefined,
  measure: (line: string) => number,
): string[] {
  if (width === undefined) return [line];
  const lines: string[] = [];
  for (const word of line.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measure(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function cssColor([red, green, blue, alpha]: Rgba): string {
  return `color(srgb ${red} ${green} ${blue} / ${alpha})`;
}
