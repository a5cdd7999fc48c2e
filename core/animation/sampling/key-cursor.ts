import type { CubicSpan } from "../../math/cubic.ts";
import { ease } from "../../math/easing.ts";
import { clamp, EPSILON, isZero } from "../../math/scalar.ts";
import { type Clip, Interpolation, LoopMode, type Track, UpdateMode } from "../clip.ts";
import { keysOf } from "../compression/decompress.ts";
import { searchForward } from "./search.ts";

/** When a track's keys fall, and how time passes between them. Its values play no part. */
export interface Timing {
  /** The keys that count: those within the clip's length. */
  readonly times: Float32Array;
  readonly transitions: Float32Array;
  /** How the keys go on beyond the clip's ends. */
  readonly wrap: LoopMode;
  readonly length: number;
  /** Whether each key holds until the next. */
  readonly isStepped: boolean;
  /** Whether the keys before and after a gap bend the way across it. */
  readonly isCubic: boolean;
}

/** A search is cheaper than walking past more keys than this. */
const LONGEST_WALK = 8;

/** A seek far outside a loop extrapolates, but by no more gaps than this. */
const FARTHEST = 1e6;

export function timingOf(clip: Clip, track: Track): Timing {
  const { times, transitions } = keysOf(clip, track);
  const { length } = clip;
  if (track.compressedIndex !== undefined) {
    return { times, transitions, wrap: LoopMode.none, length, isStepped: false, isCubic: false };
  }
  const usable = searchForward(times, length) + 1;
  const isDiscrete = track.type === "value" && track.updateMode === UpdateMode.discrete;
  return {
    times: times.subarray(0, usable),
    transitions: transitions.subarray(0, usable),
    wrap: track.loopWrap ? clip.loopMode : LoopMode.none,
    length,
    isStepped: isDiscrete || track.interpolation === Interpolation.nearest,
    isCubic:
      track.interpolation === Interpolation.cubic ||
      track.interpolation === Interpolation.cubicAngle,
  };
}

/** A place between two keys. It remembers where it was, so playing on costs no search. */
export class KeyCursor implements CubicSpan {
  readonly timing: Timing;
  /** The keys on either side. */
  from = 0;
  to = 0;
  /** From 0 at `from` to 1 at `to`, eased by the transition. */
  progress = 0;
  /** Whether the value is that of `from`, untouched. */
  isHeld = true;
  /** Counts along the keys as extended beyond the clip: -1 before the first. */
  #place = -1;

  /** `timing` must have a key. */
  constructor(timing: Timing) {
    this.timing = timing;
  }

  /** Numbers the gaps between keys, from 0 for the one before the first key. */
  get gap(): number {
    return this.#place + 1;
  }

  get before(): number {
    return this.#keyAt(this.#place - 1);
  }

  get after(): number {
    return this.#keyAt(this.#place + 2);
  }

  get beforeTime(): number {
    return this.#timeAt(this.#place - 1) - this.#timeAt(this.#place);
  }

  get toTime(): number {
    return this.#timeAt(this.#place + 1) - this.#timeAt(this.#place);
  }

  get afterTime(): number {
    return this.#timeAt(this.#place + 2) - this.#timeAt(this.#place);
  }

  moveTo(time: number): void {
    const { times, transitions, isStepped } = this.timing;
    const reach = time + EPSILON * Math.max(1, Math.abs(time));
    let place = this.#place;
    const limit = Math.min(times.length - 1, place + LONGEST_WALK);
    while (place < limit && times[place + 1]! < reach) place++;
    const isLost =
      (place >= 0 && times[place]! >= reach) ||
      (place + 1 < times.length && times[place + 1]! < reach);
    if (isLost) place = searchForward(times, time);

    this.#place = place;
    this.from = this.#keyAt(place);
    this.to = this.#keyAt(place + 1);
    const transition = transitions[this.from]!;
    this.isHeld = isStepped || transition === 0 || times.length === 1;
    const start = this.#timeAt(place);
    const gap = Math.fround(this.#timeAt(place + 1) - start);
    const share = this.isHeld || isZero(gap) ? 0 : Math.fround(Math.fround(time - start) / gap);
    this.progress = transition === 1 ? clamp(share, -FARTHEST, FARTHEST) : ease(share, transition);
  }

  #keyAt(place: number): number {
    const { times, wrap } = this.timing;
    const count = times.length;
    if (place >= 0 && place < count) return place;
    if (wrap === LoopMode.none || count === 1) return place < 0 ? 0 : count - 1;
    if (wrap === LoopMode.linear) return place < 0 ? place + count : place - count;
    return place < 0 ? -1 - place : 2 * count - 1 - place;
  }

  #timeAt(place: number): number {
    const { times, wrap, length } = this.timing;
    const time = times[this.#keyAt(place)]!;
    if (wrap === LoopMode.none || (place >= 0 && place < times.length)) return time;
    if (wrap === LoopMode.linear) return place < 0 ? time - length : time + length;
    return place < 0 ? -time : 2 * length - time;
  }
}
