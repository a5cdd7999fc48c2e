import pg from "pg";
import type { Logger } from "pino";

const CONNECTIONS = 10;
const CONNECT_TIMEOUT_MS = 60_000;
const KEEP_ALIVE_MS = 10_000;

/** Connections that come back by themselves after Postgres has been away. */
export function createPool(url: string, log: Logger): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: CONNECTIONS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
  });
  pool.on("error", (error) => {
    // `end` resolves before its connections have closed, so a Postgres that stops next cuts them.
    if (!pool.ending) log.warn(error, "lost an idle database connection");
  });
  // The query that a broken connection fails reports it; unheard, the event would end the process.
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}
