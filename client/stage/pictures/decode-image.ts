import { InputError } from "../../../core/variant/input-error.ts";
import { type Picture, pictureOf } from "./picture.ts";

const MAX_PIXELS = 8192 * 8192;

/**
 * Decodes with an image element, which unlike `createImageBitmap` reads SVG, and runs no script
 * and fetches nothing for it.
 */
export async function decodeImage(name: string, content: Uint8Array | Blob): Promise<Picture> {
  // Browsers recognise every format by its content but SVG.
  const type = /\.svg$/i.test(name) ? "image/svg+xml" : "application/octet-stream";
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  const image = new Image();
  try {
    await new Promise((resolve, reject) => {
      image.onload = resolve;
      image.onerror = () =>
        reject(new InputError("is damaged, or not PNG, JPEG, WebP, BMP or SVG"));
      image.src = url;
    });
  } finally {
    URL.revokeObjectURL(url);
  }
  const pixels = image.width * image.height;
  if (pixels === 0) throw new InputError("is empty");
  if (pixels > MAX_PIXELS) throw new InputError("has more pixels than 8192 x 8192");
  return pictureOf(image);
}
