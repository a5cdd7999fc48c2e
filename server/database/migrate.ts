// `prisma migrate deploy` without Prisma's native engine: the same table, checksums and lock.
import { createHash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import type pg from "pg";
import { InputError } from "../../core/variant/input-error.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { connect } from "./connect.ts";

export const MIGRATIONS_FOLDER: string = path.join(PACKAGE_ROOT, "prisma/migrations");

const PRISMA_LOCK = 72707369;

/** Applies the migrations that the database lacks. Servers that start together take turns. */
export async function migrate(url: string): Promise<void> {
  const client = await connect(url);
  try {
    await client.query("select pg_advisory_lock($1)", [PRISMA_LOCK]);
    const applied = await readApplied(client);
    const names = await listMigrations();
    const unknown = [...applied.keys()].find((name) => !names.includes(name));
    if (unknown) {
      throw new InputError(`the database belongs to a newer release: it has migration ${unknown}`);
    }
    for (const name of names) {
      if (!applied.has(name)) {
        await client.query("begin");
        await applyMigration(client, name);
        await client.query("commit");
      } else if (applied.get(name) !== (await readMigration(name)).checksum) {
        throw new InputError(`migration ${name} was changed after it was applied`);
      }
    }
  } finally {
    await client.end();
  }
}

/** Those of this release, oldest first. */
export async function listMigrations(): Promise<string[]> {
  return (await readdir(MIGRATIONS_FOLDER)).filter((name) => /^\d/.test(name)).sort();
}

/** The checksum of each applied migration, by name. It makes their table if need be. */
export async function readApplied(client: pg.Client): Promise<Map<string, string>> {
  await client.query(`
    create table if not exists _prisma_migrations (
      id varchar(36) primary key,
      checksum varchar(64) not null,
      finished_at timestamptz,
      migration_name varchar(255) not null,
      logs text,
      rolled_back_at timestamptz,
      started_at timestamptz not null default now(),
      applied_steps_count integer not null default 0
    )`);
  const { rows } = await client.query<{ migration_name: string; checksum: string }>(`
    select migration_name, checksum from _prisma_migrations
    where finished_at is not null and rolled_back_at is null`);
  return new Map(rows.map((row) => [row.migration_name, row.checksum]));
}

/** Call it inside a transaction. */
export async function applyMigration(client: pg.Client, name: string): Promise<void> {
  const { sql, checksum } = await readMigration(name);
  await client.query(sql);
  await client.query(
    `insert into _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     values ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
}

async function readMigration(name: string): Promise<{ sql: string; checksum: string }> {
  const sql = await readFile(path.join(MIGRATIONS_FOLDER, name, "migration.sql"), "utf8");
  return { sql, checksum: createHash("sha256").update(sql).digest("hex") };
}
