/** Runs an action soon after it is asked for, but at most once in an interval, and after every ask. */
export class Throttle {
  readonly #intervalMs: number;
  readonly #action: () => void;
  #timer: NodeJS.Timeout | undefined;
  #isOwed = false;

  constructor(intervalMs: number, action: () => void) {
    this.#intervalMs = intervalMs;
    this.#action = action;
  }

  request(): void {
    this.#isOwed = true;
    if (!this.#timer) this.flush();
  }

  /** Runs the action now if it is owed. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#isOwed) return;
    this.#isOwed = false;
    this.#timer = setTimeout(() => this.flush(), this.#intervalMs).unref();
    this.#action();
  }
}
