import { open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../../core/variant/input-error.ts";
import { connect } from "../database/connect.ts";
import { applyMigration, listMigrations, readApplied } from "../database/migrate.ts";
import { FORMAT_VERSION, Manifest, readFrames } from "./format.ts";
import {
  advanceSequences,
  createJobTables,
  dropForeignKeys,
  loadJobTable,
  loadTable,
} from "./load-tables.ts";
import { JOBS_SCHEMA, listTables } from "./tables.ts";

interface OpenBackup {
  readonly file: string;
  readonly manifest: Manifest;
  /** Those after the manifest. */
  readonly frames: AsyncGenerator<Buffer, void>;
}

/** Throws unless `file` begins as a backup that this release can restore. */
export async function openBackup(file: string): Promise<OpenBackup> {
  const bytes = (await open(file)).createReadStream();
  const frames = readFrames(pipeline(bytes, createGunzip(), () => {}));
  const manifest = await frames
    .next()
    .then(({ value }) => Manifest.parse(JSON.parse(String(value))))
    .catch((cause) => {
      throw new InputError(`${file} is not a backup of Inbetween, or is damaged`, { cause });
    });
  const known = await listMigrations();
  if (
    manifest.version > FORMAT_VERSION ||
    manifest.migrations.some((name) => !known.includes(name))
  ) {
    throw new InputError(`${file} is from a newer release, ${manifest.release}: upgrade first`);
  }
  return { file, manifest, frames };
}

/**
 * Fills an empty database, wholly or not at all, and gives the number of rows. The tables are made
 * as they were then; the next server to start brings them up to date.
 */
export async function restoreBackup(url: string, backup: OpenBackup): Promise<number> {
  await using cleanup = new AsyncDisposableStack();
  const client = cleanup.adopt(await connect(url), (opened) => opened.end());
  if ((await listTables(client)).some(({ schema }) => schema !== JOBS_SCHEMA)) {
    throw new InputError(
      "the database is in use: restore into a new data folder or an empty database",
    );
  }
  await createJobTables(url);
  await client.query("begin");
  await readApplied(client);
  for (const name of backup.manifest.migrations) await applyMigration(client, name);
  const restoreForeignKeys = await dropForeignKeys(client);
  let rows = 0;
  try {
    for (const table of backup.manifest.tables) {
      const load = table.schema === JOBS_SCHEMA ? loadJobTable : loadTable;
      rows += await load(client, table, readRows(backup));
    }
    // Only at its very end does gzip check its sum.
    if (!(await backup.frames.next()).done) throw new Error("bytes follow its end");
    await client.query(restoreForeignKeys);
  } catch (cause) {
    const { message } = cause as Error;
    throw new InputError(`nothing was restored from ${backup.file}: ${message}`, { cause });
  }
  await advanceSequences(client);
  await client.query("commit");
  await client.query("analyze");
  return rows;
}

async function* readRows({ frames }: OpenBackup): AsyncGenerator<Buffer> {
  while (true) {
    const { done, value } = await frames.next();
    if (done) throw new Error("it is cut off");
    if (value.length === 0) return;
    yield value;
  }
}
