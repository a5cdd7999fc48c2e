import { readBlob } from "../../files/blobs.ts";
import { findFile } from "../../files/stored-project.ts";
import type { Services } from "../../services.ts";
import { loadDocument } from "../../sync/document-store.ts";
import type { ReadSourceFile, SourceFile } from "../process/source-file.ts";

/** As a `RenderInput` row holds it. */
export interface Input {
  readonly path: string;
  readonly hash: string | null;
  readonly updates: Uint8Array<ArrayBuffer>[];
}

/** Notes each file of a project as it is read, so that a worker can later read the very same. */
export class Snapshot {
  readonly #services: Services;
  readonly #projectId: string;
  readonly #inputs = new Map<string, Input>();

  constructor(services: Services, projectId: string) {
    this.#services = services;
    this.#projectId = projectId;
  }

  /** In order of path. */
  get inputs(): Input[] {
    return [...this.#inputs.keys()].sort().map((path) => this.#inputs.get(path)!);
  }

  readonly read: ReadSourceFile = async (path) => {
    const { database, pool } = this.#services;
    const file = await findFile(database, this.#projectId, path);
    if (!file) return undefined;
    const stored = file.documentId && (await loadDocument(pool, file.documentId));
    const input = stored
      ? { path, hash: null, updates: [stored.snapshot, ...stored.updates] as Input["updates"] }
      : { path, hash: file.hash, updates: [] };
    this.#inputs.set(path, input);
    return sourceOf(this.#services, this.#projectId, input);
  };

  /** Notes blobs without reading them. */
  async include(paths: readonly string[]): Promise<void> {
    const unread = paths.filter((path) => !this.#inputs.has(path) && !path.includes("\0"));
    const files = await this.#services.database.file.findMany({
      where: { projectId: this.#projectId, path: { in: unread }, documentId: null },
    });
    for (const { path, hash } of files) this.#inputs.set(path, { path, hash, updates: [] });
  }
}

/** Reads the snapshot that was stored with a render. */
export async function readSnapshot(
  services: Services,
  { id, projectId }: { readonly id: string; readonly projectId: string },
): Promise<ReadSourceFile> {
  const rows = await services.database.renderInput.findMany({ where: { renderId: id } });
  const inputs = new Map(rows.map((input) => [input.path, input]));
  return async (path) => {
    const input = inputs.get(path);
    return input && sourceOf(services, projectId, input);
  };
}

async function sourceOf(
  { database }: Services,
  projectId: string,
  { hash, updates }: Input,
): Promise<SourceFile> {
  if (hash === null) return { kind: "document", updates };
  return { kind: "blob", bytes: await readBlob(database, { projectId, hash }) };
}
