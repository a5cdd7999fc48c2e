import type { ImportedModel } from "../../core/document/model-document.ts";
import type { Services } from "../services.ts";
import { hashBytes, readBlob } from "./blobs.ts";
import { findFile } from "./stored-project.ts";
import { inThread } from "./threads/in-thread.ts";

export interface ModelImport extends Omit<ImportedModel, "sidecars"> {
  /** The hash of each other file that was looked for; undefined for a missing one. */
  readonly sidecars: ReadonlyMap<string, string | undefined>;
}

interface Project {
  readonly projectId: string;
  /** Files that are on their way in, which count instead of the stored ones. */
  readonly arriving: ReadonlyMap<string, Uint8Array>;
}

/** A thread cannot read the project, so it runs again whenever it has asked for a file that exists. */
export async function importStoredModel(
  { database, settings: { limits } }: Services,
  { projectId, arriving }: Project,
  path: string,
  bytes: Uint8Array,
): Promise<ModelImport> {
  const files = new Map<string, Uint8Array | undefined>();
  const fetchNew = async (paths: readonly string[]): Promise<boolean> => {
    const unknown = paths.filter((sidecar) => !files.has(sidecar));
    for (const sidecar of unknown) {
      const stored = arriving.has(sidecar)
        ? undefined
        : await findFile(database, projectId, sidecar);
      files.set(sidecar, stored ? await readBlob(database, stored) : arriving.get(sidecar));
    }
    return unknown.some((sidecar) => files.get(sidecar));
  };

  await fetchNew([`${path}.import`]);
  for (;;) {
    const size = [...files.values()].reduce((sum, file) => sum + (file?.length ?? 0), bytes.length);
    const model = await inThread("importModel", { path, bytes, files, limits }, size);
    if (await fetchNew(model.sidecars)) continue;
    const hashes = Array.from(
      files,
      ([sidecar, file]) => [sidecar, file && hashBytes(file)] as const,
    );
    return { ...model, sidecars: new Map(hashes) };
  }
}
