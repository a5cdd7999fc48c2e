import { stat } from "node:fs/promises";
import { InputError } from "../../../core/variant/input-error.ts";
import type { Render } from "../../database/generated/client.ts";
import type { Services } from "../../services.ts";
import { queueEvents } from "../../webhooks/queue-deliveries.ts";
import type { RenderOptions } from "../options.ts";
import type { Results } from "../process/messages.ts";
import type { RenderProcess } from "../process/render-process.ts";
import { type Ending, endRender, PENDING } from "./lifecycle.ts";
import { storeOutput } from "./output-chunks.ts";
import { readSnapshot } from "./snapshot.ts";

const MOST_ATTEMPTS = 3;
const REPORT_MS = 250;

/** Makes one attempt at a render. Throws if another should follow. */
export async function runRender(
  services: Services,
  process: RenderProcess,
  id: string,
  stopping: AbortSignal,
): Promise<void> {
  const { database, log } = services;
  const [render] = await database.render.updateManyAndReturn({
    where: { id, status: PENDING },
    data: { status: "running", progress: 0, attempt: { increment: 1 } },
  });
  if (!render) return;
  const ours = { id, attempt: render.attempt };
  try {
    if (render.attempt > MOST_ATTEMPTS) {
      throw new InputError(`its worker stopped in each of ${MOST_ATTEMPTS} attempts`);
    }
    await draw(services, process, render, stopping);
  } catch (error) {
    const isHopeless = error instanceof InputError;
    if (isHopeless || (render.attempt === MOST_ATTEMPTS && !stopping.aborted)) {
      if (!isHopeless) log.error({ err: error, renderId: id }, "gave up on a render");
      const outcome = { error: (error as Error).message };
      await finish(services, render, { status: "failed", outcome });
      return;
    }
    const { count } = await database.render.updateMany({
      where: { ...ours, status: "running" },
      data: { status: "queued", progress: 0 },
    });
    if (count === 0) return;
    if (!stopping.aborted) log.warn({ err: error, renderId: id }, "a render will be tried again");
    throw error;
  }
}

async function draw(
  services: Services,
  process: RenderProcess,
  render: Render,
  stopping: AbortSignal,
): Promise<void> {
  const { database, log } = services;
  const unwanted = new AbortController();
  let progress = 0;
  // Reporting also finds out that the render was cancelled, deleted or given to another worker.
  const report = async (): Promise<void> => {
    const { count } = await database.render.updateMany({
      where: { id: render.id, attempt: render.attempt, status: "running" },
      data: { progress },
    });
    if (count === 0) unwanted.abort();
  };
  const order = {
    options: render.options as RenderOptions,
    project: await readSnapshot(services, render),
    signal: AbortSignal.any([stopping, unwanted.signal]),
    onProgress(latest: number): void {
      progress = latest;
    },
  };
  using reporter = setInterval(() => {
    report().catch((error) => log.warn(error, "could not report a render's progress"));
  }, REPORT_MS);
  await process.run("render", order, (result) => {
    clearInterval(reporter);
    return keep(services, render, result);
  });
}

async function keep(
  services: Services,
  render: Render,
  { outputFile, reel, warnings }: Results["render"],
): Promise<void> {
  const { size } = await stat(outputFile);
  const ending = { status: "done", outcome: { warnings, size }, reel } as const;
  await finish(services, render, ending, outputFile);
}

/** Ends the render and says so, unless it was cancelled or given to another worker. */
async function finish(
  services: Services,
  { id, attempt, projectId, isThumbnail }: Render,
  ending: Ending & { readonly status: "done" | "failed" },
  outputFile?: string,
): Promise<void> {
  const event = { type: "renders", action: ending.status, renderId: id } as const;
  const isOurs = await services.database.$transaction(async (queries) => {
    if (!(await endRender(queries, services.settings, { id, attempt }, ending))) return false;
    if (outputFile) await storeOutput(queries, id, outputFile);
    if (!isThumbnail) await queueEvents(services, queries, projectId, [event]);
    return true;
  });
  if (isOurs && !isThumbnail) services.events.publish(projectId, event);
}
