const CELLS = 30;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error, redrawn in place. It shows only on a terminal. */
export class ProgressBar {
  readonly #label: string;
  #percent = -1;

  constructor(label: string) {
    this.#label = label;
    this.show(0);
  }

  /** `progress` runs from 0 to 1. */
  show(progress: number): void {
    const percent = Math.floor(progress * 100);
    if (percent === this.#percent || !process.stderr.isTTY) return;
    this.#percent = percent;
    const bar = "█".repeat(progress * CELLS).padEnd(CELLS, "░");
    process.stderr.write(`${ERASE_LINE}${bar} ${`${percent}`.padStart(3)}% ${this.#label}`);
  }

  erase(): void {
    if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
  }
}
