import type pg from "pg";
import { isModelPath } from "../../../core/formats/project-file.ts";
import type { FindByUid } from "../../../core/formats/uids.ts";
import type { Database, Queries } from "../../database/database.ts";
import type { Draft, Render } from "../../database/generated/client.ts";
import { readBlob } from "../../files/blobs.ts";
import { findFile, uidFinder } from "../../files/stored-project.ts";
import { STEP_BYTES } from "../../large-bytes.ts";
import type { Services } from "../../services.ts";
import { type EntryPiece, joinEntries, loadDocument } from "../../sync/document-store.ts";
import type { SourceFile, SourceProject } from "../process/source-project.ts";

/** A file as it was read: a blob, a document, or for a model both. */
interface Input {
  readonly path: string;
  readonly hash: string | null;
  /** `sequence` is the number of the last update that was read. */
  readonly document?: { readonly id: string; readonly sequence: number };
}

/** A document has been compacted or deleted since it was read, so that state of it is gone. */
export class StaleSnapshot extends Error {}

/** Notes each file of a project as it is read, so that a worker can later read the very same. */
export class Snapshot implements SourceProject {
  /** For each reference whose uid leads elsewhere than its path: where. */
  readonly movedFiles: Record<string, string> = {};
  readonly #services: Services;
  readonly #projectId: string;
  readonly #draft: Draft | undefined;
  readonly #inputs = new Map<string, Input>();

  constructor(services: Services, projectId: string, draft: Draft | undefined) {
    this.#draft = draft;
    this.#services = services;
    this.#projectId = projectId;
  }

  /** In order of path. */
  get inputs(): Input[] {
    return [...this.#inputs.keys()].sort().map((path) => this.#inputs.get(path)!);
  }

  async read(path: string, heldHash?: string): Promise<SourceFile | undefined> {
    const { database, pool } = this.#services;
    const file = await findFile(database, this.#projectId, path);
    if (!file) return undefined;
    const { documentId } = this.#draft?.originId === file.documentId ? this.#draft : file;
    // A model whose clips nobody has edited says all that its document does.
    const isPristineModel =
      documentId &&
      isModelPath(path) &&
      (await database.document.count({ where: { id: documentId, sequence: 0 } })) > 0;
    const stored = documentId && !isPristineModel && (await loadDocument(pool, documentId));
    const hash = stored && !isModelPath(path) ? null : file.hash;
    const document = stored && { id: documentId, sequence: stored.sequence };
    this.#inputs.set(path, { path, hash, ...(document && { document }) });
    const bytes = await readUnlessHeld(database, this.#projectId, hash, heldHash);
    return { hash, bytes, updates: stored ? [stored.snapshot, ...stored.updates] : [] };
  }

  readonly findByUid: FindByUid = async (uid, statedPath) => {
    const found = await uidFinder(this.#services.database, this.#projectId)(uid, statedPath);
    if (found && found !== statedPath) this.movedFiles[`${uid} ${statedPath}`] = found;
    return found;
  };

  async listPaths(): Promise<string[]> {
    const where = { projectId: this.#projectId };
    const files = await this.#services.database.file.findMany({ where, select: { path: true } });
    return files.map(({ path }) => path).sort();
  }

  /** Notes blobs without reading them. */
  async include(paths: readonly string[]): Promise<void> {
    const unread = paths.filter((path) => !this.#inputs.has(path) && !path.includes("\0"));
    const files = await this.#services.database.file.findMany({
      where: { projectId: this.#projectId, path: { in: unread }, documentId: null },
    });
    for (const { path, hash } of files) this.#inputs.set(path, { path, hash });
  }

  /** Postgres copies the documents itself, so their bytes never come back through this process. */
  async store(queries: Queries, renderId: string): Promise<void> {
    const blobs = this.inputs.filter(({ document }) => !document);
    await queries.renderInput.createMany({ data: blobs.map((blob) => ({ renderId, ...blob })) });
    for (const { path, hash, document } of this.inputs) {
      if (!document) continue;
      const count = await queries.$executeRaw`
        insert into "RenderInput" ("renderId", path, hash, updates)
        select ${renderId}, ${path}, ${hash}, s.state || array(
          select u.update from "DocumentUpdate" u
          where u."documentId" = s."documentId"
            and u.sequence > s.sequence and u.sequence <= ${document.sequence}
          order by u.sequence
        )
        from "DocumentSnapshot" s
        where s."documentId" = ${document.id} and s.sequence <= ${document.sequence}`;
      if (count === 0) throw new StaleSnapshot(path);
    }
  }
}

/** Reads the snapshot that was stored with a render. */
export async function readSnapshot(services: Services, render: Render): Promise<SourceProject> {
  const { database, pool } = services;
  const rows = await database.renderInput.findMany({
    where: { renderId: render.id },
    select: { path: true, hash: true },
  });
  const hashes = new Map(rows.map(({ path, hash }) => [path, hash]));
  const movedFiles = render.movedFiles as Snapshot["movedFiles"];
  return {
    async read(path, heldHash) {
      const hash = hashes.get(path);
      if (hash === undefined) return undefined;
      const bytes = await readUnlessHeld(database, render.projectId, hash, heldHash);
      return { hash, bytes, updates: await readUpdates(pool, render.id, path) };
    },
    findByUid: async (uid, statedPath) => movedFiles[`${uid} ${statedPath}`],
    listPaths: async () => [...hashes.keys()].sort(),
  };
}

/** In pieces, since the driver would parse a whole array in one go, and slowly. */
async function readUpdates(pool: pg.Pool, renderId: string, path: string): Promise<Uint8Array[]> {
  const { rows } = await pool.query<EntryPiece>(
    `select entry.number::int as entry, start,
       substring(entry.bytes from start for ${STEP_BYTES}) as piece
     from "RenderInput", unnest(updates) with ordinality as entry(bytes, number),
       generate_series(1, length(entry.bytes), ${STEP_BYTES}) start
     where "renderId" = $1 and path = $2`,
    [renderId, path],
  );
  return joinEntries(rows);
}

async function readUnlessHeld(
  database: Database,
  projectId: string,
  hash: string | null,
  heldHash: string | undefined,
): Promise<Uint8Array | undefined> {
  return hash === null || hash === heldHash ? undefined : readBlob(database, { projectId, hash });
}
