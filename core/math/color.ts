import { mod } from "./scalar.ts";
import type { Vector } from "./vector.ts";

/** Hue, saturation and value, each in [0, 1] for an ordinary colour. */
export function hsvOf(color: Vector): Vector {
  const [red, green, blue] = color as [number, number, number];
  const value = Math.max(red, green, blue);
  const range = value - Math.min(red, green, blue);
  if (range === 0) return [0, 0, value];
  let sextant = 4 + (red - green) / range;
  if (value === red) sextant = (green - blue) / range;
  else if (value === green) sextant = 2 + (blue - red) / range;
  return [mod(sextant / 6, 1), value === 0 ? 0 : range / value, value];
}

/** Red, green and blue. */
export function rgbOf(hsv: Vector): Vector {
  const [hue, saturation, value] = hsv as [number, number, number];
  return [5, 3, 1].map((shift) => {
    const sextant = mod(shift + hue * 6, 6);
    return value * (1 - saturation * Math.max(0, Math.min(sextant, 4 - sextant, 1)));
  });
}
