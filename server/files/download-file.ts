import { basename } from "node:path/posix";
import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import type { WrittenFile } from "../../core/formats/gltf/write/write-model.ts";
import { isModelPath } from "../../core/formats/project-file.ts";
import type { File } from "../database/generated/client.ts";
import { asDownload } from "../http/security-headers.ts";
import type { Services } from "../services.ts";
import { readBlob, readBlobChunks } from "./blobs.ts";
import { copyDocument, exportCopy, type StoredCopy, versionOfExport } from "./file-version.ts";
import { withWarnings } from "./raw-bodies.ts";
import { findFile } from "./stored-project.ts";
import { inThread } from "./threads/in-thread.ts";

export type StoredFile = Pick<File, "projectId" | "path" | "hash" | "size" | "sidecars">;

export interface Download {
  /** For the ETag. */
  readonly version: string;
  /** Does the part of the work that a caller who has this version can be spared. */
  open(): Promise<{ size: number; body: Readable; warnings: readonly string[] }>;
}

/** A file as it now stands. */
export async function downloadFile(services: Services, file: File): Promise<Download> {
  const copy = file.documentId ? await copyDocument(services, file.documentId) : undefined;
  return downloadCopy(services, file, copy);
}

/** A file with its document as `copy` holds it. */
export async function downloadCopy(
  services: Services,
  file: StoredFile,
  copy: StoredCopy | undefined,
): Promise<Download> {
  const asUploaded: Download = {
    version: file.hash,
    open: async () => ({
      size: file.size,
      body: Readable.from(readBlobChunks(services.database, file), { objectMode: false }),
      warnings: [],
    }),
  };
  if (!copy) return asUploaded;
  const exported = await exportCopy(services, file.path, copy);
  const version = await versionOfExport(file, copy, exported);
  if (version === file.hash) return asUploaded;
  return {
    version,
    async open() {
      const { bytes, warnings } = isModelPath(file.path)
        ? await writeEditedModel(services, file, copy)
        : { bytes: exported, warnings: [] };
      return { size: bytes.length, body: Readable.from([bytes], { objectMode: false }), warnings };
    },
  };
}

export async function sendDownload(
  reply: FastifyReply,
  path: string,
  download: Download,
): Promise<FastifyReply> {
  const { size, body, warnings } = await download.open();
  return withWarnings(asDownload(reply, basename(path)), warnings)
    .header("content-length", size)
    .send(body);
}

async function writeEditedModel(
  { database, settings: { limits } }: Services,
  file: StoredFile,
  copy: StoredCopy,
): Promise<WrittenFile> {
  const files = new Map<string, Uint8Array>();
  for (const path of file.sidecars) {
    const sidecar = await findFile(database, file.projectId, path);
    if (sidecar) files.set(path, await readBlob(database, sidecar));
  }
  const bytes = await readBlob(database, file);
  return inThread(
    "exportModel",
    { path: file.path, bytes, files, copy, limits },
    Number.POSITIVE_INFINITY,
  );
}
