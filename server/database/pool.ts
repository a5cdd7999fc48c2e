import type { Socket } from "node:net";
import pg from "pg";
import type { Logger } from "pino";

const CONNECTIONS = 10;
const CONNECT_TIMEOUT_MS = 60_000;

/** So that we notice when the machine of Postgres vanishes, which closes no connection. */
export const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelayMillis: 10_000 } as const;

/**
 * The first four do the same for Postgres, which would keep the locks of a server that has vanished
 * for two hours. Compiling a query takes longer than any of ours runs.
 */
const SESSION_SETTINGS = `
  set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3;
  set tcp_user_timeout = '60s'; set jit = off`;

/** Connections that come back by themselves after Postgres has been away. */
export function createPool(url: string, log: Logger): pg.Pool {
  const pool = new pg.Pool({
    ...KEEP_ALIVE,
    connectionString: url,
    max: CONNECTIONS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    onConnect(client) {
      // The query that a broken connection fails reports it; unheard, the event would end the process.
      client.on("error", () => {});
      const setUp = { text: SESSION_SETTINGS, query_timeout: CONNECT_TIMEOUT_MS };
      return client.query(setUp);
    },
  });
  pool.on("error", (error) => {
    // `end` resolves before its connections have closed, so a Postgres that stops next cuts them.
    if (!pool.ending) log.warn(error, "lost an idle database connection");
  });
  return pool;
}

/**
 * Ends a connection that is in use and stays silent, so that nothing waits on Postgres for ever. A
 * timeout on the query alone could hand the pool a connection that is still inside a transaction.
 */
export function dropSilentConnections(pool: pg.Pool, seconds: number): void {
  const socketOf = (client: pg.PoolClient): Socket =>
    (client as unknown as pg.Client).connection.stream as Socket;
  const reason = `Postgres was silent for ${seconds} s (INBETWEEN_DATABASE_TIMEOUT_SECONDS)`;
  pool.on("connect", (client) => {
    const socket = socketOf(client);
    socket.on("timeout", () => socket.destroy(new Error(reason)));
  });
  pool.on("acquire", (client) => socketOf(client).setTimeout(seconds * 1000));
  pool.on("release", (_error, client) => socketOf(client).setTimeout(0));
}
