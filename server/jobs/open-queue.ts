import { PgBoss } from "pg-boss";
import type { Logger } from "pino";
import { KEEP_ALIVE } from "../database/pool.ts";
import type { Settings } from "../settings.ts";

/** How often jobs whose worker has died are looked for. */
const SUPERVISE_SECONDS = 5;

/** Connects to the job queue, making its tables if need be. Each feature creates its own queues. */
export async function openQueue(
  databaseUrl: string,
  settings: Settings,
  log: Logger,
): Promise<PgBoss> {
  // pg-boss passes what it does not know on to its pool.
  const patience = { ...KEEP_ALIVE, query_timeout: settings.databaseTimeoutSeconds * 1000 };
  const queue = new PgBoss({
    ...patience,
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
