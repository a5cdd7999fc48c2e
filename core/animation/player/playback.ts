import {
  bounce,
  hasMinusSign,
  isClearlyGreater,
  isClearlyLess,
  isGreaterOrNear,
  isLessOrNear,
  isNear,
  isZero,
  mod,
} from "../../math/scalar.ts";
import type { Animation } from "../animation.ts";
import { LoopMode } from "../clip.ts";
import { type ClipInstance, createInstance } from "../mixer/instance.ts";

/** A part of an animation, in seconds. A bound that is negative or too large is the clip's own. */
export interface Section {
  readonly start: number;
  readonly end: number;
}

export const WHOLE: Section = { start: -1, end: -1 };

/** A playhead in one animation. */
export class Playback {
  /** The latest move, as the mixer takes it. It is reused from update to update. */
  readonly instance: ClipInstance;
  position = 0;
  /** Its own speed, which turns round at the ends of a ping-pong loop. */
  speed = 1;
  section = WHOLE;

  constructor(animation: Animation) {
    this.instance = createInstance(animation);
  }

  get animation(): Animation {
    return this.instance.animation;
  }

  get start(): number {
    const { start } = this.section;
    return this.#isWithinClip(start) ? start : 0;
  }

  get end(): number {
    const { end } = this.section;
    return this.#isWithinClip(end) ? end : this.animation.clip.length;
  }

  copy(): Playback {
    const { position, speed, section } = this;
    return Object.assign(new Playback(this.animation), { position, speed, section });
  }

  /** Moves on by `delta` seconds of the player's clock, and describes the move in `instance`. */
  move(delta: number, speedScale: number): void {
    const { instance, position, start, end } = this;
    const { loopMode } = this.animation.clip;
    const speed = Math.fround(speedScale * this.speed);
    const distance = Number.isFinite(delta * speed) ? delta * speed : 0;
    const reach = position + distance;
    const isBefore = isClearlyLess(reach, start);
    const isBeyond = isClearlyGreater(reach, end);
    instance.passed = undefined;
    if (loopMode === LoopMode.none) {
      this.position = isBeyond ? end : reach;
      if (isBefore) this.position = start;
      instance.delta = this.position - position;
    } else {
      if (isBefore && isGreaterOrNear(position, start)) instance.passed = "start";
      if (isBeyond && isLessOrNear(position, end)) instance.passed = "end";
      if (instance.passed && loopMode === LoopMode.pingPong) this.speed = -this.speed;
      const fold = loopMode === LoopMode.linear ? mod : bounce;
      this.position = start + fold(reach - start, end - start);
      instance.delta = distance;
    }
    if (isZero(instance.delta) && hasMinusSign(speed)) instance.delta = -0;
    instance.time = this.position;
    instance.start = start;
    instance.end = end;
  }

  /** The bound at which the move from `origin` has finished the animation, if it has. */
  finishFrom(origin: number, speedScale: number): number | undefined {
    if (this.animation.clip.loopMode !== LoopMode.none) return undefined;
    const isBackward = hasMinusSign(speedScale * this.speed);
    const bound = isBackward ? this.start : this.end;
    const wasInside = isBackward ? isGreaterOrNear(origin, bound) : isLessOrNear(origin, bound);
    return wasInside && isNear(this.position, bound) ? bound : undefined;
  }

  #isWithinClip(bound: number): boolean {
    return isGreaterOrNear(bound, 0) && isLessOrNear(bound, this.animation.clip.length);
  }
}
