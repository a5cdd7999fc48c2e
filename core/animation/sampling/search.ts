import { isNear } from "../../math/scalar.ts";

/** The last key at or before `time`, within Godot's tolerance; -1 if there is none. */
export function searchForward(times: Float32Array, time: number): number {
  let low = 0;
  for (let high = times.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (times[middle]! < time || isNear(time, times[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The first key at or after `time`, within Godot's tolerance; -1 if there is none. */
export function searchBackward(times: Float32Array, time: number): number {
  const before = searchForward(times, time);
  if (before >= 0 && isNear(time, times[before]!)) return before;
  return before + 1 < times.length ? before + 1 : -1;
}

/** The key at exactly `time`; -1 if there is none. */
export function searchExact(times: Float32Array, time: number): number {
  const index = searchForward(times, time);
  return times[index] === time ? index : -1;
}
