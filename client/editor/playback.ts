import { batch, type ReadonlySignal, signal } from "@preact/signals-core";
import { type Clip, LoopMode } from "../../core/animation/clip.ts";

/** Seconds. A tab that comes back from the background carries on where it was. */
const LONGEST_FRAME = 0.25;

/** Seconds. */
export interface TimeSpan {
  readonly from: number;
  readonly to: number;
}

/** One person's playhead in the open clip. */
export class Playback {
  /** Seconds. */
  readonly time = signal(0);
  /** 0 while paused. */
  readonly direction = signal<1 | 0 | -1>(0);
  /** A part of the clip to play over and over. It is not saved. */
  readonly loopRange = signal<TimeSpan>();
  readonly #clip: ReadonlySignal<Clip>;
  #frame = 0;

  constructor(clip: ReadonlySignal<Clip>) {
    this.#clip = clip;
  }

  /** Plays on from the playhead, or from the other end if it has nowhere left to go. */
  play(direction: 1 | -1): void {
    const { from, to } = this.#span();
    const time = this.time.peek();
    const isOutside = direction > 0 ? time < from || time >= to : time <= from || time > to;
    if (isOutside) this.time.value = direction > 0 ? from : to;
    this.direction.value = direction;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame((now) => this.#tick(now, now));
  }

  pause(): void {
    cancelAnimationFrame(this.#frame);
    this.direction.value = 0;
  }

  seek(time: number): void {
    this.time.value = Math.max(0, Math.min(this.#clip.peek().length, time));
  }

  #span(): TimeSpan {
    const { length } = this.#clip.peek();
    const range = this.loopRange.peek();
    if (!range || range.from >= length) return { from: 0, to: length };
    return { from: range.from, to: Math.min(range.to, length) };
  }

  #tick(now: number, before: number): void {
    this.#frame = requestAnimationFrame((next) => this.#tick(next, now));
    batch(() => this.#advance(Math.min(LONGEST_FRAME, (now - before) / 1000)));
  }

  #advance(delta: number): void {
    const { loopMode } = this.#clip.peek();
    const { from, to } = this.#span();
    const direction = this.direction.peek();
    const time = this.time.peek() + delta * direction;
    if (time >= from && time <= to) {
      this.time.value = time;
    } else if (loopMode === LoopMode.pingPong) {
      this.time.value = Math.max(from, Math.min(to, 2 * (time < from ? from : to) - time));
      this.direction.value = time < from ? 1 : -1;
    } else if (loopMode === LoopMode.linear || this.loopRange.peek()) {
      this.time.value = time - Math.floor((time - from) / (to - from)) * (to - from);
    } else {
      this.seek(time);
      this.pause();
    }
  }
}
