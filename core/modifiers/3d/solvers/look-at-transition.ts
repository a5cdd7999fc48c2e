import { tweenCurve } from "../../../math/easing.ts";
import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { isNear, isZero, TAU } from "../../../math/scalar.ts";
import type { WorkingPose } from "../working-pose.ts";
import { type Aim, baseOf, type Gaze } from "./look-at.ts";

export interface Timing {
  /** Seconds. */
  readonly duration: number;
  readonly transitionType: number;
  readonly easeType: number;
  /** Compared with parts of a unit vector, though Godot calls it a distance. */
  readonly safeMargin: number;
}

const baseFrame = new Affine3D();
const base = new Quat();
const relative = new Quat();
const share = new Quat();

/** Eases a bone over to its aim whenever that jumps. */
export class LookAtTransition {
  /** The share of the transition that is left, in [0, 1]. */
  remaining = 0;
  /** The modifier's. Below 1, transitions keep to the side of the base, as they do under limits. */
  influence = 1;
  readonly #direction = new Vec3();
  readonly #start = new Quat();
  readonly #written = new Quat();

  begin(duration: number): void {
    if (duration < 0 || isZero(duration)) return;
    this.#start.copy(this.#written);
    this.remaining = 1;
  }

  /** Moves on by `delta` seconds and turns the bone. */
  apply(pose: WorkingPose, gaze: Gaze, timing: Timing, aim: Aim, delta: number): void {
    if (this.#hasJumped(gaze, timing, aim.direction)) this.begin(timing.duration);
    this.#direction.copy(aim.direction);
    if (this.remaining > 0) {
      this.remaining = Math.max(0, this.remaining - delta / timing.duration);
      const progress = tweenCurve(1 - this.remaining, timing.transitionType, timing.easeType);
      if (gaze.limits || this.influence < 1) {
        this.#written.copy(baseOf(pose, gaze, baseFrame).rotation(base));
        this.#turnFromBase(this.#start, 1 - progress);
        this.#turnFromBase(aim.rotation, progress);
      } else this.#written.copy(this.#start).slerp(aim.rotation, progress);
    } else this.#written.copy(aim.rotation);
    pose.setRotation(gaze.bone, this.#written);
  }

  #turnFromBase(rotation: Quat, weight: number): void {
    relative.copy(base).invert().multiply(rotation);
    this.#written.multiply(share.identity().slerp(relative, weight));
  }

  #hasJumped(gaze: Gaze, { safeMargin }: Timing, now: Vec3): boolean {
    const last = this.#direction;
    if (last.isZero() !== now.isZero()) return true;
    const { forward, primaryAxis, secondaryAxis, limits } = gaze;
    if (crosses(last, now, forward) && nearest(last, now, secondaryAxis) <= safeMargin) return true;
    if (crosses(last, now, primaryAxis)) {
      if (Math.min(offAxis(last, gaze), offAxis(now, gaze)) <= safeMargin) return true;
    }
    if (!crosses(last, now, secondaryAxis)) return false;
    if (nearest(last, now, forward) <= safeMargin) return true;
    if (last.dot(forward) >= 0 || now.dot(forward) >= 0) return false;
    if (this.influence < 1) return true;
    return !!limits && !isNear(limits.primary.positive.angle + limits.primary.negative.angle, TAU);
  }
}

/** Whether the coordinate on this axis changes sign. Zero is positive, whichever way the axis points. */
function crosses(a: Vec3, b: Vec3, axis: Vec3): boolean {
  const sign = axis.x + axis.y + axis.z;
  return sign * a.dot(axis) < 0 !== sign * b.dot(axis) < 0;
}

function nearest(a: Vec3, b: Vec3, axis: Vec3): number {
  return Math.min(Math.abs(a.dot(axis)), Math.abs(b.dot(axis)));
}

function offAxis(direction: Vec3, gaze: Gaze): number {
  return Math.sqrt(direction.dot(gaze.forward) ** 2 + direction.dot(gaze.secondaryAxis) ** 2);
}
