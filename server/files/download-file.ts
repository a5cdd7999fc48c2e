import { Readable } from "node:stream";
import type { File } from "../database/generated/client.ts";
import type { Services } from "../services.ts";
import { hashBytes, readBlobChunks } from "./blobs.ts";
import { copyDocument, exportCopy, fileVersion } from "./file-version.ts";

export interface Download {
  /** For the ETag. */
  readonly version: string;
  /** Does the part of the work that a caller who has this version can be spared. */
  open(): Promise<{ size: number; body: Readable; warnings: readonly string[] }>;
}

/** A file as it now stands. */
export async function downloadFile(services: Services, file: File): Promise<Download> {
  const asUploaded: Download = {
    version: file.hash,
    open: async () => ({
      size: file.size,
      body: Readable.from(readBlobChunks(services.database, file), { objectMode: false }),
      warnings: [],
    }),
  };
  if (!file.documentId) return asUploaded;
  const copy = await copyDocument(services, file.documentId);
  const exported = await exportCopy(services, file.path, copy);
  const version = fileVersion(file, hashBytes(copy.source), hashBytes(exported));
  if (version === file.hash) return asUploaded;
  return {
    version,
    async open() {
      const { bytes, warnings } = { bytes: exported, warnings: [] };
      return { size: bytes.length, body: Readable.from([bytes], { objectMode: false }), warnings };
    },
  };
}
