import type { FastifyReply } from "fastify";
import { z } from "zod";
import { pathOf } from "../../core/document/storage/layout.ts";
import { fileStemOf } from "../../core/formats/project-file.ts";
import { EXPORT_FORMATS, exportAnimations } from "../../core/preview/export/export-animations.ts";
import type { DocumentRequest } from "../documents/open-documents.ts";
import { withWarnings } from "../files/raw-bodies.ts";
import { readStoredProject } from "../files/stored-project.ts";
import type { App } from "../http/route.ts";
import { asDownload } from "../http/security-headers.ts";
import type { Services } from "../services.ts";
import { locateClip, READS_LIBRARY, withLibrary } from "./open-library.ts";
import { AnimationParams, LibraryParams } from "./schemas.ts";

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
    const { path, libraryId } = await withLibrary(services, request, (doc, { id }) => ({
      path: pathOf(doc),
      libraryId: id,
    }));
    const read = readStoredProject(services, request.access.projectId);
    const { bytes, warnings } = await exportAnimations({
      path,
      read,
      format,
      libraryId,
      animation,
    });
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
