// sharp writes an animation only from all its frames at once. So it encodes each frame as a still,
// and we put those into the container: https://developers.google.com/speed/webp/docs/riff_container
import sharp from "sharp";
import { type CreateWriter, type Reel, ticksOfFrame } from "./picture-writer.ts";

const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const IMAGE_CHUNKS = ["ALPH", "VP8 ", "VP8L"];
const HAS_ALPHA_AND_ANIMATION = 0b10010;
const REPLACE_PIXELS = 0b10;
const ENCODING = { draft: { quality: 75, effort: 0 }, full: { quality: 92, effort: 2 } };

/** A looping WebP. Each frame holds only the part that changed. */
export const createWebpWriter: CreateWriter = (file, reel) => {
  const { fps, quality } = reel;
  let frameIndex = 0;
  return {
    async add(_whole, { left, top, width, height, pixels }) {
      const still = await sharp(pixels, { raw: { width, height, channels: 4 } })
        .webp(ENCODING[quality])
        .toBuffer();
      if (frameIndex === 0) await file.appendFile(fileHeader(reel));
      const duration = ticksOfFrame(frameIndex++, fps, 1000);
      const placement = [left / 2, top / 2, width - 1, height - 1, duration].map(uint24);
      const flags = Buffer.of(REPLACE_PIXELS);
      await file.appendFile(chunk("ANMF", [...placement, flags, ...imageChunksOf(still)]));
    },
    async finish() {
      const { size } = await file.stat();
      await file.write(uint32(size - CHUNK_HEADER_BYTES), 0, 4, "RIFF".length);
    },
  };
};

function fileHeader({ width, height }: Reel): Buffer {
  const [clearBackground, loopForever] = [uint32(0), Buffer.alloc(2)];
  return Buffer.concat([
    chunk("RIFF", [Buffer.from("WEBP")]),
    chunk("VP8X", [uint32(HAS_ALPHA_AND_ANIMATION), uint24(width - 1), uint24(height - 1)]),
    chunk("ANIM", [clearBackground, loopForever]),
  ]);
}

function* imageChunksOf(still: Buffer): Generator<Buffer> {
  for (let start = FILE_HEADER_BYTES; start < still.length; ) {
    const size = still.readUInt32LE(start + 4);
    const end = start + CHUNK_HEADER_BYTES + size + (size % 2);
    const name = still.toString("latin1", start, start + 4);
    if (IMAGE_CHUNKS.includes(name)) yield still.subarray(start, end);
    start = end;
  }
}

/** The parts must add up to an even length, as all of ours do. */
function chunk(name: string, parts: readonly Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(name), uint32(body.length), body]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

function uint24(value: number): Buffer {
  return uint32(value).subarray(0, 3);
}
