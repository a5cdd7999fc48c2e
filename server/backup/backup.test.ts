import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { runCommand, scratchFolder } from "../../tests/support/command.ts";
import { createFullProject, FULL_PROJECT_SETTINGS } from "../../tests/support/full-project.ts";
import { createTestDatabase } from "../../tests/support/run-fixtures.ts";
import { startService } from "../../tests/support/service.ts";
import { connect } from "../database/connect.ts";
import { openBackup, restoreBackup } from "./restore-backup.ts";
import { writeBackup } from "./write-backup.ts";

const folder = await scratchFolder();
const file = path.join(folder, "full.backup");
const service = await startService({ ...FULL_PROJECT_SETTINGS, INBETWEEN_RENDER_WORKERS: "0" });
const { databaseUrl } = service.services;
const { projectId, renderId } = await createFullProject(service.admin);
const sceneUrl = `/projects/${projectId}/files/hero.tscn`;
const scene = (await service.admin.send("GET", sceneUrl)).text;
await service.stop();
await writeBackup(databaseUrl, file);

const restore = async (url, from) => restoreBackup(url, await openBackup(from));

/** Every row and constraint of our schema, and every job. */
async function contentOf(url) {
  const client = await connect(url);
  const list = async (sql) =>
    (await client.query({ text: sql, rowMode: "array" })).rows.flat().sort();
  const content = {};
  for (const table of await list(
    "select tablename from pg_tables where schemaname = 'public' and tablename !~ '^_'",
  )) {
    content[table] = await list(`select t::text from "${table}" t`);
  }
  content.constraints = await list(
    "select conname || pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace",
  );
  content.jobs = await list("select concat(id, name, state, data) from pgboss.job");
  await client.end();
  return content;
}

it("restores every row, constraint and waiting job, and keeps the file private", async () => {
  const copy = await createTestDatabase();
  await restore(copy, file);
  const content = await contentOf(copy);
  expect(content).toEqual(await contentOf(databaseUrl));
  expect(content.jobs.join()).toContain(renderId);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  await expect(restore(copy, file)).rejects.toThrow("the database is in use");
});

it("restores nothing from a file that is damaged, foreign or newer", async () => {
  const bytes = readFileSync(file);
  const newer = gunzipSync(bytes)
    .toString("latin1")
    .replace('"migrations":["2', '"migrations":["9');
  const url = await createTestDatabase();
  for (const [content, cause] of [
    [bytes.subarray(0, -2000), /nothing was restored|is damaged/],
    [bytes.with(-6, bytes.at(-6) ^ 1), /nothing was restored|is damaged/],
    ["", "is not a backup"],
    [gzipSync("some other archive"), "is not a backup"],
    [gzipSync(Buffer.from(newer, "latin1")), "from a newer release"],
  ]) {
    const bad = path.join(folder, "bad.backup");
    writeFileSync(bad, content);
    await expect(restore(url, bad)).rejects.toThrow(cause);
  }
  expect(await restore(url, file)).toBeGreaterThan(50);
});

it("restores into a new data folder, and backs that up while its server runs", async () => {
  const data = path.join(folder, "data");
  const again = path.join(folder, "again.backup");
  expect(await runCommand(["backup", again, "--data", data]).ended).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^inbetween: .*holds no data.*\n$/),
  });
  expect(existsSync(data)).toBe(false);

  expect((await runCommand(["restore", file, "--data", data]).ended).stdout).toMatch(
    /^Restored \d+ rows/,
  );
  const restored = await startService({
    DATABASE_URL: "",
    INBETWEEN_DATA: data,
    INBETWEEN_RENDER_WORKERS: "0",
  });
  expect((await restored.admin.send("GET", sceneUrl)).text).toBe(scene);
  expect((await runCommand(["backup", again, "--data", data]).ended).stdout).toMatch(
    /^Wrote \d+ rows/,
  );
  await restored.stop();
  expect(await restore(await createTestDatabase(), again)).toBeGreaterThan(50);
});
