import { InputError } from "../../../core/variant/input-error.ts";
import { type Reel, ticksOfFrame } from "./picture-writer.ts";

/** The longest side of a texture that Godot loads. */
const MAX_SIDE = 16_384;

export interface SheetLayout {
  readonly columns: number;
  readonly rows: number;
}

/** A sheet's JSON, in the array layout of Aseprite and TexturePacker, which importers know. */
export interface SheetDescription {
  readonly frames: readonly {
    readonly filename: string;
    readonly frame: { x: number; y: number; w: number; h: number };
    /** Milliseconds. */
    readonly duration: number;
  }[];
  readonly meta: SheetLayout & {
    readonly image: string;
    readonly size: { w: number; h: number };
    readonly fps: number;
  };
}

/** A grid of about as many columns as rows, unless the columns are given. */
export function layOutSheet({ width, height, frameCount, ...reel }: Reel): SheetLayout {
  const squarest = Math.min(Math.ceil(Math.sqrt(frameCount)), Math.floor(MAX_SIDE / width));
  const columns = Math.min(reel.columns ?? squarest, frameCount);
  const rows = Math.ceil(frameCount / columns);
  if (columns * width > MAX_SIDE || rows * height > MAX_SIDE) {
    throw new InputError(
      `a sheet of ${frameCount} frames would be ${columns * width} x ${rows * height} pixels, ` +
        `past the limit of ${MAX_SIDE} a side: choose a smaller size, fps or range`,
    );
  }
  return { columns, rows };
}

export function describeSheet(reel: Reel, image: string): SheetDescription {
  const { width, height, fps } = reel;
  const { columns, rows } = layOutSheet(reel);
  return {
    frames: Array.from({ length: reel.frameCount }, (_, index) => ({
      filename: String(index),
      frame: {
        x: (index % columns) * width,
        y: Math.floor(index / columns) * height,
        w: width,
        h: height,
      },
      duration: ticksOfFrame(index, fps, 1000),
    })),
    meta: { image, size: { w: columns * width, h: rows * height }, columns, rows, fps },
  };
}
