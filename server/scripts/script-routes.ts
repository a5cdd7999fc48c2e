import type * as Y from "yjs";
import { z } from "zod";
import { readDocument } from "../../core/document/read-document.ts";
import { pathOf } from "../../core/document/storage/layout.ts";
import { DEFAULT_DOCUMENT_LIMITS, writeDocument } from "../../core/document/write-document.ts";
import { fileKindOf } from "../../core/formats/project-file.ts";
import { needs } from "../access/permission.ts";
import {
  checkVersion,
  type DocumentRequest,
  EDITS_DOCUMENT,
  READS_DOCUMENT,
  withDocuments,
} from "../documents/open-documents.ts";
import { checkScriptSize } from "../files/check-limits.ts";
import { deleteFile } from "../files/delete-file.ts";
import { toProjectPath } from "../files/project-path.ts";
import { createTextFile } from "../files/put-file.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { DocumentParams, NoContent, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";

const tags = ["Scripts"];
const SCRIPTS = "/projects/:projectId/scripts";
const SCRIPT = "/scripts/:documentId";

const Source = z.string().regex(/^[^\0]*$/, "must not hold a NUL character");
const ScriptEntry = z.object({ id: z.string().describe("Its document's"), path: z.string() });
const Script = ScriptEntry.extend({ source: z.string().describe("With `\\n` line ends") });
type Script = z.infer<typeof Script>;

export function scriptRoutes(app: App, services: Services): void {
  const { database, settings } = services;

  function withScript<Result>(
    request: DocumentRequest<z.infer<typeof DocumentParams>>,
    work: (doc: Y.Doc, script: Script) => Result,
  ): Promise<Result> {
    const { documentId } = request.params;
    return withDocuments(services, request, [documentId], (opened) => {
      const script = presentScript(documentId, opened.doc);
      checkVersion(request, opened, () => script);
      return work(opened.doc, script);
    });
  }

  app.get(
    SCRIPTS,
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List scripts",
        params: ProjectParams,
        querystring: SearchQuery,
        response: { 200: pageOf(ScriptEntry) },
      },
    },
    async ({ params, query }) => {
      const files = await database.file.findMany({
        where: { ...params, documentId: { not: null } },
      });
      const scripts = files
        .filter(({ path }) => fileKindOf(path) === "script" && matchesSearch(query, path))
        .map(({ documentId, path }) => ({ id: documentId!, path }));
      return takePage(scripts, query, ({ path }) => [path]);
    },
  );

  app.post(
    SCRIPTS,
    {
      config: { permission: needs("editor"), isVersioned: true },
      schema: {
        tags,
        summary: "Make a script",
        params: ProjectParams,
        body: z.object({ path: z.string(), source: Source.default("") }),
        response: { 201: Script },
      },
    },
    async (request, reply) => {
      const path = toProjectPath(request.body.path);
      if (fileKindOf(path) !== "script")
        throw new Problem(422, "a script is a .gd, .ts or .cs file");
      const id = (await createTextFile(services, request, path, request.body.source)).documentId!;
      const script = await withDocuments(services, request, [id], ({ doc }) =>
        presentScript(id, doc),
      );
      return reply.status(201).send(script);
    },
  );

  app.get(
    SCRIPT,
    {
      config: READS_DOCUMENT,
      schema: { tags, summary: "Read a script", params: DocumentParams, response: { 200: Script } },
    },
    (request) => withScript(request, (_doc, script) => script),
  );

  app.patch(
    SCRIPT,
    {
      config: EDITS_DOCUMENT,
      schema: {
        tags,
        summary: "Replace a script's source",
        params: DocumentParams,
        body: z.object({ source: Source }),
        response: { 200: Script },
      },
    },
    (request) =>
      withScript(request, (doc, { id, path }) => {
        const text = request.body.source.replaceAll("\r\n", "\n").toWellFormed();
        checkScriptSize(path, Buffer.byteLength(text), settings.limits);
        writeDocument(doc, path, { kind: "script", text }, DEFAULT_DOCUMENT_LIMITS);
        return presentScript(id, doc);
      }),
  );

  app.delete(
    SCRIPT,
    {
      config: { permission: EDITS_DOCUMENT.permission },
      schema: {
        tags,
        summary: "Delete a script",
        params: DocumentParams,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      const documentId = await withScript(request, (_doc, { id }) => id);
      await deleteFile(
        services,
        await database.file.findUniqueOrThrow({ where: { documentId } }),
        {},
      );
      return reply.status(204).send();
    },
  );
}

function presentScript(id: string, doc: Y.Doc): Script {
  const content = readDocument(doc);
  if (content.kind !== "script") throw new Problem(404, "this document is not a script");
  return { id, path: pathOf(doc), source: content.text };
}
