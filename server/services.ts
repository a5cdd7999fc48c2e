import type pg from "pg";
import type { PgBoss } from "pg-boss";
import type { Logger } from "pino";
import type { Bus } from "./cluster/bus.ts";
import { openBus } from "./cluster/open-bus.ts";
import { relayEvents } from "./cluster/relay-events.ts";
import { createDatabase, type Database } from "./database/database.ts";
import { Locks } from "./database/locks.ts";
import { migrate } from "./database/migrate.ts";
import { createPool, dropSilentConnections } from "./database/pool.ts";
import { openQueue } from "./jobs/open-queue.ts";
import { createLog } from "./log.ts";
import { ProjectEvents } from "./projects/project-events.ts";
import type { Settings } from "./settings.ts";
import { Rooms } from "./sync/rooms.ts";
import { queuePublishedEvents } from "./webhooks/queue-published.ts";

/** What servers and workers share. It knows nothing of HTTP. */
export interface Services {
  readonly settings: Settings;
  readonly log: Logger;
  readonly databaseUrl: string;
  readonly database: Database;
  /** The connections under `database`, for statements too hot or too large for Prisma. */
  readonly pool: pg.Pool;
  readonly rooms: Rooms;
  readonly queue: PgBoss;
  readonly events: ProjectEvents;
  readonly bus: Bus;
  readonly locks: Locks;
  /** Saves what is pending, then lets go of the database. */
  close(): Promise<void>;
}

/** Connects to Postgres and brings its tables up to date. */
export async function openServices(settings: Settings, databaseUrl: string): Promise<Services> {
  await migrate(databaseUrl);
  const log = createLog(settings);
  const queue = await openQueue(databaseUrl, settings, log);
  const pool = createPool(databaseUrl, log);
  dropSilentConnections(pool, settings.databaseTimeoutSeconds);
  const database = createDatabase(pool);
  const locks = new Locks(createPool(databaseUrl, log));
  const bus = await openBus(settings.redisUrl, pool, log);
  const events = new ProjectEvents();
  relayEvents(events, bus);
  const rooms = new Rooms({ settings, log, pool, database, locks, bus, events });
  const stopWebhooks = await queuePublishedEvents({ settings, log, database, queue, events });
  return {
    settings,
    log,
    databaseUrl,
    database,
    pool,
    rooms,
    queue,
    events,
    bus,
    locks,
    async close() {
      await rooms.close();
      await stopWebhooks();
      await queue.stop();
      await bus.close();
      await locks.close();
      await database.$disconnect();
      await pool.end();
    },
  };
}
