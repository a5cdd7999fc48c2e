import { createRequire } from "node:module";
import type Gifenc from "gifenc";
import { type CreateWriter, ticksOfFrame } from "./picture-writer.ts";

// Imported, the package has a different default export under Node than under a bundler.
const gifenc: typeof Gifenc = createRequire(import.meta.url)("gifenc");

const MOST_COLORS = 255;
const TICKS_A_SECOND = 100;
/** In ticks. Browsers show a shorter frame for a tenth of a second. */
const SHORTEST_DELAY = 2;
const HALF_OPAQUE = 128;
const Disposal = { keep: 1, clear: 2 } as const;
/** In any frame but the first, its left and top follow its control block and one more byte. */
const POSITION_OFFSET = 9;

/**
 * A looping GIF with a palette for each frame. Its transparency is all or nothing, and above 50
 * frames a second it leaves some out.
 */
export const createGifWriter: CreateWriter = (file, { width, height, fps, isTransparent }) => {
  const encoder = gifenc.GIFEncoder();
  // A frame cannot make what lies under it clear, and one that is left out has changes too.
  const drawsOver = !isTransparent && fps <= TICKS_A_SECOND / SHORTEST_DELAY;
  let frameIndex = 0;
  let ticksOwed = 0;
  const flush = async (): Promise<void> => {
    await file.appendFile(encoder.bytesView());
    encoder.stream.reset();
  };
  return {
    async add(pixels, changed) {
      const isFirst = frameIndex === 0;
      ticksOwed += ticksOfFrame(frameIndex++, fps, TICKS_A_SECOND);
      if (ticksOwed <= 0 && !isFirst) return;
      const ticks = Math.max(SHORTEST_DELAY, ticksOwed);
      ticksOwed -= ticks;
      const part = drawsOver ? changed : { left: 0, top: 0, width, height, pixels };
      const { indices, ...colors } = quantize(part.pixels);
      encoder.writeFrame(indices, part.width, part.height, {
        ...colors,
        delay: ticks * 10,
        transparent: isTransparent,
        dispose: drawsOver ? Disposal.keep : Disposal.clear,
      });
      // gifenc puts every frame at the top left.
      const position = new Uint8Array(Uint16Array.of(part.left, part.top).buffer);
      if (!isFirst) encoder.bytesView().set(position, POSITION_OFFSET);
      await flush();
    },
    async finish() {
      encoder.finish();
      await flush();
    },
  };
};

function quantize(pixels: Uint8Array): {
  indices: Uint8Array;
  palette: number[][];
  transparentIndex: number;
} {
  // gifenc reads the whole buffer behind an array, so it needs one of its own.
  const rgba = new Uint8Array(pixels);
  const palette = gifenc.quantize(rgba, MOST_COLORS);
  const indices = gifenc.applyPalette(rgba, palette);
  const transparentIndex = palette.push([0, 0, 0]) - 1;
  for (let pixel = 0; pixel < indices.length; pixel++) {
    if (rgba[pixel * 4 + 3]! < HALF_OPAQUE) indices[pixel] = transparentIndex;
  }
  return { indices, palette, transparentIndex };
}
