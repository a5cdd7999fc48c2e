import { shortestFloat32 } from "../../core/variant/float32.ts";

/** Godot's default, which also stands in for a clip whose step is 0. */
const DEFAULT_RATE = 30;

/** Steps in a second. A file's `0.0333333` means thirty, exactly. */
export function rateOf(step: number): number {
  if (!(step > 0 && Number.isFinite(step))) return DEFAULT_RATE;
  const rate = 1 / shortestFloat32(step);
  return Math.abs(rate - Math.round(rate)) < rate * 1e-4 ? Math.round(rate) : rate;
}

export function snapTo(time: number, rate: number): number {
  return Math.round(time * rate) / rate + 0;
}

/** The nearest step that lies beyond `time` in a direction. */
export function stepFrom(time: number, rate: number, direction: 1 | -1): number {
  const steps = direction * time * rate;
  return (direction * (Math.floor(steps + 1e-3) + 1)) / rate + 0;
}

/** Seconds, to a tenth of a millisecond and with no padding. */
export function formatTime(time: number): string {
  return String(Number(time.toFixed(4)));
}

/** The index of the first time that is not before `time`. */
export function firstFrom(times: Float32Array, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle]! < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the time nearest to `time`, or -1 when there are none. */
export function nearestTo(times: Float32Array, time: number): number {
  const next = firstFrom(times, time);
  if (next === times.length) return next - 1;
  return next > 0 && time - times[next - 1]! <= times[next]! - time ? next - 1 : next;
}

/** The smallest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least `least`. */
export function roundInterval(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
