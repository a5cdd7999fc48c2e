import { z } from "zod";
import {
  createLibrary,
  deleteLibrary,
  findLibrary,
  renameLibrary,
} from "../../core/document/operations/attach-libraries.ts";
import { findSection } from "../../core/document/operations/find.ts";
import { formatLiteral } from "../../core/formats/godot-text/format-value.ts";
import { extensionOf } from "../../core/formats/project-file.ts";
import { needs } from "../access/permission.ts";
import { currentBatch } from "../documents/batch.ts";
import { type DocumentRequest, withDocuments } from "../documents/open-documents.ts";
import { deleteFile } from "../files/delete-file.ts";
import { toProjectPath } from "../files/project-path.ts";
import { createTextFile } from "../files/put-file.ts";
import { requireFile } from "../files/stored-project.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { NoContent, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { LibraryEntry, listProjectLibraries, splitLibraryId } from "./library-index.ts";
import { EDITS_LIBRARY, READS_LIBRARY, withLibrary } from "./open-library.ts";
import { presentLibrary } from "./present.ts";
import { LibraryParams } from "./schemas.ts";

const tags = ["Libraries"];
const LIBRARIES = "/projects/:projectId/libraries";
const LIBRARY = "/libraries/:libraryId";

const Name = z.string().max(1000);
const NewLibrary = z.object({
  path: z.string().describe("A new .tres file, or with `player` a scene that exists"),
  player: z
    .string()
    .optional()
    .describe("The path of the scene's AnimationPlayer or AnimationTree"),
  name: Name.optional(),
});

export function libraryRoutes(app: App, services: Services): void {
  app.get(
    LIBRARIES,
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List the animation libraries of all files",
        params: ProjectParams,
        querystring: SearchQuery,
        response: { 200: pageOf(LibraryEntry) },
      },
    },
    async ({ params, query }) => {
      const libraries = await listProjectLibraries(services, params.projectId);
      const found = libraries.filter(({ name, path }) => matchesSearch(query, name || path));
      return takePage(found, query, ({ path, name, id }) => [path, name, id]);
    },
  );

  app.post(
    LIBRARIES,
    {
      config: { permission: needs("editor"), isVersioned: true },
      schema: {
        tags,
        summary: "Make an empty library, as a file or inside a scene",
        params: ProjectParams,
        body: NewLibrary,
        response: { 201: LibraryEntry },
      },
    },
    async (request, reply) =>
      reply.status(201).send(await addLibrary(services, request, request.body)),
  );

  app.get(
    LIBRARY,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "Read a library",
        params: LibraryParams,
        response: { 200: LibraryEntry },
      },
    },
    (request) => {
      const { documentId } = splitLibraryId(request.params.libraryId);
      return withLibrary(services, request, (doc, library) =>
        presentLibrary(documentId, doc, library),
      );
    },
  );

  app.patch(
    LIBRARY,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Rename a library",
        params: LibraryParams,
        body: z.object({ name: Name }),
        response: { 200: LibraryEntry },
      },
    },
    (request) => {
      const { documentId } = splitLibraryId(request.params.libraryId);
      return withLibrary(services, request, (doc, { id }) => {
        renameLibrary(doc, id, request.body.name);
        return presentLibrary(documentId, doc, findLibrary(doc, id));
      });
    },
  );

  app.delete(
    LIBRARY,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Delete a library, and its file if it is the whole of one",
        params: LibraryParams,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      const isWholeFile = await withLibrary(services, request, (doc, { id }) => {
        if (findSection(doc, id).section.tag === "resource") return true;
        deleteLibrary(doc, id);
        return false;
      });
      if (isWholeFile) {
        if (currentBatch.getStore()) throw new Problem(400, "a batch cannot delete a file");
        const { documentId } = splitLibraryId(request.params.libraryId);
        await deleteFile(
          services,
          await services.database.file.findUniqueOrThrow({ where: { documentId } }),
          {},
        );
      }
      return reply.status(204).send();
    },
  );
}

async function addLibrary(
  services: Services,
  request: DocumentRequest,
  { path: given, player, name = "" }: z.infer<typeof NewLibrary>,
): Promise<LibraryEntry> {
  const path = toProjectPath(given);
  if (player !== undefined) {
    const { documentId } = await requireFile(services.database, request.access.projectId, given);
    if (!documentId) throw new Problem(422, `${path} is not a scene`);
    return withDocuments(services, request, [documentId], ({ doc }) =>
      presentLibrary(documentId, doc, findLibrary(doc, createLibrary(doc, player, name))),
    );
  }
  if (extensionOf(path) !== "tres") {
    throw new Problem(422, "a library of its own is a .tres file; in a scene it needs a `player`");
  }
  const naming = name && `resource_name = ${formatLiteral(name)}\n`;
  const text = `[gd_resource type="AnimationLibrary" format=3]\n\n[resource]\n${naming}`;
  const { documentId, libraries } = await createTextFile(services, request, path, text);
  return { ...libraries[0]!, documentId: documentId!, path };
}
