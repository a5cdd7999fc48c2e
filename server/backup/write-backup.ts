import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import type pg from "pg";
import copyStreams from "pg-copy-streams";
import { InputError } from "../../core/variant/input-error.ts";
import { connect } from "../database/connect.ts";
import { VERSION } from "../package-root.ts";
import { END_OF_TABLE, FORMAT, FORMAT_VERSION, type Manifest, toFrames } from "./format.ts";
import { listColumns, listTables, nameOf } from "./tables.ts";

/**
 * Writes the database as it is at one instant, without holding writers up, and gives the number of
 * rows. `file` appears only when it is whole.
 */
export async function writeBackup(url: string, file: string): Promise<number> {
  await using cleanup = new AsyncDisposableStack();
  const client = cleanup.adopt(await connect(url), (opened) => opened.end());
  await client.query("begin isolation level repeatable read read only");
  await client.query("set datestyle = iso; set extra_float_digits = 3");
  const manifest = await describeDatabase(client);
  let rows = 0;

  async function* frames(): AsyncGenerator<Uint8Array> {
    yield* toFrames(Buffer.from(JSON.stringify(manifest)));
    for (const table of manifest.tables) {
      const select = `select ${listColumns(table.columns)} from ${nameOf(table)}`;
      const copy = client.query(copyStreams.to(`copy (${select}) to stdout`));
      for await (const chunk of copy) yield* toFrames(chunk);
      yield END_OF_TABLE;
      rows += copy.rowCount;
    }
  }

  const draft = `${file}.${process.pid}.partial`;
  cleanup.defer(() => rm(draft, { force: true }));
  await pipeline(
    frames,
    createGzip({ level: constants.Z_BEST_SPEED }),
    // It holds password hashes and the key that signs cookies.
    createWriteStream(draft, { mode: 0o600, flush: true }),
  );
  await rename(draft, file);
  return rows;
}

async function describeDatabase(client: pg.Client): Promise<Manifest> {
  const tables = await listTables(client);
  if (!tables.some(({ name }) => name === "InstallationValue")) {
    throw new InputError("no server has used this database, so there is nothing to back up");
  }
  const { rows } = await client.query<{ name: string }>(
    `select migration_name as name from _prisma_migrations
     where finished_at is not null and rolled_back_at is null order by 1`,
  );
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    release: VERSION,
    createdAt: new Date().toISOString(),
    migrations: rows.map(({ name }) => name),
    tables,
  };
}
