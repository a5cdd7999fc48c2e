import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { startEmbeddedPostgres } from "../../server/database/embedded-postgres.ts";
import { PACKAGE_ROOT } from "../../server/package-root.ts";
import { ApiClient } from "../../tests/support/api-client.ts";
import { SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { type Contender, joinInbetween } from "./contenders.ts";
import { familyCpuMs, startServerProcess } from "./server-process.ts";

export interface Inbetween extends Contender {
  readonly pool: pg.Pool;
  /** Gives the new document's id. */
  upload(extension: string, content: string | Uint8Array): Promise<string>;
  /** Resolves once a client in a process of its own has opened the document. */
  openElsewhere(documentId: string): Promise<unknown>;
  postgresCpuMs(): number;
}

const OPENER = path.join(import.meta.dirname, "open-document.ts");

/** `inbetween serve`, on a Postgres that syncs each commit to disk. */
export async function startInbetween(cleanup: AsyncDisposableStack): Promise<Inbetween> {
  const folder = await mkdtemp(path.join(tmpdir(), "inbetween-bench-"));
  cleanup.defer(() => rm(folder, { recursive: true, force: true }));
  const postgres = await startEmbeddedPostgres(folder);
  cleanup.defer(postgres.stop);
  const pool = cleanup.adopt(new pg.Pool({ connectionString: postgres.url }), (it) => it.end());
  const token = randomUUID();
  const server = cleanup.use(
    await startServerProcess([path.join(PACKAGE_ROOT, "server/cli/main.ts"), "serve"], {
      DATABASE_URL: postgres.url,
      INBETWEEN_ADMIN_TOKEN: token,
      // So that no earlier room leaves while memory is being measured.
      INBETWEEN_ROOM_IDLE_SECONDS: "3600",
    }),
  );
  const api = new ApiClient(`http://${server.host}`).withToken(token);
  const files = `/projects/${await api.createProject()}/files`;
  const upload: Inbetween["upload"] = async (extension, content) =>
    (await api.call("PUT", `${files}/${randomUUID()}${extension}`, content)).documentId;
  const syncUrl = `ws://${server.host}/sync`;
  return {
    server,
    pool,
    upload,
    createRoom: () => upload(".tscn", SAMPLE_SCENE),
    join: (room, doc) => joinInbetween(syncUrl, room, doc, token),
    openElsewhere: (documentId) =>
      promisify(execFile)(process.execPath, [OPENER, syncUrl, documentId, token]),
    postgresCpuMs: () => familyCpuMs(postgres.pid),
  };
}
