import { gifenc } from "./load-gifenc.ts";
import { Palette } from "./palette.ts";
import { type CreateWriter, ticksOfFrame } from "./picture-writer.ts";

const TICKS_A_SECOND = 100;
/** In ticks. Browsers show a shorter frame for a tenth of a second. */
const SHORTEST_DELAY = 2;
const Disposal = { keep: 1, clear: 2 } as const;
/** In any frame but the first, its left and top follow its control block and one more byte. */
const POSITION_OFFSET = 9;

/** A looping GIF. Its transparency is all or nothing, and above 50 fps it leaves frames out. */
export const createGifWriter: CreateWriter = (file, { width, height, fps, isTransparent }) => {
  const encoder = gifenc.GIFEncoder();
  const palette = new Palette();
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
      const indices = palette.index(part.pixels);
      const { colors } = palette;
      encoder.writeFrame(indices, part.width, part.height, {
        palette: colors,
        transparentIndex: colors.length - 1,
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
