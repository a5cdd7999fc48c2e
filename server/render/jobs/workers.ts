import type { Services } from "../../services.ts";
import { RenderProcess } from "../process/render-process.ts";
import { deleteExpired } from "./lifecycle.ts";
import { createRenderQueue, RENDER_QUEUE, type RenderJob } from "./queue.ts";
import { runRender } from "./run-render.ts";

const SWEEP_MS = 10 * 60 * 1000;
/** New jobs wake a worker at once. Only a retry waits for the next poll. */
const POLLING = { pollingIntervalSeconds: 1, notifyPollingIntervalSeconds: 2 };

/**
 * Renders up to `count` jobs at a time, and deletes what has expired. Gives the function that stops
 * this; what is being drawn then goes back to the queue.
 */
export async function startWorkers(
  services: Services,
  count: number,
): Promise<() => Promise<void>> {
  const { settings, database, queue, log } = services;
  await createRenderQueue(queue);
  const stopping = new AbortController();
  const processes = Array.from({ length: count }, () => new RenderProcess(settings));
  for (const process of processes) {
    const workerId = await queue.work<RenderJob>(RENDER_QUEUE, POLLING, async ([job]) => {
      await runRender(services, process, job!.data.renderId, stopping.signal);
      // More may be waiting, whose wake-up call came while we were busy.
      queue.notifyWorker(workerId);
    });
  }

  const sweep = (): Promise<void> =>
    deleteExpired(database).catch((error) => log.warn(error, "could not delete expired renders"));
  await sweep();
  const sweeper = setInterval(sweep, SWEEP_MS).unref();

  return async () => {
    clearInterval(sweeper);
    const idle = queue.offWork(RENDER_QUEUE, { wait: true });
    stopping.abort();
    await idle;
    await Promise.all(processes.map((process) => process.close()));
  };
}
