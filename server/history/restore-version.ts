import { buffer } from "node:stream/consumers";
import { writeDocument } from "../../core/document/write-document.ts";
import type { File, Version } from "../database/generated/client.ts";
import { readBlob } from "../files/blobs.ts";
import { putFile } from "../files/put-file.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { queueEvents } from "../webhooks/queue-deliveries.ts";
import { changeAfterVersion } from "./change-after-version.ts";
import { contentOf } from "./compare-states.ts";
import { downloadVersion, stateOfVersion } from "./open-version.ts";
import { type Occasion, recordVersion, type VersionRecord } from "./record-version.ts";

type Restoring = Occasion & { readonly authorId: string };

/** Makes a file what it was, byte for byte, as a new edit. Gives the version that this makes. */
export async function restoreVersion(
  services: Services,
  version: Version,
  authorId: string,
): Promise<VersionRecord> {
  const { id, projectId, fileId, documentId, name, number } = version;
  const file = await services.database.file.findUnique({ where: { id: fileId } });
  if (!file) throw new Problem(409, "the file has been deleted: recover it first");
  const occasion = { cause: "restore", authorId, note: name ?? `version ${number}` } as const;
  const restored =
    documentId && documentId === file.documentId
      ? await rewriteDocument(services, { ...file, documentId }, version, occasion)
      : await uploadAgain(services, file, version, occasion);
  services.events.publish(projectId, { type: "versions", action: "restored", versionId: id });
  return restored;
}

/** Keys get their old ids back, and with them their comments. */
async function rewriteDocument(
  services: Services,
  file: File & { readonly documentId: string },
  version: Version,
  occasion: Restoring,
): Promise<VersionRecord> {
  const { database, events, settings } = services;
  const { id, projectId, path } = file;
  const { hash, sourceHash } = version;
  const source = await readBlob(database, { projectId, hash: sourceHash! });
  const content = contentOf(await stateOfVersion(version));
  await changeAfterVersion(services, file, occasion.authorId, (room) => {
    writeDocument(room.doc, path, content, { maxKeys: settings.limits.documentKeys });
    room.replaceSource(sourceHash!, source);
  });
  const { size } = await database.blob.findUniqueOrThrow({
    where: { projectId_hash: { projectId, hash } },
  });
  const event = { type: "files", action: "replaced", path } as const;
  const restored = await database.$transaction(async (queries) => {
    await queueEvents(services, queries, projectId, [event]);
    return queries.file.update({ where: { id }, data: { hash, size } });
  });
  events.publish(projectId, event);
  return recordVersion(services, restored, occasion);
}

async function uploadAgain(
  services: Services,
  { id, projectId, path }: File,
  version: Version,
  { authorId: userId, cause, note }: Restoring,
): Promise<VersionRecord> {
  const { database } = services;
  const { body } = await (await downloadVersion(services, version)).open();
  const { action } = await putFile(services, {
    projectId,
    path,
    userId,
    bytes: await buffer(body),
  });
  const latest = await database.version.findFirstOrThrow({
    where: { fileId: id },
    orderBy: { number: "desc" },
  });
  if (action === "unchanged") return latest;
  return database.version.update({ where: { id: latest.id }, data: { cause, note } });
}
