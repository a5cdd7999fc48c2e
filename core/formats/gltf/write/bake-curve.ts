import { slerp } from "../../../math/quaternion.ts";
import { dot, lerpVectors, type Vector } from "../../../math/vector.ts";
import type { Curve } from "../clips/curve.ts";
import type { Budget } from "../limits.ts";

/** Some motion that has to become keys. */
export interface Motion {
  valueAt(time: number): Vector;
  /** Ascending times that include both ends, and all at which the motion may jump or turn sharply. */
  readonly times: readonly number[];
  readonly isRotation: boolean;
  readonly isStepped: boolean;
}

const TOLERANCE = 5e-5;
/** A jump is closed in on until it takes this share of a second, or of its own time if that is later. */
const SHORTEST_GAP = 2e-5;
/** Uneven, so that whole turns cannot hide between them. */
const PROBES = [0.5, 0.21, 0.83];

/** Keys that glTF plays like `motion`: halves each gap until a straight line is close enough. */
export function bakeCurve(motion: Motion, keys: Budget): Curve {
  const { valueAt, isRotation, isStepped } = motion;
  const times: number[] = [];
  const values: Vector[] = [];
  const isStraight = (end: number, to: Vector): boolean => {
    const [start, from] = [times.at(-1)!, values.at(-1)!];
    if (end - start <= SHORTEST_GAP * Math.max(1, end)) return true;
    return PROBES.every((share) => {
      const played = isRotation ? slerp(from, to, share) : lerpVectors(from, to, share);
      const wanted = valueAt(start + (end - start) * share);
      const sign = isRotation && dot(played, wanted) < 0 ? -1 : 1;
      return wanted.every(
        (value, i) =>
          Math.abs(value - sign * played[i]!) <= TOLERANCE * Math.max(1, Math.abs(value)),
      );
    });
  };
  const reach = (end: number): void => {
    const value = valueAt(end);
    while (times.length > 0 && !isStepped && !isStraight(end, value))
      reach(Math.fround((times.at(-1)! + end) / 2));
    keys.spend(1);
    times.push(end);
    values.push(value);
  };
  for (const time of motion.times) reach(time);
  return {
    interpolation: isStepped ? "STEP" : "LINEAR",
    times: Float32Array.from(times),
    values: Float32Array.from(values.flat()),
    size: values[0]!.length,
  };
}
