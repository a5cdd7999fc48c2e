import { lerpVectors } from "../../../math/vector.ts";
import type { Rgba } from "../pictures.ts";
import { BLACK, type Properties } from "../properties.ts";

/** The colour at a place from 0 to 1. */
export type Ramp = (offset: number) => Rgba;

const CONSTANT_MODE = 1;
const DEFAULT_OFFSETS = new Float32Array([0, 1]);
const DEFAULT_COLORS = new Float32Array([0, 0, 0, 1, 1, 1, 1, 1]);

interface Stop {
  readonly offset: number;
  readonly color: Rgba;
}

/** Reads a Gradient, or the one inside a gradient texture. A cubic one is sampled as linear. */
export function readRamp(resource: Properties | undefined): Ramp | undefined {
  const gradient = resource?.className === "Gradient" ? resource : resource?.resource("gradient");
  if (!gradient) return undefined;
  const stops = readStops(gradient);
  const isStepped = gradient.number("interpolation_mode", 0) === CONSTANT_MODE;
  return (offset) => {
    const index = stops.findLastIndex((stop) => stop.offset <= offset);
    const before = stops[index];
    const after = stops[index + 1];
    if (!before || !after || isStepped) return (before ?? after)?.color ?? BLACK;
    const weight = (offset - before.offset) / (after.offset - before.offset);
    return lerpVectors(before.color, after.color, weight);
  };
}

export function readStops(gradient: Properties): Stop[] {
  const given = { offsets: gradient.floats("offsets"), colors: gradient.floats("colors") };
  const offsets = given.offsets.length > 0 ? given.offsets : DEFAULT_OFFSETS;
  const colors = given.colors.length > 0 ? given.colors : DEFAULT_COLORS;
  return Array.from(offsets.subarray(0, colors.length >> 2), (offset, i) => ({
    offset,
    color: [...colors.subarray(i * 4, i * 4 + 4)],
  })).sort((a, b) => a.offset - b.offset);
}
