import { basename } from "node:path/posix";
import { Readable } from "node:stream";
import { z } from "zod";
import { fileKindOf } from "../../core/formats/project-file.ts";
import { needs } from "../access/permission.ts";
import type { Database } from "../database/database.ts";
import type { File } from "../database/generated/client.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { listOf, NoContent, ProjectParams, Timestamp } from "../http/schemas.ts";
import { asDownload } from "../http/security-headers.ts";
import { LibrarySummary } from "../libraries/library-index.ts";
import type { Services } from "../services.ts";
import { hashBytes, readBlobChunks } from "./blobs.ts";
import { deleteFile } from "./delete-file.ts";
import { listsHash, toETag } from "./preconditions.ts";
import { toProjectPath } from "./project-path.ts";
import { putFile } from "./put-file.ts";
import { exportRoom, findFile } from "./stored-project.ts";

interface Download {
  readonly hash: string;
  readonly size: number;
  readonly body: () => Uint8Array | Readable;
}

const tags = ["Files"];
const FILE_URL = "/projects/:projectId/files/*";

const FileParams = ProjectParams.extend({ "*": z.string().describe("From res://") });
const FileEntry = z.object({
  path: z.string(),
  kind: z.enum(["godot", "script", "blob"]),
  documentId: z.string().nullable().describe("Null for a blob"),
  size: z.int().describe("Of the last upload"),
  hash: z.string().describe("The SHA-256 of the last upload"),
  updatedAt: Timestamp.describe("The time of the last upload"),
});
const UploadResult = z.object({
  documentId: z.string().nullable(),
  libraries: z.array(LibrarySummary),
  warnings: z.array(z.string()),
});

export function fileRoutes(app: App, services: Services): void {
  const { database, settings } = services;
  // Whatever a client calls its bytes, even JSON or a form, they are the file.
  app.addHook("onRequest", async ({ headers }) => {
    headers["content-type"] = "application/octet-stream";
  });
  app.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));

  app.get(
    "/projects/:projectId/files",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List files",
        params: ProjectParams,
        response: { 200: listOf(FileEntry) },
      },
    },
    async ({ params }) => {
      const files = await database.file.findMany({ where: params, orderBy: { path: "asc" } });
      return { items: files.map((file) => ({ ...file, kind: fileKindOf(file.path) })) };
    },
  );

  app.put(
    FILE_URL,
    {
      config: { permission: needs("editor"), bodyLimitSetting: "INBETWEEN_MAX_UPLOAD_MB" },
      bodyLimit: settings.limits.uploadBytes,
      schema: {
        tags,
        summary: "Upload a file as raw bytes",
        description:
          "An upload over a document merges with its edits; with `If-Match` it replaces them.",
        consumes: ["application/octet-stream"],
        params: FileParams,
        body: z.unknown().meta({ type: "string", format: "binary" }),
        response: { 200: UploadResult },
      },
    },
    async ({ params, body, caller, headers }, reply) => {
      const result = await putFile(services, {
        projectId: params.projectId,
        path: toProjectPath(params["*"]),
        bytes: body instanceof Uint8Array ? body : new Uint8Array(),
        userId: caller.user.id,
        conditions: headers,
      });
      return reply.header("etag", toETag(result.hash)).send(result);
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
      const file = await requireFile(database, params);
      const { hash, size, body } = await openDownload(services, file);
      reply.header("etag", toETag(hash)).header("cache-control", "private, no-cache");
      if (listsHash(headers["if-none-match"], hash)) return reply.status(304).send();
      return asDownload(reply, basename(file.path)).header("content-length", size).send(body());
    },
  );

  app.delete(
    FILE_URL,
    {
      config: { permission: needs("editor") },
      schema: { tags, summary: "Delete a file", params: FileParams, response: { 204: NoContent } },
    },
    async ({ params, headers }, reply) => {
      await deleteFile(services, await requireFile(database, params), headers);
      return reply.status(204).send();
    },
  );
}

async function requireFile(database: Database, params: z.infer<typeof FileParams>): Promise<File> {
  const path = toProjectPath(params["*"]);
  const file = await findFile(database, params.projectId, path);
  if (!file) throw new Problem(404, `the project has no file ${path}`);
  return file;
}

async function openDownload({ database, rooms }: Services, file: File): Promise<Download> {
  if (!file.documentId) {
    const body = (): Readable =>
      Readable.from(readBlobChunks(database, file), { objectMode: false });
    return { hash: file.hash, size: file.size, body };
  }
  const bytes = await rooms.use(file.documentId, (room) => exportRoom(room, file.path));
  return { hash: hashBytes(bytes), size: bytes.length, body: () => bytes };
}
