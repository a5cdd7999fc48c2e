// `npm run fixture -- NAME` keeps what this release stores, and what it answers about it, in
// tests/stored/. Every later release must open it and answer the same. Run `npm run build` first.
import { createHash } from "node:crypto";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { listTables, nameOf } from "../server/backup/tables.ts";
import { writeBackup } from "../server/backup/write-backup.ts";
import { connect } from "../server/database/connect.ts";
import { type RunningServer, startServer } from "../server/main.ts";
import { PACKAGE_ROOT } from "../server/package-root.ts";
import { type Environment, readSettings } from "../server/settings.ts";
import { ApiClient } from "../tests/support/api-client.ts";
import {
  createFullProject,
  FULL_PROJECT_SETTINGS,
  fillUrl,
  type UrlParameters,
} from "../tests/support/full-project.ts";

const ADMIN_TOKEN = "admin-token-for-the-fixture";
/** These are worked out afresh, and may get better. */
const DERIVED = /\/(archive|export|exports|thumbnail|check|events)\b/;

const name = process.argv[2];
if (!name) throw new Error("Usage: npm run fixture -- NAME");
const target = path.join(PACKAGE_ROOT, "tests/stored", name);

await using cleanup = new AsyncDisposableStack();
const folder = await mkdtemp(path.join(tmpdir(), "inbetween-fixture-"));
cleanup.defer(() => rm(folder, { recursive: true }));

const drawing = await serve({});
const parameters = await createFullProject(adminOf(drawing));
const render = `/renders/${parameters.renderId}`;
while (/queued|running/.test((await adminOf(drawing).call("GET", render)).status)) await delay(200);
await adminOf(drawing).call("POST", `${render}/share`);
await drawing.stop();

// With no worker, a second render stays in the queue.
const server = cleanup.adopt(await serve({ INBETWEEN_RENDER_WORKERS: "0" }), (it) => it.stop());
const admin = adminOf(server);
const project = `/projects/${parameters.projectId}`;
await admin.call("POST", `${project}/renders`, {
  scene: "hero.tscn",
  animation: "walk",
  format: "gif",
});
const { api: member } = await admin.addMember(parameters.projectId!, "owner");
const { email } = (await member.call("GET", "/session")).user;
const { token } = await member.call("POST", "/tokens", { name: "Fixture" });
await admin.call("POST", "/password-resets", { email });

await checkTablesAndPutOffExpiry(server.services.databaseUrl);
const answers = await recordAnswers(member.withToken(token), parameters);
await writeBackup(server.services.databaseUrl, `${target}.backup`);
const record = { madeAt: new Date(), email, token, cookie: member.credentials.cookie, answers };
await writeFile(`${target}.json`, `${JSON.stringify(record, undefined, 2)}\n`);
console.log(`Wrote ${target}.backup and .json`);

function serve(environment: Environment): Promise<RunningServer> {
  return startServer(
    readSettings({
      ...FULL_PROJECT_SETTINGS,
      INBETWEEN_PORT: "0",
      INBETWEEN_PUBLIC_URL: "http://localhost:4600",
      INBETWEEN_DATA: folder,
      INBETWEEN_ADMIN_TOKEN: ADMIN_TOKEN,
      INBETWEEN_COMPACT_AFTER_UPDATES: "3",
      INBETWEEN_CLIENT_FOLDER: process.env.INBETWEEN_CLIENT_FOLDER,
      ...environment,
    }),
  );
}

function adminOf({ url }: RunningServer): ApiClient {
  return new ApiClient(url).withToken(ADMIN_TOKEN);
}

async function checkTablesAndPutOffExpiry(url: string): Promise<void> {
  const client = cleanup.adopt(await connect(url), (it) => it.end());
  for (const table of await listTables(client)) {
    if ((await client.query(`select from ${nameOf(table)} limit 1`)).rowCount === 0) {
      throw new Error(`${table.name} is empty: give it a row in tests/support/full-project.ts`);
    }
    if (table.columns.includes("expiresAt")) {
      await client.query(`update ${nameOf(table)} set "expiresAt" = '2200-01-01'`);
    }
  }
}

/** By path: the JSON, or else the hash, of what each GET route answers. */
async function recordAnswers(api: ApiClient, ids: UrlParameters): Promise<Record<string, unknown>> {
  const { items: files } = await api.call("GET", `${project}/files`);
  const paths: string[] = files.map((file: { path: string }) => `${project}/files/${file.path}`);
  for (const { method, url, websocket } of server.app.routeTable) {
    if (method !== "GET" || websocket || !url.startsWith("/api/v1/") || DERIVED.test(url)) continue;
    paths.push(fillUrl(url.slice("/api/v1".length), ids));
  }
  const recorded: Record<string, unknown> = {};
  for (const address of paths) {
    const { status, json, bytes } = await api.send("GET", address);
    if (status === 200)
      recorded[address] = json ?? createHash("sha256").update(bytes).digest("hex");
  }
  return recorded;
}
