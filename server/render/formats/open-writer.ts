import type { FileHandle } from "node:fs/promises";
import type { Format } from "./formats.ts";
import type { PictureWriter, Reel } from "./picture-writer.ts";

/** Undefined for a video, which the page encodes. Only the encoder that is needed is loaded. */
export async function openWriter(
  format: Format,
  file: FileHandle,
  reel: Reel,
): Promise<PictureWriter | undefined> {
  switch (format) {
    case "png":
      return (await import("./png.ts")).createPngWriter(file, reel);
    case "sheet":
      return (await import("./sheet.ts")).createSheetWriter(file, reel);
    case "gif":
      return (await import("./gif.ts")).createGifWriter(file, reel);
    case "webp":
      return (await import("./webp.ts")).createWebpWriter(file, reel);
    default:
      return undefined;
  }
}
