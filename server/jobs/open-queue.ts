import { PgBoss } from "pg-boss";
import type { Logger } from "pino";

/** How often jobs whose worker has died are looked for. */
const SUPERVISE_SECONDS = 5;

/** Connects to the job queue, making its tables if need be. Each feature creates its own queues. */
export async function openQueue(databaseUrl: string, log: Logger): Promise<PgBoss> {
  const queue = new PgBoss({
    connectionString: databaseUrl,
    max: 3,
    useListenNotify: true,
    schedule: false,
    superviseIntervalSeconds: SUPERVISE_SECONDS,
    monitorIntervalSeconds: SUPERVISE_SECONDS,
  });
  queue.on("error", (error) => log.warn(error, "the job queue met an error"));
  return queue.start();
}
