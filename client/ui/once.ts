import { effect } from "@preact/signals-core";

/** Runs `next` as soon as `isReady`, which reads signals, holds. */
export function once(isReady: () => boolean, next: () => void): void {
  effect(function (this: { dispose(): void }) {
    if (!isReady()) return;
    this.dispose();
    queueMicrotask(next);
  });
}
