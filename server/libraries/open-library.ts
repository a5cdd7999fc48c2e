import type * as Y from "yjs";
import type { z } from "zod";
import { NotFoundError } from "../../core/document/errors.ts";
import { type Library, listLibraries } from "../../core/document/list-libraries.ts";
import type { Caller } from "../access/caller.ts";
import type { ProjectAccess } from "../access/guard-routes.ts";
import { type FindProject, needs } from "../access/permission.ts";
import { findFile } from "../files/stored-project.ts";
import type { Services } from "../services.ts";
import { projectOfDocument } from "../sync/sync-routes.ts";
import { splitLibraryId } from "./library-index.ts";
import type { AnimationParams, LibraryParams } from "./schemas.ts";

interface Request<Params> {
  readonly params: Params;
  readonly caller: Caller;
  readonly access: ProjectAccess;
}

const projectOfLibrary: FindProject = ({ libraryId = "" }, database) =>
  projectOfDocument(splitLibraryId(libraryId), database);

export const READS_LIBRARY = { permission: needs("viewer", projectOfLibrary) };
export const EDITS_LIBRARY = { permission: needs("editor", projectOfLibrary) };

/** Runs `work` as one change by the caller, and resolves once that has committed. */
export function withLibrary<Result>(
  services: Services,
  { params, caller }: Request<z.infer<typeof LibraryParams>>,
  work: (doc: Y.Doc, library: Library) => Result,
): Promise<Result> {
  const { documentId, sectionId } = splitLibraryId(params.libraryId);
  return withDocument(services, documentId, caller, (doc) => {
    const library = listLibraries(doc).find(({ id }) => id === sectionId);
    if (!library) throw new NotFoundError(`there is no library ${params.libraryId}`);
    return work(doc, library);
  });
}

/** The same for one animation, whether it is in its library's file or in one of its own. */
export async function withClip<Result>(
  services: Services,
  request: Request<z.infer<typeof AnimationParams>>,
  work: (doc: Y.Doc, clipId: string) => Result,
): Promise<Result> {
  const { name } = request.params;
  const outcome = await withLibrary(services, request, (doc, { animations }) => {
    const animation = animations.find((other) => other.name === name);
    if (!animation) throw new NotFoundError(`the library has no animation named "${name}"`);
    return animation.clipId === undefined ? animation : { result: work(doc, animation.clipId) };
  });
  if ("result" in outcome) return outcome.result;

  const { externalPath = "" } = outcome;
  const absent = new NotFoundError(
    `"${name}" is kept in res://${externalPath}, which is missing or not a text Animation`,
  );
  const file = await findFile(services.database, request.access.projectId, externalPath);
  if (!file?.documentId) throw absent;
  return withDocument(services, file.documentId, request.caller, (doc) => {
    const lone = listLibraries(doc).find(({ id, animations }) => animations[0]?.clipId === id);
    if (!lone) throw absent;
    return work(doc, lone.id);
  });
}

function withDocument<Result>(
  { rooms }: Services,
  documentId: string,
  { user }: Caller,
  work: (doc: Y.Doc) => Result,
): Promise<Result> {
  return rooms.use(documentId, (room) =>
    room.changeAs({ userId: user.id }, () => room.doc.transact(() => work(room.doc))),
  );
}
