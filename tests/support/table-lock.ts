import pg from "pg";
import { onTestFinished, vi } from "vitest";
import { PATIENTLY } from "./command.ts";

interface TableLock {
  /** Waits until a statement is held up, and gives how many are. */
  blocked(): Promise<number>;
  /** Makes the statements that are held up fail. */
  failBlocked(): Promise<void>;
  release(): Promise<void>;
}

const WAITERS =
  "from pg_locks where not granted and relation = $1::regclass and database = (select oid from pg_database where datname = current_database())";

/** Stalls a table in the real Postgres: "exclusive" stops writes, "access exclusive" reads too. */
export async function lockTable(
  databaseUrl: string,
  table: string,
  mode: "exclusive" | "access exclusive",
): Promise<TableLock> {
  const client = new pg.Client(databaseUrl);
  const name = client.escapeIdentifier(table);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`begin; lock table ${name} in ${mode} mode`);
  const countWaiters = async (): Promise<number> =>
    (await client.query(`select ${WAITERS}`, [name])).rows.length;
  return {
    blocked: () => vi.waitUntil(countWaiters, PATIENTLY),
    async failBlocked() {
      await client.query(`select pg_terminate_backend(pid, 60000) ${WAITERS}`, [name]);
    },
    async release() {
      await client.query("commit");
    },
  };
}
