import {
  IDENTITY_QUATERNION,
  invertQuaternion,
  multiplyQuaternions,
  normalizeQuaternion,
  type Quaternion,
  rotateVector,
  rotationBetween,
  slerp,
} from "../../math/quaternion.ts";
import {
  bounce,
  clamp,
  hasMinusSign,
  isClearlyGreater,
  isClearlyLess,
  mod,
} from "../../math/scalar.ts";
import type { Pose } from "../../math/transform-3d.ts";
import { add, scale, subtract, type Vector } from "../../math/vector.ts";
import { IDENTITY_POSE, type PosePart } from "../../scene/pose-buffer.ts";
import { LoopMode } from "../clip.ts";
import type { Step } from "../sampling/crossed-keys.ts";

/** What the mixer's `root_motion_track` did in the latest update, in place of moving its node. */
export interface RootMotion {
  /** This update's movement. No change of scale is zero. */
  readonly movement: Pose;
  /** The blended pose itself. */
  readonly accumulator: Pose;
}

export const NO_ROOT_MOTION: RootMotion = {
  movement: { position: [0, 0, 0], rotation: IDENTITY_QUATERNION, scale: [0, 0, 0] },
  accumulator: IDENTITY_POSE,
};

/** The stretches of the clip that a step covers: two when it has gone round a loop. */
export function legsOf(step: Step, loopMode: LoopMode): [from: number, to: number][] {
  const { time, delta, start, end } = step;
  const isBackward = hasMinusSign(delta);
  let from = time - delta;
  if (isBackward ? isClearlyGreater(from, end) : isClearlyLess(from, start)) {
    const fold = loopMode === LoopMode.linear ? mod : bounce;
    from =
      loopMode === LoopMode.none
        ? clamp(from, start, end)
        : start + fold(from - start, end - start);
  }
  const hasWrapped = isBackward ? isClearlyLess(from, time) : isClearlyGreater(from, time);
  if (!hasWrapped) return [[from, time]];
  const [exit, entry] = isBackward ? [start, end] : [end, start];
  return [
    [from, exit],
    [entry, time],
  ];
}

/** `movement` with one leg of one track added. A change of position is seen from `facing`. */
export function addLeg(
  movement: Pose,
  part: PosePart,
  [from, to]: readonly [Vector, Vector],
  weight: number,
  facing: Quaternion = IDENTITY_QUATERNION,
): Pose {
  if (part === "rotation") {
    const turn = slerp(IDENTITY_QUATERNION, rotationBetween(from, to), weight);
    const rotation = normalizeQuaternion(multiplyQuaternions(movement.rotation, turn));
    return { ...movement, rotation };
  }
  const change = rotateVector(invertQuaternion(facing), subtract(to, from));
  return { ...movement, [part]: add(movement[part], scale(change, weight)) };
}
