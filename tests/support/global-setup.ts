// Postgres and the client's build are made once for a whole run, when a test first asks for them.
// Tests run in other processes, so they ask over loopback: see run-fixtures.ts.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import type { TestProject } from "vitest/node";
import { startEmbeddedPostgres } from "../../server/database/embedded-postgres.ts";
import { PACKAGE_ROOT } from "../../server/package-root.ts";
import { LOOPBACK } from "../../server/ports.ts";

export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const cleanup = new AsyncDisposableStack();
  const scratch = await mkdtemp(path.join(tmpdir(), "inbetween-test-"));
  cleanup.defer(() => rm(scratch, { recursive: true, force: true }));

  async function startPostgres(): Promise<string> {
    const postgres = await startEmbeddedPostgres(scratch);
    cleanup.defer(postgres.stop);
    return postgres.url;
  }

  const made = new Map<string, Promise<string>>();
  const server = createServer(({ url = "" }, response) => {
    if (!made.has(url)) made.set(url, url === "/postgres" ? startPostgres() : buildClient(scratch));
    made.get(url)!.then(
      (location) => response.end(location),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(server.listen(0, LOOPBACK), "listening");
  cleanup.use(server);
  project.provide("fixturesUrl", `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`);
  return () => cleanup.disposeAsync();
}

async function buildClient(scratch: string): Promise<string> {
  const folder = path.join(scratch, "client");
  await promisify(execFile)(
    process.execPath,
    ["node_modules/vite/bin/vite.js", "build", "--outDir", folder],
    { cwd: PACKAGE_ROOT, env: { ...process.env, NODE_ENV: "production" } },
  );
  return folder;
}
