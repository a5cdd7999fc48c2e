import { z } from "zod";
import { needs } from "../access/permission.ts";
import { isUniqueViolation } from "../database/database.ts";
import { PageQuery, pageOf, takePage } from "../http/paging.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { ProjectParams, Timestamp } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { queueEvents } from "../webhooks/queue-deliveries.ts";

const tags = ["History"];

const RecoveredFile = z.object({
  id: z.string(),
  path: z.string(),
  documentId: z.string().nullable(),
});

export function deletedFileRoutes(app: App, services: Services): void {
  const { database, events } = services;

  app.get(
    "/projects/:projectId/deleted-files",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List deleted files, newest first",
        params: ProjectParams,
        querystring: PageQuery,
        response: { 200: pageOf(RecoveredFile.extend({ deletedAt: Timestamp })) },
      },
    },
    async ({ params, query }) => {
      const files = await database.deletedFile.findMany({ where: params });
      return takePage(files, query, ({ deletedAt, id }) => [-deletedAt.getTime(), id]);
    },
  );

  app.post(
    "/projects/:projectId/deleted-files/:fileId/recover",
    {
      config: { permission: needs("editor") },
      schema: {
        tags,
        summary: "Bring a deleted file back, with its edits, versions and comments",
        params: ProjectParams.extend({ fileId: z.string() }),
        response: { 200: RecoveredFile },
      },
    },
    async ({ params: { projectId, fileId: id } }) => {
      const { file, event } = await database.$transaction(async (queries) => {
        const { deletedAt: _deletedAt, ...kept } = await queries.deletedFile.delete({
          where: { id, projectId },
        });
        const event = { type: "files", action: "created", path: kept.path } as const;
        await queueEvents(services, queries, projectId, [event]);
        try {
          return { file: await queries.file.create({ data: kept }), event };
        } catch (error) {
          if (!isUniqueViolation(error)) throw error;
          throw new Problem(409, `another file is at ${kept.path} now: move or delete it first`);
        }
      });
      events.publish(projectId, event);
      return file;
    },
  );
}
