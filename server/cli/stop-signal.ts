const STOP_DEADLINE_MS = 30_000;

/**
 * Resolves when the process is asked to stop. Repeats are ignored, since Ctrl+C arrives both from
 * the terminal and from the launcher; a stop that hangs is cut short instead.
 */
export function waitForStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => {
        setTimeout(() => process.exit(1), STOP_DEADLINE_MS).unref();
        resolve();
      });
    }
  });
}
