import type { Track } from "../../core/animation/clip.ts";
import type { KeyPlace } from "../editor/key-selection.ts";
import type { Row } from "./rows.ts";
import { firstFrom, nearestTo } from "./time-grid.ts";
import { type TimeAxis, timeAt } from "./timeline-view.ts";

/** Pixels to either side of a key within which the pointer is on it. */
const REACH = 7;
/** Seconds within which keys of different tracks count as simultaneous. */
export const SAME_TIME = 1e-5;

/** The key nearest to pixel `x`, if the pointer is on one. In a node's row, all at that time. */
export function keysAtPixel(row: Row, axis: TimeAxis, x: number): KeyPlace[] {
  const time = timeAt(axis, x);
  const nearest = nearestKeyTime(row, time);
  if (nearest === undefined || Math.abs(nearest - time) * axis.scale > REACH) return [];
  return keysAtTime(row, nearest);
}

export function nearestKeyTime(row: Row, time: number): number | undefined {
  return row.tracks
    .flatMap(({ keys }) => keys.times[nearestTo(keys.times, time)] ?? [])
    .sort((a, b) => Math.abs(a - time) - Math.abs(b - time))[0];
}

/** The time of the first key of these rows that lies beyond `time` in a direction. */
export function keyTimeBeyond(
  rows: readonly Row[],
  time: number,
  direction: 1 | -1,
): number | undefined {
  const edge = time + direction * SAME_TIME;
  return rows
    .flatMap((row) => row.tracks)
    .flatMap(({ keys }) => keys.times[firstFrom(keys.times, edge) + Math.min(0, direction)] ?? [])
    .sort((a, b) => direction * (a - b))[0];
}

export function keysAtTime(row: Row, time: number): KeyPlace[] {
  return keysBetween([row], time - SAME_TIME, time + SAME_TIME);
}

export function keysBetween(
  rows: readonly { readonly tracks: readonly Track[] }[],
  from: number,
  to: number,
): KeyPlace[] {
  const places: KeyPlace[] = [];
  for (const track of new Set(rows.flatMap((row) => row.tracks))) {
    const { times } = track.keys;
    for (let index = firstFrom(times, from); index < times.length && times[index]! <= to; index++) {
      places.push({ track, index });
    }
  }
  return places;
}
