// `npm run migration -- NAME` writes the migration that brings the database up to prisma/schema.
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { startEmbeddedPostgres } from "../server/database/embedded-postgres.ts";
import { MIGRATIONS_FOLDER, migrate } from "../server/database/migrate.ts";
import { diffSchema } from "./schema-diff.ts";

const name = process.argv[2];
if (!name || !/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error("usage: npm run migration -- name_in_snake_case");
  process.exit(1);
}

const scratch = await mkdtemp(path.join(tmpdir(), "inbetween-migration-"));
const postgres = await startEmbeddedPostgres(scratch);
try {
  await migrate(postgres.url);
  const sql = await diffSchema(postgres.url);
  console.log(sql ? await writeMigration(name, sql) : "The migrations already match the schema.");
} finally {
  await postgres.stop();
  await rm(scratch, { recursive: true });
}

async function writeMigration(name: string, sql: string): Promise<string> {
  const stamp = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
  const file = path.join(MIGRATIONS_FOLDER, `${stamp}_${name}`, "migration.sql");
  await mkdir(path.dirname(file));
  await writeFile(file, `${sql.trimEnd()}\n`);
  return file;
}
