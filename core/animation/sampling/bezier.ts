import { lerp } from "../../math/scalar.ts";
import type { Keys } from "../clip.ts";
import { searchForward } from "./search.ts";

const STRIDE = 6;
const IN_X = 1;
const IN_Y = 2;
const OUT_X = 3;
const OUT_Y = 4;
// Godot halves exactly ten times; a closer root would drift from the game.
const HALVINGS = 10;

/** The value of a Bezier track at `time`, in a clip of `length`. */
export function sampleBezier(keys: Keys, length: number, time: number): number {
  const { times } = keys;
  const points = keys.values as Float32Array;
  const usable = searchForward(times, length) + 1;
  if (usable === 0) return 0;
  const index = searchForward(times, time);
  if (usable === 1 || index < 0) return points[0]!;
  const from = index * STRIDE;
  if (index === times.length - 1) return points[from]!;

  const to = from + STRIDE;
  const gap = times[index + 1]! - times[index]!;
  const elapsed = time - times[index]!;
  const x = (at: number): number =>
    Math.fround(bezier(0, points[from + OUT_X]!, gap + points[to + IN_X]!, gap, at));
  const [start, end] = [points[from]!, points[to]!];
  const y = (at: number): number =>
    bezier(start, start + points[from + OUT_Y]!, end + points[to + IN_Y]!, end, at);
  let low = 0;
  let high = 1;
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (low + high) / 2;
    if (x(middle) < elapsed) low = middle;
    else high = middle;
  }
  const width = x(high) - x(low);
  return lerp(y(low), y(high), width === 0 ? 0 : (elapsed - x(low)) / width);
}

function bezier(start: number, leaving: number, arriving: number, end: number, at: number): number {
  const rest = 1 - at;
  return rest ** 3 * start + 3 * rest * at * (rest * leaving + at * arriving) + at ** 3 * end;
}
