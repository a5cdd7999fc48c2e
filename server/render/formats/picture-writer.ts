import type { FileHandle } from "node:fs/promises";

/** The frames that a writer will be given. */
export interface Reel {
  readonly width: number;
  readonly height: number;
  readonly fps: number;
  readonly frameCount: number;
  readonly quality: "draft" | "full";
  /** Frames in each row of a sprite sheet. */
  readonly columns?: number | undefined;
}

/** Writes an image file as its frames arrive, and keeps none of them. */
export interface PictureWriter {
  /** RGBA rows from the top, with straight alpha. */
  add(pixels: Uint8Array): Promise<void>;
  finish?(): Promise<void>;
}

export type CreateWriter = (file: FileHandle, reel: Reel) => PictureWriter;

/** How long a frame is shown, in whole ticks, rounded so that the errors do not add up. */
export function ticksOfFrame(index: number, fps: number, ticksASecond: number): number {
  const ticksAt = (frame: number): number => Math.round((frame * ticksASecond) / fps);
  return ticksAt(index + 1) - ticksAt(index);
}
