import { randomUUID } from "node:crypto";
import * as Y from "yjs";
import { mergeUpload, replaceContent } from "../../core/document/merge-upload.ts";
import { type DocumentContent, writeDocument } from "../../core/document/write-document.ts";
import { isUniqueViolation } from "../database/database.ts";
import type { File } from "../database/generated/client.ts";
import {
  type LibrarySummary,
  summarizeLibraries,
  writeLibraryIndex,
} from "../libraries/library-index.ts";
import type { Services } from "../services.ts";
import { hashBytes, storeBlob } from "./blobs.ts";
import { checkUpload, type Upload } from "./check-upload.ts";
import { checkPreconditions, namesVersion, type Preconditions } from "./preconditions.ts";
import { exportRoom, findFile } from "./stored-project.ts";

export interface FileWrite extends Upload {
  readonly userId: string;
  readonly conditions: Preconditions;
}

export interface PutResult {
  readonly documentId: string | null;
  readonly libraries: LibrarySummary[];
  readonly warnings: string[];
  /** Of the file as it now stands, which after a merge is not what was sent. */
  readonly hash: string;
}

type HashedWrite = FileWrite & { readonly hash: string };

/** Stores a new file, replaces a blob, or merges into a document. Resolves once it has committed. */
export async function putFile(services: Services, upload: FileWrite): Promise<PutResult> {
  const { content, warnings } = await checkUpload(services, upload);
  const write = { ...upload, hash: hashBytes(upload.bytes) };
  let result: PutResult | undefined;
  // A write gives nothing when another writer got to the same path first.
  while (!result) {
    const file = await findFile(services.database, write.projectId, write.path);
    if (!file) result = await createFile(services, write, content);
    else if (file.documentId) result = await mergeIntoDocument(services, write, file.documentId);
    else result = await replaceBlob(services, write, file);
  }
  services.events.publish(write.projectId, { type: "files", action: "replaced", path: write.path });
  return { ...result, warnings: [...new Set([...warnings, ...result.warnings])] };
}

/** The file's row commits with its seeded document, and only one row can have the path (D4). */
async function createFile(
  { database, settings }: Services,
  write: HashedWrite,
  content: DocumentContent | undefined,
): Promise<PutResult | undefined> {
  const { projectId, path, bytes, hash } = write;
  checkPreconditions(write.conditions);
  const doc = new Y.Doc();
  if (content) writeDocument(doc, path, content, { maxKeys: settings.limits.documentKeys });
  const documentId = content ? randomUUID() : null;
  const libraries = documentId ? summarizeLibraries(documentId, doc) : [];
  try {
    await database.$transaction(async (queries) => {
      await storeBlob(queries, write, bytes);
      if (documentId) {
        const state = Y.encodeStateAsUpdate(doc) as Uint8Array<ArrayBuffer>;
        const snapshot = { create: { sequence: 0, state } };
        await queries.document.create({
          data: { id: documentId, projectId, sourceHash: hash, snapshot },
        });
        await writeLibraryIndex(queries, documentId, libraries);
      }
      await queries.file.create({
        data: { projectId, path, hash, size: bytes.length, documentId },
      });
    });
  } catch (error) {
    if (isUniqueViolation(error)) return undefined;
    throw error;
  }
  return { documentId, libraries, warnings: [], hash };
}

async function replaceBlob(
  { database }: Services,
  write: HashedWrite,
  old: File,
): Promise<PutResult | undefined> {
  const { projectId, path, bytes, hash } = write;
  checkPreconditions(write.conditions, () => old.hash);
  const { count } = await database.$transaction(async (queries) => {
    await storeBlob(queries, write, bytes);
    return queries.file.updateMany({
      where: { projectId, path, hash: old.hash },
      data: { hash, size: bytes.length },
    });
  });
  return count === 0 ? undefined : { documentId: null, libraries: [], warnings: [], hash };
}

async function mergeIntoDocument(
  { database, rooms, settings }: Services,
  write: HashedWrite,
  documentId: string,
): Promise<PutResult> {
  const { path, bytes, hash, conditions } = write;
  const limits = { maxKeys: settings.limits.documentKeys };
  const result = await rooms.use(documentId, async (room) => {
    const currentHash = (): string => hashBytes(exportRoom(room, path));
    checkPreconditions(conditions, currentHash);
    await database.$transaction((queries) => storeBlob(queries, write, bytes));

    // Someone may have edited while the blob was stored. From here to the end nobody can.
    checkPreconditions(conditions, currentHash);
    const { warnings } = room.changeAs(write, () =>
      // A writer who has seen the current version means the file exactly as they send it.
      namesVersion(conditions)
        ? replaceContent(room.doc, path, bytes, limits)
        : mergeUpload(room.doc, path, room.sourceBytes, bytes, limits),
    );
    room.replaceSource(hash, bytes);
    const libraries = summarizeLibraries(documentId, room.doc);
    return { documentId, libraries, warnings: [...warnings], hash: currentHash() };
  });
  await database.file.updateMany({ where: { documentId }, data: { hash, size: bytes.length } });
  return result;
}
