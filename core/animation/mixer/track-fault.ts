import { isMath, type Variant } from "../../variant/variant.ts";
import type { Clip, Keys, Track } from "../clip.ts";
import { keysOf } from "../compression/decompress.ts";

/** What is wrong with a track's keys, and what playback does about it. */
interface TrackFault {
  readonly message: string;
  readonly isPlayable: boolean;
}

/** Far beyond any scene, and small enough that no blend of such values overflows a float32. */
const LARGEST_VALUE = 1e18;

const faults = new WeakMap<Keys, TrackFault | undefined>();

export function faultOf(clip: Clip, track: Track): TrackFault | undefined {
  const keys = keysOf(clip, track);
  if (track.compressedIndex !== undefined && keys.times.length === 0) {
    return skipped("its compressed keys are damaged");
  }
  if (!faults.has(keys)) faults.set(keys, inspect(track, keys));
  return faults.get(keys);
}

function inspect({ type }: Track, { times, transitions, values }: Keys): TrackFault | undefined {
  if (!times.every((time, i) => Number.isFinite(time) && time >= (times[i - 1] ?? time))) {
    return skipped("its key times are not finite and in order");
  }
  if (!transitions.every(Number.isFinite)) return skipped("a key's transition is not finite");
  const isPacked = values instanceof Float32Array;
  if (isPacked && !values.every((value) => Math.abs(value) < LARGEST_VALUE))
    return skipped("a key's value is not finite, or is too large to blend");
  const hasZeroRotation = isPacked
    ? type === "rotation_3d" && times.some((_, i) => isAllZero(values, 4 * i))
    : values.some(isZeroQuaternion);
  if (!hasZeroRotation) return undefined;
  return { message: "has a zero quaternion, which plays as no rotation", isPlayable: true };
}

function skipped(reason: string): TrackFault {
  return { message: `is skipped: ${reason}`, isPlayable: false };
}

function isZeroQuaternion(value: Variant): boolean {
  return isMath(value) && value.type === "Quaternion" && isAllZero(value.components, 0);
}

function isAllZero(numbers: ArrayLike<number>, at: number): boolean {
  return !numbers[at] && !numbers[at + 1] && !numbers[at + 2] && !numbers[at + 3];
}
