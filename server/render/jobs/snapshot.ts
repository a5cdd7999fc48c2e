import { isModelPath } from "../../../core/formats/project-file.ts";
import type { FindByUid } from "../../../core/formats/uids.ts";
import type { Draft, Render } from "../../database/generated/client.ts";
import { readBlob } from "../../files/blobs.ts";
import { findFile, uidFinder } from "../../files/stored-project.ts";
import type { Services } from "../../services.ts";
import { loadDocument } from "../../sync/document-store.ts";
import type { SourceFile, SourceProject } from "../process/source-project.ts";

/** As a `RenderInput` row holds it. */
interface Input {
  readonly path: string;
  readonly hash: string | null;
  readonly updates: Uint8Array<ArrayBuffer>[];
}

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
    const input = {
      path,
      hash: stored && !isModelPath(path) ? null : file.hash,
      updates: (stored ? [stored.snapshot, ...stored.updates] : []) as Input["updates"],
    };
    this.#inputs.set(path, input);
    return sourceOf(this.#services, this.#projectId, input, heldHash);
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
    for (const { path, hash } of files) this.#inputs.set(path, { path, hash, updates: [] });
  }
}

/** Reads the snapshot that was stored with a render. */
export async function readSnapshot(services: Services, render: Render): Promise<SourceProject> {
  const rows = await services.database.renderInput.findMany({ where: { renderId: render.id } });
  const inputs = new Map(rows.map((input) => [input.path, input]));
  const movedFiles = render.movedFiles as Snapshot["movedFiles"];
  return {
    async read(path, heldHash) {
      const input = inputs.get(path);
      return input && sourceOf(services, render.projectId, input, heldHash);
    },
    findByUid: async (uid, statedPath) => movedFiles[`${uid} ${statedPath}`],
    listPaths: async () => [...inputs.keys()].sort(),
  };
}

async function sourceOf(
  { database }: Services,
  projectId: string,
  { hash, updates }: Input,
  heldHash: string | undefined,
): Promise<SourceFile> {
  const isNeeded = hash !== null && hash !== heldHash;
  return {
    hash,
    bytes: isNeeded ? await readBlob(database, { projectId, hash }) : undefined,
    updates,
  };
}
