// Where curves, keys and handles are on the canvas.
import { type Clip, Interpolation, type Track, UpdateMode } from "../../core/animation/clip.ts";
import { TrackSampler } from "../../core/animation/sampling/track-sampler.ts";
import type { KeyPlace, SelectedIndices } from "../editor/key-selection.ts";
import { firstFrom } from "../timeline/time-grid.ts";
import { type TimeAxis, timeAt, xOf } from "../timeline/timeline-view.ts";
import { type Channel, componentOf, heightOf } from "./channels.ts";
import { type ValueAxis, yOf } from "./curve-view.ts";
import { handleOf, handleSides } from "./handles.ts";

/** Pixels within which a press takes hold of something. */
const REACH = 8;

export interface Plot {
  readonly time: TimeAxis;
  readonly value: ValueAxis;
}

export interface Pixel {
  readonly x: number;
  readonly y: number;
}

/** A key on one curve, or with `side` one of its handles. */
export interface CurvePoint extends KeyPlace, Pixel {
  readonly channel: Channel;
  readonly side?: number;
}

export function pointOf(plot: Plot, channel: Channel, index: number): CurvePoint {
  const { track } = channel;
  const [x, y] = [
    xOf(plot.time, track.keys.times[index]!),
    yOf(plot.value, heightOf(channel, index)),
  ];
  return { channel, track, index, x, y };
}

/** The keys of a curve between two pixels across. */
export function pointsBetween(
  plot: Plot,
  channel: Channel,
  left: number,
  right: number,
): CurvePoint[] {
  const [first = 0, end = 0] = [left, right].map((x) =>
    firstFrom(channel.track.keys.times, timeAt(plot.time, x)),
  );
  return Array.from({ length: end - first }, (_, offset) => pointOf(plot, channel, first + offset));
}

export function handlesOf(plot: Plot, key: CurvePoint): CurvePoint[] {
  return handleSides(key).map((side) => {
    const [seconds = 0, rise = 0] = handleOf(key, side);
    return {
      ...key,
      side,
      x: key.x + seconds * plot.time.scale,
      y: key.y - rise * plot.value.scale,
    };
  });
}

/** The nearest key or handle. Of those in one place, a selected one comes first. */
export function pointNear(
  plot: Plot,
  channels: readonly Channel[],
  selected: SelectedIndices,
  at: Pixel,
): CurvePoint | undefined {
  const handles = channels
    .filter(({ track }) => track.type === "bezier")
    .flatMap((channel) => pointsBetween(plot, channel, -plot.time.width, 2 * plot.time.width))
    .flatMap((key) => handlesOf(plot, key).filter(({ x, y }) => x !== key.x || y !== key.y));
  const keys = channels.flatMap((channel) =>
    pointsBetween(plot, channel, at.x - REACH, at.x + REACH),
  );
  const isSelected = ({ track, index }: CurvePoint): boolean =>
    selected.get(track)?.includes(index) ?? false;
  const distance = (point: CurvePoint): number => Math.hypot(point.x - at.x, point.y - at.y);
  return [...keys, ...handles]
    .filter((point) => distance(point) <= REACH)
    .sort(
      (a, b) =>
        Math.round(distance(a) - distance(b)) || Number(isSelected(b)) - Number(isSelected(a)),
    )[0];
}

export function curveNear(
  plot: Plot,
  clip: Clip,
  channels: readonly Channel[],
  at: Pixel,
): Channel | undefined {
  const time = timeAt(plot.time, at.x);
  const distances = channels.map(({ track, component }) =>
    Math.abs(yOf(plot.value, componentOf(samplerOf(clip, track).valueAt(time), component)) - at.y),
  );
  const least = Math.min(...distances.filter((distance) => distance <= REACH));
  return channels[distances.indexOf(least)];
}

/** Reads a track as it plays: a discrete one steps, whatever its interpolation says. */
export function samplerOf(clip: Clip, track: Track): TrackSampler {
  const steps = track.type === "value" && track.updateMode === UpdateMode.discrete;
  return new TrackSampler(clip, steps ? { ...track, interpolation: Interpolation.nearest } : track);
}
