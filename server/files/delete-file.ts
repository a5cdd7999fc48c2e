import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { File } from "../database/generated/client.ts";
import type { Services } from "../services.ts";
import { hashBytes } from "./blobs.ts";
import { checkPreconditions, type Preconditions } from "./preconditions.ts";
import { exportRoom } from "./stored-project.ts";

/** Takes a file out of its project, and sends its editors away. Its content stays in the database. */
export async function deleteFile(
  { database, rooms, events }: Services,
  { id, projectId, path, hash, documentId }: File,
  conditions: Preconditions,
): Promise<void> {
  if (documentId) {
    await rooms.use(documentId, (room) =>
      checkPreconditions(conditions, () => hashBytes(exportRoom(room, path))),
    );
  } else checkPreconditions(conditions, () => hash);

  await database.$transaction(async (queries) => {
    await queries.file.delete({ where: { projectId_path: { projectId, path }, hash } });
    await queries.deletedFile.create({ data: { id, projectId, path, hash, documentId } });
  });
  if (documentId) await rooms.evict(documentId, CloseCode.deleted, "the file has been deleted");
  events.publish(projectId, { type: "files", action: "deleted", path });
}
