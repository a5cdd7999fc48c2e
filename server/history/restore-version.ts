import { readDocument } from "../../core/document/read-document.ts";
import { writeDocument } from "../../core/document/write-document.ts";
import type { Version } from "../database/generated/client.ts";
import { readBlob } from "../files/blobs.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { changeBetweenVersions } from "./change-between-versions.ts";
import { documentFrom, unpackState } from "./moment.ts";
import { recordVersion } from "./record-version.ts";

/** Makes a file what it was, byte for byte, as a new edit. Gives the version that this makes. */
export async function restoreVersion(
  services: Services,
  { id, projectId, fileId, number, name, sourceHash: hash, state }: Version,
  authorId: string,
): Promise<Version> {
  const { database, events, settings } = services;
  const file = await database.file.findUnique({ where: { id: fileId } });
  if (!file) throw new Problem(409, "the file has been deleted: recover it first");
  const { documentId, path } = file;
  const source = await readBlob(database, { projectId, hash });
  const occasion = { cause: "restore", authorId, note: name ?? `version ${number}` } as const;

  let restored: Version | undefined;
  if (documentId && state) {
    const content = readDocument(documentFrom(await unpackState(state)));
    restored = await changeBetweenVersions(services, { ...file, documentId }, occasion, (room) => {
      writeDocument(room.doc, path, content, { maxKeys: settings.limits.documentKeys });
      room.replaceSource(hash, source);
    });
  }
  await database.file.update({ where: { id: fileId }, data: { hash, size: source.length } });
  restored ??= await recordVersion(services, { ...file, hash }, occasion);
  events.publish(projectId, { type: "files", action: "replaced", path });
  events.publish(projectId, { type: "versions", action: "restored", versionId: id });
  return restored;
}
