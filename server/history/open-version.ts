import { type FindProject, needs } from "../access/permission.ts";
import type { Database } from "../database/database.ts";
import type { Version } from "../database/generated/client.ts";
import { readBlob } from "../files/blobs.ts";
import { type Download, downloadCopy, type StoredFile } from "../files/download-file.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { unpackState } from "./moment.ts";

const projectOfVersion: FindProject = async ({ versionId: id = "" }, database) =>
  (await database.version.findUnique({ where: { id }, select: { projectId: true } }))?.projectId;

export const READS_VERSION = { permission: needs("viewer", projectOfVersion) };
export const EDITS_VERSION = { permission: needs("editor", projectOfVersion) };

export function findVersion(database: Database, id: string): Promise<Version> {
  return database.version.findUniqueOrThrow({ where: { id } });
}

/** The file that a version is of, deleted or not. */
export async function fileOfVersion(
  database: Database,
  { fileId: id }: Version,
): Promise<StoredFile & { documentId: string | null }> {
  const file = await database.file.findUnique({ where: { id } });
  return file ?? database.deletedFile.findUniqueOrThrow({ where: { id } });
}

export function stateOfVersion({ state }: Version): Promise<Uint8Array> {
  if (!state) throw new Problem(422, "this file is not a document: download its versions instead");
  return unpackState(state);
}

/** What a download gave when the version was made. */
export async function downloadVersion(services: Services, version: Version): Promise<Download> {
  const { database } = services;
  const { projectId, hash, sourceHash } = version;
  const { size } = await database.blob.findUniqueOrThrow({
    where: { projectId_hash: { projectId, hash } },
  });
  const file = { ...(await fileOfVersion(database, version)), hash, size };
  if (!sourceHash) return downloadCopy(services, file, undefined);
  const source = await readBlob(database, { projectId, hash: sourceHash });
  const state = await stateOfVersion(version);
  // Any sequence but 0 says that the document may have been edited.
  return downloadCopy(services, file, { source, state, sequence: 1 });
}
