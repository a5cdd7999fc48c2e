import { readDocument } from "../../core/document/read-document.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { isModelPath, type ReadProjectFile } from "../../core/formats/project-file.ts";
import { type FindByUid, followUids } from "../../core/formats/uids.ts";
import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import type { Queries } from "../database/database.ts";
import type { File } from "../database/generated/client.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { readBlob } from "./blobs.ts";
import { toProjectPath } from "./project-path.ts";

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

/** The file at a path as a user gave it. */
export async function requireFile(
  queries: Queries,
  projectId: string,
  given: string,
): Promise<File> {
  const path = toProjectPath(given);
  const file = await findFile(queries, projectId, path);
  if (!file) throw new Problem(404, `the project has no file ${path}`);
  return file;
}

export function uidFinder(queries: Queries, projectId: string): FindByUid {
  return async (uid, statedPath) => {
    if (uid.includes("\0")) return undefined;
    const files = await queries.file.findMany({
      where: { projectId, uid },
      orderBy: { path: "asc" },
    });
    return (files.find(({ uidPath }) => uidPath === statedPath) ?? files[0])?.uidPath ?? undefined;
  };
}

/** A project as it stands, for whatever plays its scenes. */
export function openStoredProject(services: Services, projectId: string): ScriptProject {
  return {
    read: readStoredProject(services, projectId),
    async listPaths() {
      const files = await services.database.file.findMany({
        where: { projectId },
        select: { path: true },
        orderBy: { path: "asc" },
      });
      return files.map(({ path }) => path);
    },
  };
}

/** Reads each file as it stands at the time of the call, with everyone's saved edits. */
export function readStoredProject(
  { database, rooms }: Services,
  projectId: string,
): ReadProjectFile {
  const read: ReadProjectFile = async (path) => {
    const file = await findFile(database, projectId, path);
    if (!file) return undefined;
    const { documentId } = file;
    if (!documentId) return { kind: "blob", bytes: await readBlob(database, file) };
    if (!isModelPath(path)) return rooms.use(documentId, ({ doc }) => readDocument(doc));
    const clips = await rooms.use(documentId, ({ doc }) => readSections(doc));
    return { kind: "blob", bytes: await readBlob(database, file), clips };
  };
  return followUids(read, uidFinder(database, projectId));
}
