import type { FastifyReply } from "fastify";
import { z } from "zod";
import { pathOf } from "../../core/document/storage/layout.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { countKeys } from "../../core/document/write-document.ts";
import { fileStemOf } from "../../core/formats/project-file.ts";
import { EXPORT_FORMATS } from "../../core/preview/export/export-animations.ts";
import type { DocumentRequest } from "../documents/open-documents.ts";
import { withWarnings } from "../files/raw-bodies.ts";
import { findFile, openStoredProject } from "../files/stored-project.ts";
import { inThread } from "../files/threads/in-thread.ts";
import { serveProject } from "../files/threads/project-channel.ts";
import type { App } from "../http/route.ts";
import { asDownload } from "../http/security-headers.ts";
import type { Services } from "../services.ts";
import { locateClip, READS_LIBRARY, withLibrary } from "./open-library.ts";
import { AnimationParams, LibraryParams } from "./schemas.ts";

/** About what a key takes as text. */
const BYTES_PER_KEY = 60;
const tags = ["Exports"];
const config = { permission: READS_LIBRARY.permission };
const description = "The header `Inbetween-Warnings` lists, as JSON, what the format cannot hold.";
const querystring = z.object({ format: z.enum(EXPORT_FORMATS).default("tres") });

type ExportRequest = DocumentRequest<{ libraryId: string; name?: string }> & {
  readonly query: z.infer<typeof querystring>;
};

export function exportRoutes(app: App, services: Services): void {
  async function sendExport(request: ExportRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { name: animation } = request.params;
    const { format } = request.query;
    const { projectId } = request.access;
    const { path, libraryId, keys } = await withLibrary(services, request, (doc, { id }) => ({
      path: pathOf(doc),
      libraryId: id,
      keys: countKeys(readSections(doc)),
    }));
    const file = await findFile(services.database, projectId, path);
    using served = serveProject(openStoredProject(services, projectId));
    const { bytes, warnings } = await inThread(
      "exportAnimations",
      {
        choice: { path, format, libraryId, animation },
        channel: served.name,
        limits: services.settings.limits,
      },
      Math.max(file?.size ?? 0, keys * BYTES_PER_KEY),
    );
    const fileName = `${animation ?? fileStemOf(path)}.${format}`;
    return withWarnings(asDownload(reply, fileName), warnings).send(bytes);
  }

  app.get(
    "/libraries/:libraryId/export",
    {
      config,
      schema: {
        tags,
        summary: "Export a library",
        description,
        params: LibraryParams,
        querystring,
      },
    },
    sendExport,
  );

  app.get(
    "/libraries/:libraryId/animations/:name/export",
    {
      config,
      schema: {
        tags,
        summary: "Export an animation",
        description,
        params: AnimationParams,
        querystring,
      },
    },
    async (request, reply) => {
      await locateClip(services, request);
      return sendExport(request, reply);
    },
  );
}
