import { fromPrisma, type PgBoss } from "pg-boss";
import type { Queries } from "../../database/database.ts";
import type { Render } from "../../database/generated/client.ts";

export const RENDER_QUEUE = "render";

export interface RenderJob {
  readonly renderId: string;
}

/** The least that pg-boss allows. A worker that is silent for this long has died. */
const HEARTBEAT_SECONDS = 10;
const LONGEST_JOB_SECONDS = 12 * 60 * 60;

export function createRenderQueue(queue: PgBoss): Promise<void> {
  return queue.createQueue(RENDER_QUEUE, {
    notify: true,
    heartbeatSeconds: HEARTBEAT_SECONDS,
    expireInSeconds: LONGEST_JOB_SECONDS,
    // Workers count the attempts themselves and give up sooner, so that the render can say why.
    retryLimit: 20,
    retryDelay: 1,
  });
}

/** Adds the job in the transaction that adds its render. Thumbnails wait for all others. */
export async function enqueue(queue: PgBoss, queries: Queries, render: Render): Promise<void> {
  const job: RenderJob = { renderId: render.id };
  const priority = render.isThumbnail ? 0 : 1;
  await queue.send(RENDER_QUEUE, job, { id: render.id, priority, db: fromPrisma(queries) });
}
