import type pg from "pg";
import type { Logger } from "pino";
import { type Bus, SOLITARY_BUS } from "./bus.ts";

/** A process starts and serves while Redis is away, since nothing in it is the only copy. */
export async function openBus(url: string | undefined, pool: pg.Pool, log: Logger): Promise<Bus> {
  if (url === undefined) return SOLITARY_BUS;
  const { RedisBus } = await import("./redis-bus.ts");
  // Random, made with the database, and not carried over by a backup.
  const { rows } = await pool.query<{ id: string }>(
    "select id from _prisma_migrations order by migration_name limit 1",
  );
  const bus = new RedisBus({ url, installationId: rows[0]!.id, log });
  await bus.firstAttempt();
  return bus;
}
