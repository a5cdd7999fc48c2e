import { z } from "zod";
import { needs } from "../access/permission.ts";
import { pageOf, SearchQuery } from "../http/paging.ts";
import { listsVersion, toETag } from "../http/preconditions.ts";
import type { App } from "../http/route.ts";
import { NoContent, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { deleteFile } from "./delete-file.ts";
import { downloadFile, sendDownload } from "./download-file.ts";
import { FileEntry, listFiles } from "./list-files.ts";
import { toProjectPath } from "./project-path.ts";
import { putFile, UploadResult } from "./put-file.ts";
import { acceptRawBodies, BINARY, bytesOf, RawBody, UPLOADS, UploadQuery } from "./raw-bodies.ts";
import { requireFile } from "./stored-project.ts";

const tags = ["Files"];
const FILE_URL = "/projects/:projectId/files/*";

const FileParams = ProjectParams.extend({ "*": z.string().describe("From res://") });
const Base = z
  .hash("sha256")
  .describe("The `hash` of the earlier upload that this one was made from");

export function fileRoutes(app: App, services: Services): void {
  const { database, settings } = services;
  acceptRawBodies(app);

  app.get(
    "/projects/:projectId/files",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List files",
        params: ProjectParams,
        querystring: SearchQuery,
        response: { 200: pageOf(FileEntry) },
      },
    },
    ({ params, query }) => listFiles(database, params.projectId, query),
  );

  app.put(
    FILE_URL,
    {
      config: UPLOADS,
      bodyLimit: settings.limits.uploadBytes,
      schema: {
        tags,
        summary: "Upload a file as raw bytes",
        description:
          "An upload over a document merges with its edits; with `If-Match` it replaces them.",
        consumes: [BINARY],
        params: FileParams,
        querystring: UploadQuery.extend({ base: Base.optional() }),
        body: RawBody,
        response: { 200: UploadResult },
      },
    },
    async ({ params, query, body, caller, headers }, reply) => {
      const result = await putFile(services, {
        projectId: params.projectId,
        path: toProjectPath(params["*"]),
        bytes: bytesOf(body),
        userId: caller.user.id,
        conditions: headers,
        base: query.base,
        isDryRun: query.dryRun,
      });
      if (!query.dryRun) reply.header("etag", toETag(result.version));
      return result;
    },
  );

  app.get(
    FILE_URL,
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "Download a file as it now stands, with an ETag",
        params: FileParams,
      },
    },
    async ({ params, headers }, reply) => {
      const file = await requireFile(database, params.projectId, params["*"]);
      const download = await downloadFile(services, file);
      reply.header("etag", toETag(download.version)).header("cache-control", "private, no-cache");
      if (listsVersion(headers["if-none-match"], download.version)) return reply.status(304).send();
      return sendDownload(reply, file.path, download);
    },
  );

  app.delete(
    FILE_URL,
    {
      config: { permission: needs("editor") },
      schema: { tags, summary: "Delete a file", params: FileParams, response: { 204: NoContent } },
    },
    async ({ params, headers }, reply) => {
      await deleteFile(
        services,
        await requireFile(database, params.projectId, params["*"]),
        headers,
      );
      return reply.status(204).send();
    },
  );
}
