// A slerp weighs a quaternion by sin(t * angle) / sin(angle). As a series in cos(angle) - 1 (Eberly,
// "A Fast and Accurate Algorithm for Computing SLERP"), its terms depend on t alone, so they are
// worked out once for all the bones that share t, and no bone needs a trigonometric function.

/** Turns of up to 90 degrees, for which these terms are as exact as a float32. */
const LEAST_COSINE = 0.7;
/** Turns of up to 11 degrees, as between most keys, for which the first three are. */
const CLOSE_COSINE = 0.995;

export class SlerpWeight {
  #t = 0;
  #a1 = 0;
  #a2 = 0;
  #a3 = 0;
  #a4 = 0;
  #a5 = 0;
  #a6 = 0;
  #a7 = 0;

  get t(): number {
    return this.#t;
  }

  set t(t: number) {
    const square = t * t;
    this.#t = t;
    this.#a1 = t * (square - 1) * (1 / 3);
    this.#a2 = this.#a1 * (square - 4) * (1 / 10);
    this.#a3 = this.#a2 * (square - 9) * (1 / 21);
    this.#a4 = this.#a3 * (square - 16) * (1 / 36);
    this.#a5 = this.#a4 * (square - 25) * (1 / 55);
    this.#a6 = this.#a5 * (square - 36) * (1 / 78);
    this.#a7 = this.#a6 * (square - 49) * (1 / 105);
  }

  /** The weight for an angle whose `cosine` is not negative. */
  at(cosine: number): number {
    const t = this.#t;
    if (cosine < LEAST_COSINE || Math.abs(t) > 1) return this.#exactly(cosine);
    const x = cosine - 1;
    const square = x * x;
    const head = t + x * this.#a1 + square * this.#a2;
    if (cosine > CLOSE_COSINE) return head;
    const tail = this.#a3 + x * this.#a4 + square * (this.#a5 + x * this.#a6 + square * this.#a7);
    return head + square * x * tail;
  }

  #exactly(cosine: number): number {
    if (cosine >= 1) return this.#t;
    return Math.sin(this.#t * Math.acos(cosine)) / Math.sqrt(1 - cosine * cosine);
  }
}
