import type { ImageSource } from "../pictures.ts";
import { BLACK, type Properties } from "../properties.ts";
import { readRamp, readStops } from "./gradient.ts";

type Point = readonly number[];

const MAX_SIDE = 1024;
const MAX_REMEMBERED = 32;

const REPEATS: readonly ((offset: number) => number)[] = [
  (offset) => offset,
  (offset) => offset - Math.floor(offset),
  (offset) => 1 - Math.abs((Math.abs(offset) % 2) - 1),
];

/** By Godot's `fill`: the place in the gradient of a point, given the line, both from its start. */
const FILLS: readonly ((point: Point, line: Point) => number)[] = [
  ([x = 0, y = 0], [dx = 0, dy = 0]) => (x * dx + y * dy) / (dx * dx + dy * dy),
  (point, line) => Math.hypot(...point) / Math.hypot(...line),
  (point, line) => Math.max(...point.map(Math.abs)) / Math.max(...line.map(Math.abs)),
];

// By content, not by resource: a track may change a gradient, and every fresh scene has its own.
const remembered = new Map<string, ImageSource>();

/** The pixels of a GradientTexture1D or GradientTexture2D. */
export function paintGradient(texture: Properties): ImageSource {
  const isStrip = texture.className === "GradientTexture1D";
  const width = texture.integer("width", isStrip ? 256 : 64, 1, MAX_SIDE);
  const height = isStrip ? 1 : texture.integer("height", 64, 1, MAX_SIDE);
  const from = texture.vector("fill_from", [0, 0]);
  const line = texture.vector("fill_to", [1, 0]).map((end, i) => end - from[i]!);
  const gradient = texture.resource("gradient");
  const modes = [
    texture.number("fill", 0),
    texture.number("repeat", 0),
    gradient?.number("interpolation_mode", 0),
  ];
  const key = JSON.stringify([width, height, from, line, modes, gradient && readStops(gradient)]);
  const known = remembered.get(key);
  if (known) return known;

  const ramp = readRamp(gradient);
  const fill = texture.choice("fill", FILLS);
  const repeat = texture.choice("repeat", REPEATS);
  const pixels = new Uint8ClampedArray(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    const x = (at % width) / Math.max(1, width - 1) - from[0]!;
    const y = Math.floor(at / width) / Math.max(1, height - 1) - from[1]!;
    const color = ramp?.(repeat(fill([x, y], line) || 0)) ?? BLACK;
    for (let channel = 0; channel < 4; channel++) pixels[at * 4 + channel] = color[channel]! * 255;
  }
  const image = { kind: "pixels", width, height, bytes: new Uint8Array(pixels.buffer) } as const;
  if (remembered.size >= MAX_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  remembered.set(key, image);
  return image;
}
