import gifenc from "gifenc";
import { type CreateWriter, ticksOfFrame } from "./picture-writer.ts";

const MOST_COLORS = 255;
const HALF_OPAQUE = 128;
const CLEAR_BEFORE_NEXT_FRAME = 2;

/** A looping GIF with a palette for each frame. Its transparency is all or nothing. */
export const createGifWriter: CreateWriter = (file, { width, height, fps }) => {
  const encoder = gifenc.GIFEncoder();
  let frameIndex = 0;
  const flush = async (): Promise<void> => {
    await file.appendFile(encoder.bytesView());
    encoder.stream.reset();
  };
  return {
    async add(pixels) {
      // gifenc reads the whole buffer behind an array, so it needs one of its own.
      const rgba = new Uint8Array(pixels);
      const palette = gifenc.quantize(rgba, MOST_COLORS);
      const indices = gifenc.applyPalette(rgba, palette);
      const transparentIndex = palette.push([0, 0, 0]) - 1;
      for (let pixel = 0; pixel < indices.length; pixel++) {
        if (rgba[pixel * 4 + 3]! < HALF_OPAQUE) indices[pixel] = transparentIndex;
      }
      encoder.writeFrame(indices, width, height, {
        palette,
        delay: ticksOfFrame(frameIndex++, fps, 100) * 10,
        transparent: true,
        transparentIndex,
        dispose: CLEAR_BEFORE_NEXT_FRAME,
      });
      await flush();
    },
    async finish() {
      encoder.finish();
      await flush();
    },
  };
};
