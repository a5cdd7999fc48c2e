import { open } from "node:fs/promises";
import path from "node:path";
import sharp from "sharp";
import { expect, it } from "vitest";
import { applyPatch, makePatch } from "../../../core/preview/render/patch.ts";
import { scratchFolder } from "../../../tests/support/command.ts";
import { createGifWriter } from "./gif.ts";
import { createSheetWriter } from "./sheet.ts";
import { layOutSheet } from "./sheet-layout.ts";
import { createWebpWriter } from "./webp.ts";

const reel = {
  width: 33,
  height: 17,
  fps: 30,
  frameCount: 7,
  quality: "full",
  isTransparent: true,
};

/** Frame n is clear, but for an opaque column 4 pixels wide at x = 4n. */
async function write(createWriter, changes = {}) {
  const file = path.join(await scratchFolder(), "output");
  await using handle = await open(file, "w");
  const writer = createWriter(handle, { ...reel, ...changes });
  const picture = new Uint8Array(reel.width * reel.height * 4);
  for (let frame = 0; frame < reel.frameCount; frame++) {
    const pixels = new Uint8Array(reel.width * reel.height * 4);
    for (let at = 0; at < pixels.length; at += 4) {
      if (((at / 4) % reel.width) >> 2 === frame) pixels.set([200, 100, 50, 255], at);
    }
    const patch = makePatch(frame === 0 ? undefined : picture, pixels, reel.width);
    await writer.add(picture, applyPatch(picture, reel.width, patch));
  }
  await writer.finish();
  return file;
}

async function alphasAlong(image, y) {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return Array.from({ length: info.width }, (_, x) => data[(y * info.width + x) * 4 + 3]);
}

const columnAt = (left, width = reel.width) =>
  Array.from({ length: width }, (_, x) => (x >= left && x < left + 4 ? 255 : 0));

it.each([
  ["GIF", createGifWriter, [30, 40, 30, 30, 40, 30, 30]],
  ["WebP", createWebpWriter, [33, 34, 33, 33, 34, 33, 33]],
])("writes a looping %s that keeps time and leaves no trail", async (_, createWriter, delay) => {
  const file = await write(createWriter);
  expect(await sharp(file).metadata()).toMatchObject({ pages: 7, loop: 0, delay });
  for (let page = 0; page < 7; page++) {
    expect(await alphasAlong(sharp(file, { page }), 8)).toEqual(columnAt(page * 4));
  }
});

it("keeps time in a GIF of 100 frames a second, by leaving every other one out", async () => {
  const file = await write(createGifWriter, { fps: 100 });
  expect((await sharp(file).metadata()).delay).toEqual([20, 20, 20, 20]);
  expect(await alphasAlong(sharp(file, { page: 2 }), 8)).toEqual(columnAt(4 * 4));
});

it("leaves the spare cells of a sheet's last row clear", async () => {
  const file = await write(createSheetWriter, { columns: 3 });
  expect(await sharp(file).metadata()).toMatchObject({ width: 99, height: 51 });
  expect(await alphasAlong(sharp(file), 2 * 17 + 8)).toEqual(columnAt(6 * 4, 99));
});

it("refuses a sheet that Godot could not load", () => {
  const large = { ...reel, width: 1920, height: 1080 };
  expect(layOutSheet({ ...large, frameCount: 120 })).toEqual({ columns: 8, rows: 15 });
  expect(() => layOutSheet({ ...large, frameCount: 121 })).toThrow("limit of 16384 a side");
});
