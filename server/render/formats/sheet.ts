// A whole sheet can be a gigabyte of pixels, which sharp would want at once. A PNG is simple enough
// to write as a stream, holding one row of frames: https://www.w3.org/TR/png-3/
import { constants, crc32, createDeflate } from "node:zlib";
import type { CreateWriter } from "./picture-writer.ts";
import { layOutSheet } from "./sheet-layout.ts";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const EIGHT_BIT_RGBA = Buffer.of(8, 6, 0, 0, 0);
/** Each line starts with the number of its filter. */
const FILTER_BYTES = 1;
const SUBTRACT_LEFT_PIXEL = 1;

export const createSheetWriter: CreateWriter = (file, reel) => {
  const { width, height, frameCount } = reel;
  const { columns, rows } = layOutSheet(reel);
  const cellLineBytes = width * 4;
  const lineBytes = FILTER_BYTES + columns * cellLineBytes;
  const strip = Buffer.alloc(lineBytes * height);
  const header = [uint32(columns * width), uint32(rows * height), EIGHT_BIT_RGBA];
  const unwritten = [SIGNATURE, chunk("IHDR", Buffer.concat(header))];
  const deflate = createDeflate({ chunkSize: 2 ** 16, strategy: constants.Z_RLE });
  deflate.on("data", (data: Buffer) => unwritten.push(chunk("IDAT", data)));
  let frameIndex = 0;
  return {
    async add(pixels) {
      const left = FILTER_BYTES + (frameIndex++ % columns) * cellLineBytes;
      for (let y = 0; y < height; y++) {
        const line = pixels.subarray(y * cellLineBytes, (y + 1) * cellLineBytes);
        strip.set(line, y * lineBytes + left);
      }
      if (frameIndex % columns !== 0 && frameIndex < frameCount) return;
      filterLines(strip, lineBytes);
      await new Promise((resolve) => deflate.write(strip, resolve));
      strip.fill(0);
      await file.appendFile(Buffer.concat(unwritten.splice(0)));
    },
    async finish() {
      await new Promise((resolve) => deflate.once("end", resolve).end());
      await file.appendFile(Buffer.concat([...unwritten, chunk("IEND", Buffer.alloc(0))]));
    },
  };
};

/** Plain areas become runs of zeros, which are quick to compress. */
function filterLines(strip: Uint8Array, lineBytes: number): void {
  for (let line = 0; line < strip.length; line += lineBytes) {
    strip[line] = SUBTRACT_LEFT_PIXEL;
    for (let at = line + lineBytes - 1; at > line + 4; at--) strip[at]! -= strip[at - 4]!;
  }
}

function chunk(name: string, body: Buffer): Buffer {
  const content = Buffer.concat([Buffer.from(name), body]);
  return Buffer.concat([uint32(body.length), content, uint32(crc32(content))]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
