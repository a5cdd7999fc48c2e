import { expect, it } from "vitest";
import { Palette } from "./palette.ts";

const RED = [200, 0, 0];
const GREY = [90, 90, 90];
const many = (color) => new Array(10_000).fill(color);

function paint(palette, colors) {
  const indices = palette.index(Uint8Array.from(colors.flatMap((color) => [...color, 255])));
  const chosen = palette.colors;
  return Array.from(indices, (index) => chosen[index]);
}

it("keeps its colours while they suit the frames", () => {
  const palette = new Palette();
  paint(palette, [RED, GREY]);
  expect(paint(palette, [[91, 90, 90], GREY])).toEqual([GREY, GREY]);
  expect(palette.colors).toContainEqual(RED);
});

it("takes in a new colour, though only one pixel has it", () => {
  const palette = new Palette();
  paint(palette, many(GREY));
  expect(paint(palette, [RED, ...many(GREY)])[0]).toEqual(RED);
});

it("follows a slow fade level by level", () => {
  const palette = new Palette();
  for (const level of [88, 89, 90, 91]) {
    expect(paint(palette, many([level, level, level]))[0]).toEqual([level, level, level]);
  }
});

it("colours a frame that follows a clear one", () => {
  const palette = new Palette();
  expect([...palette.index(new Uint8Array(4))]).toEqual([palette.colors.length - 1]);
  expect(paint(palette, [RED])).toEqual([RED]);
});
