import { isModelPath } from "../../core/formats/project-file.ts";
import type { File } from "../database/generated/client.ts";
import { joinInSteps } from "../large-bytes.ts";
import type { Services } from "../services.ts";
import { encodeState } from "../sync/shared-state.ts";
import { hashBytes, hashInSteps } from "./blobs.ts";
import { inThread } from "./threads/in-thread.ts";
import type { DocumentCopy } from "./threads/read-upload.ts";

export interface StoredCopy extends DocumentCopy {
  /** The last stored update that it holds. */
  readonly sequence: number;
}

export function copyDocument({ rooms }: Services, documentId: string): Promise<StoredCopy> {
  return rooms.use(documentId, async (room) => {
    await room.log.flush();
    const { doc, sourceBytes: source } = room;
    const { sequence } = room.log;
    return { state: await joinInSteps(encodeState(doc)), source, sequence };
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
  return versionOfExport(file, copy, await exportCopy(services, file.path, copy));
}

export async function versionOfExport(
  file: Pick<File, "path" | "hash">,
  { source }: DocumentCopy,
  exported: Uint8Array,
): Promise<string> {
  return fileVersion(file, await hashInSteps(source), await hashInSteps(exported));
}
