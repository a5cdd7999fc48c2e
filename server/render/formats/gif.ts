import { createRequire } from "node:module";
import type Gifenc from "gifenc";
import { type CreateWriter, ticksOfFrame } from "./picture-writer.ts";

// Imported, the package has a different default export under Node than under a bundler.
const gifenc: typeof Gifenc = createRequire(import.meta.url)("gifenc");

const MOST_COLORS = 255;
/** Hundredths of a second. Browsers show a shorter frame for a whole tenth. */
const SHORTEST_DELAY = 2;
const HALF_OPAQUE = 128;
const CLEAR_BEFORE_NEXT_FRAME = 2;

/**
 * A looping GIF with a palette for each frame. Its transparency is all or nothing, and above 50
 * frames a second it leaves some out.
 */
export const createGifWriter: CreateWriter = (file, { width, height, fps }) => {
  const encoder = gifenc.GIFEncoder();
  let frameIndex = 0;
  let ticksOwed = 0;
  const flush = async (): Promise<void> => {
    await file.appendFile(encoder.bytesView());
    encoder.stream.reset();
  };
  return {
    async add(pixels) {
      ticksOwed += ticksOfFrame(frameIndex++, fps, 100);
      if (ticksOwed <= 0 && frameIndex > 1) return;
      const delay = Math.max(SHORTEST_DELAY, ticksOwed);
      ticksOwed -= delay;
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
        delay: delay * 10,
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
