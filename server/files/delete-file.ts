import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { File } from "../database/generated/client.ts";
import {
  changedSince,
  checkPreconditions,
  namesVersion,
  type Preconditions,
} from "../http/preconditions.ts";
import type { Services } from "../services.ts";
import { queueEvents } from "../webhooks/queue-deliveries.ts";
import { copyDocument, versionOfCopy } from "./file-version.ts";

/** Takes a file out of its project, and sends its editors away. Its content stays in the database. */
export async function deleteFile(
  services: Services,
  file: File,
  conditions: Preconditions,
): Promise<void> {
  const { database, rooms, events } = services;
  const { updatedAt: _updatedAt, ...kept } = file;
  const { id, projectId, path, hash, documentId } = kept;
  const copy =
    documentId && namesVersion(conditions) ? await copyDocument(services, documentId) : undefined;
  checkPreconditions(conditions, await versionOfCopy(services, file, copy));

  const event = { type: "files", action: "deleted", path } as const;
  await database.$transaction(async (queries) => {
    const document = copy && { sequence: copy.sequence };
    const { count } = await queries.file.deleteMany({ where: { id, hash, document } });
    if (count === 0) throw changedSince();
    await queries.deletedFile.create({ data: kept });
    await queueEvents(services, queries, projectId, [event]);
  });
  if (documentId) await rooms.evict(documentId, CloseCode.deleted, "the file has been deleted");
  events.publish(projectId, event);
}
