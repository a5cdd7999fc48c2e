import { isGreaterOrNear, isLessOrNear } from "../../../math/scalar.ts";
import type { Clip } from "../../clip.ts";
import { searchForward } from "../../sampling/search.ts";

/** The key that a seek to `time` takes up: the last before it, if that is within the clip, or -1. */
export function keyInEffect(clip: Clip, times: Float32Array, time: number): number {
  const index = searchForward(times, time);
  if (index < 0) return index;
  return isGreaterOrNear(times[index]!, 0) && isLessOrNear(times[index]!, clip.length) ? index : -1;
}
