import { exportDocument } from "../../core/document/export-document.ts";
import { readDocument } from "../../core/document/read-document.ts";
import type { ReadProjectFile } from "../../core/formats/project-file.ts";
import type { Queries } from "../database/database.ts";
import type { File } from "../database/generated/client.ts";
import type { Services } from "../services.ts";
import type { Room } from "../sync/room.ts";
import { readBlob } from "./blobs.ts";

export async function findFile(
  queries: Queries,
  projectId: string,
  path: string,
): Promise<File | undefined> {
  // A scene may refer to any text at all, and Postgres refuses to compare this character.
  if (path.includes("\0")) return undefined;
  const file = await queries.file.findUnique({ where: { projectId_path: { projectId, path } } });
  return file ?? undefined;
}

/** Reads each file as it stands at the time of the call, with everyone's saved edits. */
export function readStoredProject(
  { database, rooms }: Services,
  projectId: string,
): ReadProjectFile {
  return async (path) => {
    const file = await findFile(database, projectId, path);
    if (!file) return undefined;
    if (file.documentId) return rooms.use(file.documentId, ({ doc }) => readDocument(doc));
    return { kind: "blob", bytes: await readBlob(database, file) };
  };
}

/** The bytes that a download of the room's file gives now. */
export function exportRoom(room: Room, path: string): Uint8Array {
  return exportDocument(room.doc, path, room.sourceBytes);
}
