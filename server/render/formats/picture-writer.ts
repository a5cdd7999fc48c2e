import type { FileHandle } from "node:fs/promises";
import type { Patch } from "../../../core/preview/render/patch.ts";

/** The frames that a writer will be given. */
export interface Reel {
  readonly width: number;
  readonly height: number;
  readonly fps: number;
  readonly frameCount: number;
  readonly isTransparent: boolean;
  readonly quality: "draft" | "full";
  /** Frames in each row of a sprite sheet. */
  readonly columns?: number | undefined;
}

/** Writes an image file as its frames arrive, and keeps none of them. */
export interface PictureWriter {
  /** RGBA rows from the top, with straight alpha, and the part that differs from the last frame. */
  add(pixels: Uint8Array, changed: Patch): Promise<void>;
  finish?(): Promise<void>;
}

export type CreateWriter = (file: FileHandle, reel: Reel) => PictureWriter;

/** How long a frame is shown, in whole ticks, rounded so that the errors do not add up. */
export function ticksOfFrame(index: number, fps: number, ticksASecond: number): number {
  const ticksAt = (frame: number): number => Math.round((frame * ticksASecond) / fps);
  return ticksAt(index + 1) - ticksAt(index);
}
