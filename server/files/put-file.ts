import { z } from "zod";
import type { DocumentRequest } from "../documents/open-documents.ts";
import { Problem } from "../http/problem.ts";
import { LibrarySummary } from "../libraries/library-index.ts";
import type { Services } from "../services.ts";
import { referenceChecker } from "./check-references.ts";
import { fileVersion } from "./file-version.ts";
import { planUpload, type Upload, type UploadPlan } from "./plan-upload.ts";
import { refreshModels } from "./refresh-models.ts";
import { storeUploads, type Uploader } from "./store-uploads.ts";

export const UploadResult = z.object({
  path: z.string(),
  action: z.enum(["created", "replaced", "unchanged"]),
  documentId: z.string().nullable().describe("Null for a blob"),
  libraries: z.array(LibrarySummary),
  warnings: z.array(z.string()),
  version: z.string().describe("The file's ETag afterwards, without quotes"),
  changes: z.array(z.string()).optional().describe("What a dry run would change inside the file"),
});
export type UploadResult = z.infer<typeof UploadResult>;

interface UploadOptions extends Uploader {
  readonly isDryRun?: boolean;
}

/** Stores new files, replaces blobs and merges into documents: all of the uploads, or none. */
export async function putFiles(
  services: Services,
  options: UploadOptions,
  uploads: readonly Upload[],
): Promise<UploadResult[]> {
  const { projectId, isDryRun = false } = options;
  const context = {
    projectId,
    isDryRun,
    arriving: new Map(uploads.map(({ path, bytes }) => [path, bytes])),
  };
  for (;;) {
    const plans: UploadPlan[] = [];
    for (const upload of uploads) plans.push(await planUpload(services, context, upload));
    const changing = plans.filter(({ action }) => action !== "unchanged");
    if (!isDryRun && !(await storeUploads(services, options, changing))) continue;

    const refreshing = isDryRun ? [] : await refreshModels(services, options, changing);
    const findMissing = referenceChecker(services.database, projectId, plans);
    const results: UploadResult[] = [];
    for (const plan of plans) {
      const result = resultOf(plan, await findMissing(plan));
      if (results.length === 0) result.warnings.push(...refreshing);
      results.push(isDryRun ? { ...result, changes: plan.document?.changes ?? [] } : result);
    }
    return results;
  }
}

export async function putFile(
  services: Services,
  upload: Upload & UploadOptions,
): Promise<UploadResult> {
  const [result] = await putFiles(services, upload, [upload]);
  return result!;
}

/** Makes a file where there is none. */
export async function createTextFile(
  services: Services,
  { access, caller }: DocumentRequest,
  path: string,
  text: string,
): Promise<UploadResult> {
  const file = { path, bytes: Buffer.from(text), conditions: { "if-none-match": "*" } };
  try {
    return await putFile(services, {
      ...file,
      projectId: access.projectId,
      userId: caller.user.id,
    });
  } catch (error) {
    const exists = error instanceof Problem && error.status === 412;
    throw exists ? new Problem(409, `the project already has a file ${path}`) : error;
  }
}

function resultOf(plan: UploadPlan, missing: readonly string[]): UploadResult {
  const { path, action, hash, document } = plan;
  return {
    path,
    action,
    documentId: document?.id ?? null,
    libraries: document?.libraries ?? [],
    warnings: [...new Set([...plan.warnings, ...missing])],
    version: document ? fileVersion(plan, document.sourceHash, document.exportHash) : hash,
  };
}
