import type * as Y from "yjs";
import type { z } from "zod";
import { NotFoundError } from "../../core/document/errors.ts";
import {
  type Library,
  type LibraryAnimation,
  listLibraries,
} from "../../core/document/list-libraries.ts";
import { findLibrary } from "../../core/document/operations/attach-libraries.ts";
import { findClip } from "../../core/document/operations/find.ts";
import { type FindProject, needs } from "../access/permission.ts";
import {
  checkVersion,
  type DocumentRequest,
  IN_DOCUMENTS,
  type OpenDocument,
  withDocuments,
} from "../documents/open-documents.ts";
import { findFile } from "../files/stored-project.ts";
import type { Services } from "../services.ts";
import { projectOfDocument } from "../sync/sync-routes.ts";
import { splitLibraryId } from "./library-index.ts";
import {
  presentAnimation,
  presentKeyAt,
  presentLibrary,
  presentMarkerNamed,
  presentTrackAt,
} from "./present.ts";
import type { AnimationParams, LibraryParams } from "./schemas.ts";

type ClipParams = z.infer<typeof AnimationParams> & {
  readonly trackId?: string;
  readonly keyId?: string;
  readonly markerName?: string;
};

/** Where an animation is listed, which need not be the file that holds it. */
interface Listing {
  readonly doc: Y.Doc;
  readonly libraryId: string;
}

export const projectOfLibrary: FindProject = ({ libraryId = "" }, database) =>
  projectOfDocument(splitLibraryId(libraryId), database);

export const READS_LIBRARY = { ...IN_DOCUMENTS, permission: needs("viewer", projectOfLibrary) };
export const EDITS_LIBRARY = { ...IN_DOCUMENTS, permission: needs("editor", projectOfLibrary) };

/** Runs `work` as one change by the caller, and resolves once that has committed. */
export function withLibrary<Result>(
  services: Services,
  request: DocumentRequest<z.infer<typeof LibraryParams>>,
  work: (doc: Y.Doc, library: Library) => Result,
): Promise<Result> {
  const { documentId, sectionId } = splitLibraryId(request.params.libraryId);
  return withDocuments(services, request, [documentId], (opened) => {
    const library = findLibrary(opened.doc, sectionId);
    checkVersion(request, opened, () => presentLibrary(documentId, opened.doc, library));
    return work(opened.doc, library);
  });
}

/** The same for one animation, whether it is in its library's file or in one of its own. */
export async function withClip<Result>(
  services: Services,
  request: DocumentRequest<ClipParams>,
  work: (doc: Y.Doc, clipId: string, listing: Listing) => Result,
): Promise<Result> {
  const { documentId, sectionId: libraryId } = splitLibraryId(request.params.libraryId);
  const run = (holder: OpenDocument, clipId: string, { doc }: OpenDocument): Result => {
    checkVersion(request, holder, ...answersAbout(holder.doc, clipId, request.params));
    return work(holder.doc, clipId, { doc, libraryId });
  };
  const outcome = await withDocuments(services, request, [documentId], (opened) => {
    const animation = findAnimation(opened.doc, request.params);
    return animation.clipId === undefined
      ? animation
      : { result: run(opened, animation.clipId, opened) };
  });
  if ("result" in outcome) return outcome.result;

  const own = await locateOwnFile(services, request, outcome);
  return withDocuments(services, request, [own.documentId, documentId], (holder, lister) =>
    run(holder, own.clipId, lister),
  );
}

/** The document that holds an animation, and its id there. */
export async function locateClip(
  services: Services,
  request: DocumentRequest<z.infer<typeof AnimationParams>>,
): Promise<{ documentId: string; clipId: string }> {
  const { documentId } = splitLibraryId(request.params.libraryId);
  const animation = await withDocuments(services, request, [documentId], ({ doc }) =>
    findAnimation(doc, request.params),
  );
  if (animation.clipId === undefined) return locateOwnFile(services, request, animation);
  return { documentId, clipId: animation.clipId };
}

function findAnimation(doc: Y.Doc, { libraryId, name }: ClipParams): LibraryAnimation {
  const { animations } = findLibrary(doc, splitLibraryId(libraryId).sectionId);
  const animation = animations.find((other) => other.name === name);
  if (!animation) throw new NotFoundError(`the library has no animation named "${name}"`);
  return animation;
}

async function locateOwnFile(
  services: Services,
  request: DocumentRequest,
  { name, externalPath = "" }: { readonly name: string; readonly externalPath?: string },
): Promise<{ documentId: string; clipId: string }> {
  const { documentId } =
    (await findFile(services.database, request.access.projectId, externalPath)) ?? {};
  if (documentId) {
    const lone = await withDocuments(services, request, [documentId], ({ doc }) =>
      listLibraries(doc).find(({ id, animations }) => animations[0]?.clipId === id),
    );
    if (lone) return { documentId, clipId: lone.id };
  }
  throw new NotFoundError(
    `"${name}" is kept in res://${externalPath}, which is missing or not an Animation`,
  );
}

/** What the URL names, then each thing that holds it. */
function answersAbout(doc: Y.Doc, clipId: string, params: ClipParams): (() => unknown)[] {
  const { name, trackId, keyId, markerName } = params;
  const answers: (() => unknown)[] = [() => presentAnimation(name, findClip(doc, clipId).clip)];
  if (markerName) answers.unshift(() => presentMarkerNamed(doc, clipId, markerName));
  if (trackId) answers.unshift(() => presentTrackAt(doc, { clipId, trackId }));
  if (trackId && keyId) answers.unshift(() => presentKeyAt(doc, { clipId, trackId, keyId }));
  return answers;
}
