import { readdirSync } from "node:fs";
import pg from "pg";
import { expect, it } from "vitest";
import { diffSchema } from "../../scripts/schema-diff.ts";
import { createTestDatabase } from "../../tests/support/run-fixtures.ts";
import { MIGRATIONS_FOLDER, migrate } from "./migrate.ts";

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

async function migratedDatabase() {
  const url = await createTestDatabase();
  await migrate(url);
  return url;
}

it("gives exactly the tables of prisma/schema (if not: npm run migration -- NAME)", async () => {
  const url = await migratedDatabase();
  expect(await diffSchema(url)).toBeUndefined();
  await query(url, 'alter table "Project" drop column name');
  expect(await diffSchema(url)).toMatch(/ADD COLUMN\s+"name"/);
});

it("applies each migration once when several servers start together", async () => {
  const url = await createTestDatabase();
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  const applied = await query(url, "select migration_name from _prisma_migrations order by 1");
  expect(applied.map((row) => row.migration_name)).toEqual(
    readdirSync(MIGRATIONS_FOLDER).filter((name) => /^\d/.test(name)),
  );
});

it.each([
  ["checksum = 'other'", "was changed after it was applied"],
  ["migration_name = '9' || migration_name", "belongs to a newer release"],
])("refuses a database whose history has %s", async (change, cause) => {
  const url = await migratedDatabase();
  await query(url, `update _prisma_migrations set ${change}`);
  await expect(migrate(url)).rejects.toThrow(cause);
});
