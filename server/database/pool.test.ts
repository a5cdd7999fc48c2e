import { pino } from "pino";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createTestDatabase } from "../../tests/support/run-fixtures.ts";
import { createDatabase, isOutage } from "./database.ts";
import { createPool, dropSilentConnections } from "./pool.ts";

const url = await createTestDatabase();
const [pool, hasty] = [1, 2].map(() => createPool(url, pino({ level: "silent" })));
dropSilentConnections(hasty, 0.2);
afterAll(() => Promise.all([pool.end(), hasty.end()]));

afterEach(async () => {
  for (const each of [pool, hasty]) {
    await vi.waitFor(
      () => expect(each.idleCount, "none is leaked").toBe(each.totalCount),
      PATIENTLY,
    );
  }
});

it.each([
  ["a query", () => hasty.query("select pg_sleep(1000)")],
  [
    "a transaction",
    () =>
      createDatabase(hasty).$transaction((queries) => queries.$executeRaw`select pg_sleep(1000)`),
  ],
])("gives up %s that Postgres does not answer, with its connection", async (_, wait) => {
  expect(await wait().catch(isOutage)).toBe(true);
  expect(hasty.totalCount).toBe(0);
});

it("takes a connection that dies before its commit for an outage, and replaces it", async () => {
  const database = createDatabase(pool);
  const dying = database.$transaction(async (queries) => {
    const [{ pid }] = await queries.$queryRaw`select pg_backend_pid() as pid`;
    await pool.query("select pg_terminate_backend($1, 60000)", [pid]);
  });
  expect(await dying.catch(isOutage)).toBe(true);
  expect(await database.$queryRaw`show tcp_keepalives_idle`).toEqual([
    { tcp_keepalives_idle: "10" },
  ]);
});
