import type { Animation } from "../../animation/animation.ts";
import { LoopMode } from "../../animation/clip.ts";
import { type ClipInstance, LEAST_WEIGHT } from "../../animation/mixer/instance.ts";
import {
  bounce,
  clamp,
  isClearlyGreater,
  isClearlyLess,
  isGreaterOrNear,
  isLessOrNear,
  isZero,
  mod,
} from "../../math/scalar.ts";
import { asEnum } from "../../variant/read.ts";
import { stringName } from "../../variant/variant.ts";
import { isRestart, type Report, type Request } from "../flow.ts";
import { GraphNode } from "../graph-node.ts";
import { BOOL } from "../parameters.ts";
import { isOnByDefault, numberOf } from "../settings.ts";

/** The stretch of time through which the node's position runs. */
interface Timeline {
  readonly length: number;
  readonly loopMode: LoopMode;
  /** Clip time is (position + offset) * scale. */
  readonly offset: number;
  readonly scale: number;
}

interface Progress {
  readonly position: number;
  readonly delta: number;
  /** Whether a ping-pong loop is on its way back. */
  readonly isReturning: boolean;
}

/** Plays one clip. It is the only node that makes reports and instances. */
export class AnimationNode extends GraphNode {
  readonly #returning = this.define("backward", BOOL, false, "state");
  readonly #name = this.site.resource.getText("animation");
  readonly #playsBackward = numberOf(this.site.resource, "play_mode") === 1;
  readonly #advancesOnStart = this.site.resource.getBoolean("advance_on_start");
  readonly #hasOwnTimeline = this.site.resource.getBoolean("use_custom_timeline");

  /** Goes on in the direction in which `other`'s ping-pong loop is going. */
  takeDirectionOf(other: AnimationNode): void {
    if (this.hasBeenEvaluated) this.write(this.#returning, other.#returning.value);
  }

  protected override targetOf(delta: number): number {
    return super.targetOf(this.#returning.value ? -delta : delta);
  }

  protected override run(request: Request): Report {
    const animation = this.site.context.tree.findAnimation(this.#name);
    if (!animation) return this.fail(`plays "${this.#name}", and there is no such animation`);
    const timeline = this.#timelineFor(animation);
    const skipsStart = this.#advancesOnStart && isRestart(request);
    const progress = this.#move(timeline, skipsStart ? request.delta : request.time, request.delta);
    if (!request.isProbe) {
      const instance = this.#instanceFor(animation, timeline, progress, request);
      const { instances } = this.site.context.frame;
      if (skipsStart) instances.push(this.#firstKeysOf(instance));
      instances.push(instance);
      if (timeline.loopMode === LoopMode.none) this.#signal(animation, timeline, progress, request);
    }
    this.write(this.#returning, progress.isReturning);
    return {
      length: timeline.length,
      position: progress.position,
      delta: progress.delta,
      isLooping: timeline.loopMode !== LoopMode.none,
      isAboutToWrap: isGreaterOrNear(request.time + request.delta, timeline.length),
      isEndless: false,
    };
  }

  #timelineFor({ clip }: Animation): Timeline {
    const { resource } = this.site;
    if (!this.#hasOwnTimeline) {
      return { length: clip.length, loopMode: clip.loopMode, offset: 0, scale: 1 };
    }
    const length = Math.max(0, numberOf(resource, "timeline_length", 1));
    const stretches = isOnByDefault(resource, "stretch_time_scale") && !isZero(length);
    return {
      length,
      loopMode: asEnum(resource.get("loop_mode"), LoopMode) ?? LoopMode.none,
      offset: numberOf(resource, "start_offset"),
      scale: stretches ? clip.length / length : 1,
    };
  }

  #move({ length, loopMode }: Timeline, target: number, delta: number): Progress {
    if (loopMode === LoopMode.linear) {
      return { position: mod(target, length), delta, isReturning: false };
    }
    const isOutside = isClearlyLess(target, 0) || isClearlyGreater(target, length);
    if (loopMode === LoopMode.pingPong) {
      const isReturning = this.#returning.value !== isOutside;
      return { position: bounce(target, length), delta, isReturning };
    }
    const position = isOutside ? clamp(target, 0, length) : target;
    const before = this.position.value;
    const hasEnded = this.#playsBackward
      ? isLessOrNear(before, 0)
      : isGreaterOrNear(before, length);
    // Godot adds the overshoot where one would take it off, so a last step repeats keys.
    const reach = isOutside ? delta + (target - position) : delta;
    return { position, delta: hasEnded && !isZero(reach) ? 0 : reach, isReturning: false };
  }

  #instanceFor(
    animation: Animation,
    { length: end, loopMode, offset, scale }: Timeline,
    { position, delta, isReturning }: Progress,
    { isSeek, isExternal, weight, trackWeights }: Request,
  ): ClipInstance {
    const { length } = animation.clip;
    const elapsed = (position + offset) * scale;
    const time = foldInto(length, loopMode, elapsed);
    const isOnWayBack =
      loopMode === LoopMode.pingPong && isGreaterOrNear(mod(elapsed, 2 * length), length);
    const isReversed = (this.#playsBackward !== isReturning) !== isOnWayBack;
    const seek = isExternal ? "external" : "internal";
    return {
      animation,
      time: this.#playsBackward ? length - time : time,
      delta: isReversed ? -(delta * scale) : delta * scale,
      start: 0,
      end,
      passed: undefined,
      seek: isSeek ? seek : "none",
      weight,
      trackWeights,
    };
  }

  /** Fires the keys at the very start, which `advance_on_start` would pass over. */
  #firstKeysOf(instance: ClipInstance): ClipInstance {
    const time = this.#playsBackward ? instance.animation.clip.length : 0;
    return { ...instance, time, delta: 0, weight: Math.fround(instance.weight * LEAST_WEIGHT) };
  }

  #signal({ clip }: Animation, timeline: Timeline, progress: Progress, request: Request): void {
    const { tree } = this.site.context;
    const emit = (signal: string): void =>
      tree.scene?.defer(() => tree.emit(signal, [stringName(this.#name)]));
    const isPastEnd = (position: number): boolean =>
      isGreaterOrNear((position + timeline.offset) * timeline.scale, clip.length);
    if (isRestart(request)) emit("animation_started");
    if (isPastEnd(progress.position) && !isPastEnd(this.position.value)) emit("animation_finished");
  }
}

function foldInto(length: number, loopMode: LoopMode, time: number): number {
  if (loopMode === LoopMode.linear) return mod(time, length);
  if (loopMode === LoopMode.pingPong) return bounce(time, length);
  return isGreaterOrNear(time, length) ? length : Math.max(0, time);
}
