import sharp from "sharp";
import type { CreateWriter } from "./picture-writer.ts";

export const createPngWriter: CreateWriter = (file, { width, height }) => ({
  async add(pixels) {
    const image = sharp(pixels, { raw: { width, height, channels: 4 } });
    await file.appendFile(await image.png().toBuffer());
  },
});
