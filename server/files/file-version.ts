import * as Y from "yjs";
import { isModelPath } from "../../core/formats/project-file.ts";
import type { File } from "../database/generated/client.ts";
import type { Services } from "../services.ts";
import { hashBytes } from "./blobs.ts";
import { inThread } from "./threads/in-thread.ts";
import type { DocumentCopy } from "./threads/read-upload.ts";

export interface StoredCopy extends DocumentCopy {
  /** The last stored update that it holds. */
  readonly sequence: number;
}

export function copyDocument({ rooms }: Services, documentId: string): Promise<StoredCopy> {
  return rooms.use(documentId, async (room) => {
    await room.log.flush();
    const state = Y.encodeStateAsUpdate(room.doc);
    return { state, source: room.sourceBytes, sequence: room.log.sequence };
  });
}

export async function exportCopy(
  { settings: { limits } }: Services,
  path: string,
  copy: StoredCopy,
): Promise<Uint8Array> {
  // A document that nobody has touched exports byte for byte.
  if (copy.sequence === 0) return copy.source;
  return inThread("exportDocument", { path, copy, limits }, copy.source.length + copy.state.length);
}

/** What a file's ETag holds: the SHA-256 of its download, but for a model whose clips are edited. */
export function fileVersion(
  file: Pick<File, "path" | "hash">,
  sourceHash: string,
  exportHash: string,
): string {
  if (!isModelPath(file.path)) return exportHash;
  return exportHash === sourceHash ? file.hash : hashBytes(Buffer.from(file.hash + exportHash));
}

export async function versionOfCopy(
  services: Services,
  file: File,
  copy: StoredCopy | undefined,
): Promise<string> {
  if (!copy) return file.hash;
  const exported = await exportCopy(services, file.path, copy);
  return fileVersion(file, hashBytes(copy.source), hashBytes(exported));
}
