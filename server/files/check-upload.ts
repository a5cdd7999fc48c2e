import { countKeys, type DocumentContent } from "../../core/document/write-document.ts";
import { MissingSidecarError } from "../../core/formats/gltf/file/sidecars.ts";
import { isModelPath, readModel } from "../../core/formats/gltf/read-model.ts";
import { fileKindOf, type ReadProjectFile } from "../../core/formats/project-file.ts";
import { readProjectFile } from "../../core/formats/read-project-file.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { formatMegabytes, type Limits } from "../settings.ts";
import { missingReferences } from "./missing-references.ts";
import { readStoredProject } from "./stored-project.ts";

export interface Upload {
  readonly projectId: string;
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface CheckedUpload {
  /** Absent for a file that is stored only as a blob. */
  readonly content?: DocumentContent;
  readonly warnings: readonly string[];
}

/** Reads an upload through, so that a bad one is refused before anything is stored. */
export async function checkUpload(services: Services, upload: Upload): Promise<CheckedUpload> {
  const { projectId, path, bytes } = upload;
  const { limits } = services.settings;
  if (isModelPath(path)) return checkModel(upload, readStoredProject(services, projectId));
  if (fileKindOf(path) === "script" && bytes.length > limits.scriptBytes) {
    const limit = formatMegabytes(limits.scriptBytes);
    throw new Problem(413, `${path} is over the limit of ${limit} (INBETWEEN_MAX_SCRIPT_MB)`);
  }

  const { file, warnings } = readProjectFile(path, bytes);
  if (file.kind === "blob") return { warnings };
  if (file.kind === "script") return { content: file, warnings };
  checkKeyCount(countKeys(file.sections), limits);
  const files = await services.database.file.findMany({
    where: { projectId },
    select: { path: true },
  });
  const stored = new Set([path, ...files.map((other) => other.path)]);
  const missing = missingReferences(path, file.sections, (target) => stored.has(target));
  return { content: file, warnings: [...warnings, ...missing] };
}

export function checkKeyCount(count: number, { documentKeys }: Limits): void {
  if (count <= documentKeys) return;
  throw new Problem(
    413,
    `${count} keys are over a document's limit of ${documentKeys} (INBETWEEN_MAX_DOCUMENT_KEYS)`,
  );
}

/** A model whose buffer has not arrived yet cannot be judged, so it is let in with a warning. */
async function checkModel({ path, bytes }: Upload, read: ReadProjectFile): Promise<CheckedUpload> {
  try {
    const { warnings } = await readModel(path, bytes, read);
    return { warnings };
  } catch (error) {
    if (!(error instanceof MissingSidecarError)) throw error;
    return { warnings: [error.message] };
  }
}
