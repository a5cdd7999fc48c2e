import { isLessOrNear } from "../../math/scalar.ts";
import type { Animation } from "../animation.ts";
import { type ClipInstance, LEAST_WEIGHT } from "../mixer/instance.ts";
import type { Playback } from "./playback.ts";

interface Fade {
  readonly playback: Playback;
  readonly duration: number;
  amount: number;
}

/** The earlier playbacks of a player, each on its way out. */
export class Fades {
  #fades: Fade[] = [];

  /** The weight that they leave to the current playback. */
  get weightLeft(): number {
    let left = 1;
    for (const { amount } of this.#fades) left = Math.fround(left - amount);
    return Math.max(0, left);
  }

  /** Starts fading a copy of `playback`, from the weight that it has now. */
  add(playback: Playback, duration: number): void {
    this.#fades.push({ playback: playback.copy(), duration, amount: this.weightLeft });
  }

  clear(): void {
    this.#fades = [];
  }

  keepOnly(isKept: (animation: Animation) => boolean): void {
    this.#fades = this.#fades.filter(({ playback }) => isKept(playback.animation));
  }

  /** Moves each on, oldest first, and lists it after the first of `instances`. One that is over comes a last time. */
  advance(delta: number, speedScale: number, instances: ClipInstance[]): void {
    let kept = 0;
    let listed = 1;
    for (const fade of this.#fades) {
      const { playback } = fade;
      fade.amount = Math.fround(fade.amount - Math.abs(delta * speedScale) / fade.duration);
      const isOver = isLessOrNear(fade.amount, 0);
      playback.move(delta, speedScale);
      playback.instance.weight = isOver ? LEAST_WEIGHT : fade.amount;
      instances[listed++] = playback.instance;
      if (!isOver) this.#fades[kept++] = fade;
    }
    if (listed < instances.length) instances.length = listed;
    if (kept < this.#fades.length) this.#fades.length = kept;
  }
}
