export interface Throttled {
  (): void;
  cancel(): void;
}

/** Runs at once, then at most every `intervalMs`, and always once after the last call. */
export function throttle(intervalMs: number, run: () => void): Throttled {
  let timer: number | undefined;
  let isOwed = false;

  function call(): void {
    isOwed = timer !== undefined;
    if (isOwed) return;
    timer = setTimeout(() => {
      timer = undefined;
      if (isOwed) call();
    }, intervalMs);
    run();
  }

  return Object.assign(call, { cancel: () => clearTimeout(timer) });
}
