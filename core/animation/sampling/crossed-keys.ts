// Which keys a step passes. The oddities here are Godot's, and games have been timed against them.
import {
  bounce,
  clamp,
  EPSILON,
  isClearlyGreater,
  isClearlyLess,
  isGreaterOrNear,
  isLessOrNear,
  isNear,
  mod,
} from "../../math/scalar.ts";
import { type Clip, LoopMode } from "../clip.ts";
import { searchExact, searchForward } from "./search.ts";

/** One move of a playhead through a clip, in seconds. */
export interface Step {
  /** Where it arrives. */
  time: number;
  /** How far it came. Negative, or -0, when it runs backward. */
  delta: number;
  /** The section that is being played: normally 0 and the clip's length. */
  start: number;
  end: number;
  /** The bound at which a looping step wrapped or turned. */
  passed: "start" | "end" | undefined;
}

const NONE: readonly number[] = [];

/** The indices of the keys that `step` crosses, in the order in which it meets them. */
export function crossedKeys(clip: Clip, times: Float32Array, step: Step): readonly number[] {
  const { time, delta, start, end, passed } = step;
  if (delta === 0) return NONE;
  const isForward = delta > 0;
  const fold = (bound: number): number => {
    if (clip.loopMode === LoopMode.none) return clamp(bound, 0, end);
    if (bound >= start && bound <= end) return bound;
    return clip.loopMode === LoopMode.linear ? mod(bound, end) : bounce(bound, clip.length);
  };
  let low = fold(Math.min(time - delta, time));
  let high = fold(Math.max(time - delta, time));

  if (clip.loopMode === LoopMode.linear) {
    if (low > high) {
      return isForward
        ? up(times, low, end + EPSILON).concat(up(times, start - EPSILON, high))
        : down(times, start - EPSILON, high).concat(down(times, low, end + EPSILON));
    }
    if (passed && (isForward ? isNear(low, start) : isNear(high, end))) {
      const edge = searchExact(times, isForward ? start : end);
      if (edge >= 0) return [edge, ...(isForward ? up : down)(times, low, high)];
    }
  } else if (clip.loopMode === LoopMode.pingPong) {
    if (passed === "end") return up(times, low, end).concat(down(times, high, end));
    if (passed === "start") return down(times, start, low).concat(up(times, start, high));
    if (isForward && isNear(high, end)) high -= EPSILON;
    if (!isForward && isNear(low, start)) low += EPSILON;
  }
  return isForward ? up(times, low, high) : down(times, low, high);
}

/** Keys after `low`, up to and including `high`. */
function up(times: Float32Array, low: number, high: number): number[] {
  return around(times, low, high).filter(
    (index) => isClearlyGreater(times[index]!, low) && isLessOrNear(times[index]!, high),
  );
}

/** Keys before `high`, down to and including `low`. */
function down(times: Float32Array, low: number, high: number): number[] {
  return around(times, low, high)
    .filter((index) => isGreaterOrNear(times[index]!, low) && isClearlyLess(times[index]!, high))
    .reverse();
}

/** Every key that could be within the tolerance of the range. */
function around(times: Float32Array, low: number, high: number): number[] {
  const margin = 4 * EPSILON * Math.max(1, Math.abs(low), Math.abs(high));
  const indices: number[] = [];
  for (let i = searchForward(times, low - margin) + 1; times[i]! <= high + margin; i++) {
    indices.push(i);
  }
  return indices;
}
