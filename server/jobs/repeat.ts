import type { App } from "../http/route.ts";

/** Runs a chore at intervals while the app is open, one run at a time. Closing waits for it. */
export function repeatWhileOpen(app: App, intervalMs: number, chore: () => Promise<void>): void {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= chore()
      .catch((error) => app.log.error(error, "a periodic chore failed"))
      .finally(() => {
        running = undefined;
      });
  }, intervalMs).unref();
  app.addHook("onClose", async () => {
    clearInterval(timer);
    await running;
  });
}
