import { InputError } from "../../core/variant/input-error.ts";
import type { Services } from "../services.ts";
import { readBlob } from "./blobs.ts";
import { planUpload, type UploadPlan } from "./plan-upload.ts";
import { storeUploads, type Uploader } from "./store-uploads.ts";
import { findFile } from "./stored-project.ts";

/**
 * Imports again each model whose buffer or .import file is not the one it was read with, and gives
 * warnings. This follows the commit, so of a model and a buffer sent at once, one sees the other.
 */
export async function refreshModels(
  services: Services,
  uploader: Uploader,
  stored: readonly UploadPlan[],
): Promise<string[]> {
  const { database } = services;
  const { projectId } = uploader;
  const paths = stored.map(({ path }) => path);
  const users = await database.file.findMany({
    where: { projectId, sidecars: { hasSome: paths } },
  });
  const stale = new Set(users.map(({ path }) => path));
  for (const path of paths) stale.delete(path);
  for (const { path, sidecars } of stored) {
    for (const [sidecar, hash] of sidecars) {
      if ((await findFile(database, projectId, sidecar))?.hash !== hash) stale.add(path);
    }
  }

  const warnings: string[] = [];
  for (const path of stale) {
    await reimport(services, uploader, path).catch((error) => {
      // A new buffer need not fit the old model, whose own upload may be next.
      if (!(error instanceof InputError)) throw error;
      warnings.push(`${path} keeps its clips as they were: ${error.message}`);
    });
  }
  return warnings;
}

async function reimport(services: Services, uploader: Uploader, path: string): Promise<void> {
  const context = { projectId: uploader.projectId, isDryRun: false, arriving: new Map() };
  for (;;) {
    const file = await findFile(services.database, uploader.projectId, path);
    if (!file) return;
    const plan = await planUpload(services, context, {
      path,
      bytes: await readBlob(services.database, file),
    });
    if (plan.action === "unchanged") return;
    if (plan.old?.hash === file.hash && (await storeUploads(services, uploader, [plan]))) return;
  }
}
