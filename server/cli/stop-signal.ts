import type { Settings } from "../settings.ts";

/** For saving and for stopping Postgres, after the drain. */
const CLOSING_SECONDS = 10;

/**
 * Resolves when the process is asked to stop. Repeats are ignored, since Ctrl+C arrives both from
 * the terminal and from the launcher; a stop that hangs is cut short instead.
 */
export function waitForStopSignal({ drainSeconds }: Settings): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => {
        setTimeout(() => process.exit(1), (drainSeconds + CLOSING_SECONDS) * 1000).unref();
        resolve();
      });
    }
  });
}
