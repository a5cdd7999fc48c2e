import pg from "pg";
import type { PgBoss } from "pg-boss";
import type { Logger } from "pino";
import { createDatabase, type Database } from "./database/database.ts";
import { migrate } from "./database/migrate.ts";
import { openQueue } from "./jobs/open-queue.ts";
import { createLog } from "./log.ts";
import { ProjectEvents } from "./projects/project-events.ts";
import type { Settings } from "./settings.ts";
import { Rooms } from "./sync/rooms.ts";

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
  /** Saves what is pending, then lets go of the database. */
  close(): Promise<void>;
}

const CONNECT_TIMEOUT_MS = 60_000;

/** Connects to Postgres and brings its tables up to date. */
export async function openServices(settings: Settings, databaseUrl: string): Promise<Services> {
  await migrate(databaseUrl);
  const log = createLog(settings);
  const queue = await openQueue(databaseUrl, log);
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
  });
  pool.on("error", (error) => log.warn(error, "lost an idle database connection"));
  // The query that a broken connection fails reports it; unheard, the event would end the process.
  pool.on("connect", (client) => client.on("error", () => {}));
  const database = createDatabase(pool);
  const rooms = new Rooms({ settings, log, pool, database });
  return {
    settings,
    log,
    databaseUrl,
    database,
    pool,
    rooms,
    queue,
    events: new ProjectEvents(),
    async close() {
      await rooms.close();
      await queue.stop();
      await database.$disconnect();
      await pool.end();
    },
  };
}
