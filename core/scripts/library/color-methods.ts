import { clamp, lerp } from "../../math/scalar.ts";
import { dot, lerpVectors, type Vector } from "../../math/vector.ts";
import { float, vector } from "./arguments.ts";
import { isTruthy } from "./compare.ts";
import type { MathMethods } from "./math-methods.ts";
import type { Value } from "./values.ts";
import { paired } from "./vector-methods.ts";

export const COLOR_METHODS: MathMethods = {
  lightened: (color, amount) => mapChannels(color, (channel) => lerp(channel, 1, float(amount))),
  darkened: (color, amount) => mapChannels(color, (channel) => lerp(channel, 0, float(amount))),
  inverted: (color) => mapChannels(color, (channel) => 1 - channel),
  get_luminance: (color) => dot(color.slice(0, 3), [0.2126, 0.7152, 0.0722]),
  srgb_to_linear: (color) =>
    mapChannels(color, (c) => (c < 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)),
  linear_to_srgb: (color) =>
    mapChannels(color, (c) => (c < 0.0031308 ? c * 12.92 : 1.055 * c ** (1 / 2.4) - 0.055)),
  clamp(color, low?: Value, high?: Value) {
    const [least, most] = [low ? vector(low, 4) : [], high ? vector(high, 4) : []];
    return color.map((channel, i) => clamp(channel, least[i] ?? 0, most[i] ?? 1));
  },
  blend: paired((under, over) => {
    const alpha = lerp(under[3]!, 1, over[3]!);
    return alpha === 0 ? [0, 0, 0, 0] : lerpVectors(under, over, over[3]! / alpha).with(3, alpha);
  }),
  to_html: (color, withAlpha = true) => hexOf(isTruthy(withAlpha) ? color : color.slice(0, 3)),
  to_rgba32: (color) => BigInt(`0x${hexOf(color)}`),
  to_argb32: (color) => BigInt(`0x${hexOf([color[3]!, ...color.slice(0, 3)])}`),
};

function mapChannels(color: Vector, apply: (channel: number) => number): Vector {
  return color.map((channel, i) => (i < 3 ? apply(channel) : channel));
}

function hexOf(channels: Vector): string {
  const bytes = channels.map((channel) => clamp(Math.round(channel * 255), 0, 255));
  return bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
