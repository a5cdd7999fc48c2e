import type { Track } from "../../core/animation/clip.ts";
import { KEY_STRIDES, keyValue } from "../../core/animation/keys.ts";
import { normalize } from "../../core/math/vector.ts";
import { asItems, asNumber } from "../../core/variant/read.ts";
import {
  array,
  isIntegerMathType,
  isMath,
  math,
  type Variant,
} from "../../core/variant/variant.ts";
import { trackName } from "../timeline/rows.ts";

/** One number of a track's keys, which is drawn as one curve. */
export interface Channel {
  readonly id: string;
  readonly track: Track;
  readonly component: number;
  /** `x`, `r` and so on; empty for a track of plain numbers. */
  readonly axis: string;
  readonly color: string;
}

const AXIS_COLORS = ["#ff8080", "#7fdc7f", "#79aeff", "#c9cfdb"];
const TRACK_COLORS = ["#f2b955", "#5fd3d3", "#e79bf0", "#b5d96a", "#ff9f6b", "#b9a0ff"];

/** None for a track that holds no numbers. `position` is its place in the clip. */
export function channelsOf(track: Track, position: number): Channel[] {
  const axes = axesOf(track);
  return axes.map((axis, component) => {
    // A Bezier track drives one axis, which its path names.
    const named = /:([xyzrgb])$/.exec(track.path)?.[1];
    const axisIndex = named ? "xyzrgb".indexOf(named) % 3 : component;
    const color =
      axis || named ? AXIS_COLORS[axisIndex] : TRACK_COLORS[position % TRACK_COLORS.length];
    return { id: `${track.id}/${component}`, track, component, axis, color: color! };
  });
}

export function channelName({ track, axis }: Channel): string {
  return `${trackName(track)} ${axis}`.trim();
}

/** NaN for a value that has no such number. */
export function componentOf(value: Variant, component: number): number {
  return (isMath(value) ? value.components[component] : asNumber(value)) ?? Number.NaN;
}

/** The height of a key on a curve. It allocates nothing, since every key in view is asked. */
export function heightOf({ track: { type, keys }, component }: Channel, index: number): number {
  if (!(keys.values instanceof Float32Array)) return componentOf(keys.values[index]!, component);
  return keys.values[index * KEY_STRIDES[type]! + component]!;
}

/** A key's value with some of its numbers changed. It keeps its type, and a rotation its length. */
export function changeHeights(
  track: Track,
  index: number,
  components: readonly number[],
  change: (height: number) => number,
): Variant {
  const value = keyValue(track.type, track.keys, index);
  if (components.length === 0) return value;
  if (track.type === "bezier") {
    const items = asItems(value)!;
    return array(items.with(0, change(Number(items[0]))));
  }
  if (typeof value === "number") return change(value);
  if (typeof value === "bigint") return BigInt(Math.round(change(Number(value))));
  if (!isMath(value)) return value;
  const numbers = value.components.map((old, at) => (components.includes(at) ? change(old) : old));
  if (value.type === "Quaternion") return math(value.type, normalize(numbers));
  return math(value.type, isIntegerMathType(value.type) ? numbers.map(Math.round) : numbers);
}

function axesOf({ type, keys }: Track): string[] {
  if (type === "bezier" || type === "blend_shape") return [""];
  if (type.endsWith("_3d")) return [..."xyzw"].slice(0, KEY_STRIDES[type]);
  const first = type === "value" ? keys.values[0] : undefined;
  if (asNumber(first) !== undefined) return [""];
  if (!isMath(first) || first.components.length > AXIS_COLORS.length) return [];
  const letters = first.type === "Color" ? "rgba" : first.type.startsWith("Rect") ? "xywh" : "xyzw";
  return [...letters].slice(0, first.components.length);
}
