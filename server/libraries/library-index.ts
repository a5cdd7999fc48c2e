import type * as Y from "yjs";
import { z } from "zod";
import { type Library, listLibraries } from "../../core/document/list-libraries.ts";
import type { Queries } from "../database/database.ts";
import { storable } from "../database/storable.ts";
import type { Services } from "../services.ts";

export const LibrarySummary = z.object({
  id: z.string(),
  name: z.string(),
  animations: z.array(z.string()),
});
export type LibrarySummary = z.infer<typeof LibrarySummary>;

export const LibraryEntry = LibrarySummary.extend({ documentId: z.string(), path: z.string() });
export type LibraryEntry = z.infer<typeof LibraryEntry>;

/** Well under what a Postgres index can hold; the product's own ids are far shorter. */
const MAX_ID_LENGTH = 256;

export function summarizeLibrary(documentId: string, library: Library): LibrarySummary {
  return {
    id: `${documentId}.${library.id}`,
    name: library.name,
    animations: library.animations.map(({ name }) => name),
  };
}

export function summarizeLibraries(documentId: string, doc: Y.Doc): LibrarySummary[] {
  return listLibraries(doc).map((library) => summarizeLibrary(documentId, library));
}

/** The inverse of the id that `summarizeLibrary` gives. */
export function splitLibraryId(id: string): { documentId: string; sectionId: string } {
  const [documentId = "", ...rest] = id.split(".");
  return { documentId, sectionId: rest.join(".") };
}

export async function writeLibraryIndex(
  queries: Queries,
  documentId: string,
  summaries: readonly LibrarySummary[],
): Promise<void> {
  const libraries = summaries.filter(({ id }) => id.length <= MAX_ID_LENGTH && id === storable(id));
  await queries.library.deleteMany({ where: { documentId } });
  if (libraries.length === 0) return;
  await queries.library.createMany({
    data: libraries.map(({ id, name }, position) => ({
      id,
      documentId,
      position,
      name: storable(name),
    })),
  });
  await queries.animation.createMany({
    data: libraries.flatMap(({ id: libraryId, animations }) =>
      animations.map((name, position) => ({ libraryId, position, name: storable(name) })),
    ),
  });
}

/** Edits never wait for the index: a listing first catches up on the documents that have changed. */
export async function listProjectLibraries(
  services: Services,
  projectId: string,
): Promise<LibraryEntry[]> {
  const { document, library } = services.database;
  const stale = await document.findMany({
    where: { file: { projectId }, indexedSequence: { lt: document.fields.sequence } },
  });
  for (const { id } of stale) await reindex(services, id);

  const rows = await library.findMany({
    where: { document: { file: { projectId } } },
    include: { animations: { orderBy: { position: "asc" } }, document: { select: { file: true } } },
    orderBy: [{ document: { file: { path: "asc" } } }, { position: "asc" }],
  });
  return rows.flatMap(({ document: { file }, animations, ...row }) =>
    file ? [{ ...row, path: file.path, animations: animations.map(({ name }) => name) }] : [],
  );
}

async function reindex({ rooms, database }: Services, documentId: string): Promise<void> {
  const { sequence, libraries } = await rooms.use(documentId, ({ doc, log }) => ({
    sequence: log.sequence,
    libraries: summarizeLibraries(documentId, doc),
  }));
  await database.$transaction(async (queries) => {
    const { count } = await queries.document.updateMany({
      where: { id: documentId, indexedSequence: { lt: sequence } },
      data: { indexedSequence: sequence },
    });
    if (count > 0) await writeLibraryIndex(queries, documentId, libraries);
  });
}
