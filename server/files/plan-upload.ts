import { randomUUID } from "node:crypto";
import { type DeclaredUid, declaredUid } from "../../core/formats/declared-uid.ts";
import {
  extensionOf,
  fileKindOf,
  isBinaryPath,
  isModelPath,
} from "../../core/formats/project-file.ts";
import type { File } from "../database/generated/client.ts";
import type { DocumentChange } from "../documents/commit-together.ts";
import { checkPreconditions, namesVersion, type Preconditions } from "../http/preconditions.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { hashInSteps, readBlob } from "./blobs.ts";
import { checkScriptSize } from "./check-limits.ts";
import { checkPathIsFree } from "./check-path-is-free.ts";
import { copyDocument, type StoredCopy, versionOfCopy } from "./file-version.ts";
import { importStoredModel, type ModelImport } from "./import-model.ts";
import { findFile } from "./stored-project.ts";
import { inThread } from "./threads/in-thread.ts";
import type { ReadDocument, UploadToRead } from "./threads/read-upload.ts";

export interface Upload {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly conditions?: Preconditions;
  /** The hash of the earlier upload that this one was made from, if not the last. */
  readonly base?: string;
}

interface UploadContext {
  readonly projectId: string;
  readonly isDryRun: boolean;
  /** All that arrives together, by path. */
  readonly arriving: ReadonlyMap<string, Uint8Array>;
}

export interface PlannedDocument extends ReadDocument {
  readonly id: string;
  readonly source: Uint8Array;
  readonly sourceHash: string;
  readonly onlyIf: DocumentChange["onlyIf"];
}

/** What storing an upload would do. */
export interface UploadPlan {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly hash: string;
  readonly action: "created" | "replaced" | "unchanged";
  readonly old?: File;
  readonly document?: PlannedDocument;
  readonly uid?: DeclaredUid;
  readonly sidecars: ModelImport["sidecars"];
  readonly warnings: readonly string[];
}

export async function planUpload(
  services: Services,
  context: UploadContext,
  upload: Upload,
): Promise<UploadPlan> {
  const { path, bytes, conditions = {} } = upload;
  const { limits } = services.settings;
  if (fileKindOf(path) === "script") checkScriptSize(path, bytes.length, limits);
  const old = await findFile(services.database, context.projectId, path);
  if (!old) await checkPathIsFree(services.database, context.projectId, path);
  const copy = old?.documentId ? await copyDocument(services, old.documentId) : undefined;
  if (conditions["if-match"] !== undefined || conditions["if-none-match"] !== undefined) {
    checkPreconditions(conditions, old && (await versionOfCopy(services, old, copy)));
  }

  const model = isModelPath(path)
    ? await importStoredModel(services, context, path, bytes)
    : undefined;
  // While its buffer is missing, a model keeps the clips that it has.
  const source = model?.isComplete === false && copy ? copy.source : (model?.source ?? bytes);
  const id = old?.documentId ?? randomUUID();
  const current = copy && { ...copy, base: await findBase(services, context, upload, copy) };
  const reading = { path, source, documentId: id, current, isDryRun: context.isDryRun, limits };
  const { document: read, warnings } = await inThread("readUpload", reading, weightOf(reading));

  const hash = await hashInSteps(bytes);
  const sourceHash = model ? await hashInSteps(source) : hash;
  const onlyIf = copy && {
    sourceHash: await hashInSteps(copy.source),
    // An edit that comes meanwhile merges like any other, unless the writer has ruled that out.
    sequence: namesVersion(conditions) ? copy.sequence : undefined,
  };
  const isSame =
    old?.hash === hash && !read?.update && (!onlyIf || onlyIf.sourceHash === sourceHash);
  const change = isSame ? "unchanged" : "replaced";
  return {
    path,
    bytes,
    hash,
    action: old ? change : "created",
    old,
    document: read && { ...read, id, source, sourceHash, onlyIf },
    uid: declaredUid(path, bytes),
    sidecars: model?.sidecars ?? new Map(),
    warnings: [...(model?.warnings ?? []), ...warnings],
  };
}

/** How many bytes reading it may take. A binary file may be compressed, and a blob is not read. */
function weightOf({ path, source, current }: UploadToRead): number {
  if (isBinaryPath(path)) return Number.POSITIVE_INFINITY;
  const isBlob = fileKindOf(path) === "blob" && !isModelPath(path) && extensionOf(path) !== "json";
  return isBlob ? 0 : source.length + (current?.state.length ?? 0);
}

/** The version to merge from. A writer who has seen the current one means the file as they send it. */
async function findBase(
  { database }: Services,
  { projectId }: UploadContext,
  { path, conditions = {}, base: hash }: Upload,
  copy: StoredCopy,
): Promise<Uint8Array | undefined> {
  // A new export of a model never has the tracks that were added here.
  if (isModelPath(path)) return copy.source;
  if (namesVersion(conditions)) return undefined;
  if (hash === undefined) return copy.source;
  if (await database.blob.count({ where: { projectId, hash } }))
    return readBlob(database, { projectId, hash });
  throw new Problem(422, `base: nothing with the hash ${hash} has been uploaded to this project`);
}
