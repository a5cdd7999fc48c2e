import { needs } from "../access/permission.ts";
import type { App } from "../http/route.ts";
import { listOf, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import {
  LibraryEntry,
  listProjectLibraries,
  splitLibraryId,
  summarizeLibrary,
} from "./library-index.ts";
import { READS_LIBRARY, withLibrary } from "./open-library.ts";
import { LibraryParams } from "./schemas.ts";

const tags = ["Libraries"];

export function libraryRoutes(app: App, services: Services): void {
  app.get(
    "/projects/:projectId/libraries",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List the animation libraries of all files",
        params: ProjectParams,
        response: { 200: listOf(LibraryEntry) },
      },
    },
    async ({ params }) => ({ items: await listProjectLibraries(services, params.projectId) }),
  );

  app.get(
    "/libraries/:libraryId",
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "Read a library",
        params: LibraryParams,
        response: { 200: LibraryEntry },
      },
    },
    async (request) => {
      const { documentId } = splitLibraryId(request.params.libraryId);
      const { path } = await services.database.file.findUniqueOrThrow({ where: { documentId } });
      return withLibrary(services, request, (_doc, library) => ({
        ...summarizeLibrary(documentId, library),
        documentId,
        path,
      }));
    },
  );
}
