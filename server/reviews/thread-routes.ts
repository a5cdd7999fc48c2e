import { z } from "zod";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { needs } from "../access/permission.ts";
import type { Prisma } from "../database/generated/client.ts";
import { type Page, PageQuery, pageOf, takePage } from "../http/paging.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { NoContent, ProjectParams } from "../http/schemas.ts";
import { locateClip, projectOfLibrary, READS_LIBRARY } from "../libraries/open-library.ts";
import { AnimationParams } from "../libraries/schemas.ts";
import type { Services } from "../services.ts";
import { locatePins } from "./locate.ts";
import { NewThread, Thread } from "./schemas.ts";
import {
  checkMayDelete,
  presentThreads,
  READS_THREAD,
  readThread,
  WITH_COMMENTS,
  WRITES_THREAD,
} from "./threads.ts";

const tags = ["Review"];
const CLIP_THREADS = "/libraries/:libraryId/animations/:name/threads";
const params = z.object({ threadId: z.string() });

export function threadRoutes(app: App, services: Services): void {
  const { database, rooms, events } = services;

  /** A draft shows its file's threads as well as its own, at the places that they have in it. */
  async function listThreads(
    where: Prisma.ThreadWhereInput,
    documentId: string | undefined,
    page: PageQuery,
  ): Promise<Page<z.infer<typeof Thread>>> {
    const draft = await database.draft.findUnique({
      where: { documentId: documentId ?? "" },
      select: { projectId: true, originId: true },
    });
    const shown = [documentId ?? [], draft?.originId ?? []].flat();
    const rows = await database.thread.findMany({
      where: { ...where, documentId: documentId === undefined ? undefined : { in: shown } },
      include: WITH_COMMENTS,
    });
    const { items, nextCursor } = takePage(rows, page, (row) => [row.createdAt.getTime(), row.id]);
    const placed = items.map((row) => ({ ...row, documentId: documentId ?? row.documentId }));
    return { items: await presentThreads(services, placed), nextCursor };
  }

  app.get(
    "/projects/:projectId/threads",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List comment threads, oldest first",
        params: ProjectParams,
        querystring: PageQuery.extend({
          documentId: z.string().optional(),
          resolved: z.stringbool().optional(),
        }),
        response: { 200: pageOf(Thread) },
      },
    },
    ({ params: { projectId }, query: { documentId, resolved, ...page } }) => {
      const filter = resolved === undefined ? {} : { resolvedAt: resolved ? { not: null } : null };
      return listThreads({ projectId, ...filter }, documentId, page);
    },
  );

  app.get(
    CLIP_THREADS,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "List an animation's threads, oldest first",
        params: AnimationParams,
        querystring: PageQuery,
        response: { 200: pageOf(Thread) },
      },
    },
    async (request) => {
      const { documentId, clipId } = await locateClip(services, request);
      return listThreads({ clipId }, documentId, request.query);
    },
  );

  app.post(
    CLIP_THREADS,
    {
      config: { permission: needs("commenter", projectOfLibrary) },
      schema: {
        tags,
        summary: "Start a thread on an animation, a time, a range, a track or a key",
        params: AnimationParams,
        body: NewThread,
        response: { 201: Thread },
      },
    },
    async (request, reply) => {
      const { text, ...place } = request.body;
      const pin = { ...place, ...(await locateClip(services, request)) };
      const { keyTime, trackPath, isDetached } = (await locatePins(rooms, [pin]))(pin);
      if (isDetached) {
        const absent = trackPath === undefined ? `track "${pin.trackId}"` : `key "${pin.keyId}"`;
        throw new Problem(404, `the animation has no ${absent}`);
      }
      const { projectId } = request.access;
      const { id: threadId } = await database.thread.create({
        data: {
          ...pin,
          projectId,
          time: keyTime === undefined ? pin.time : shortestFloat32(keyTime),
          comments: { create: { text, authorId: request.caller.user.id } },
        },
      });
      events.publish(projectId, { type: "threads", action: "created", threadId });
      return reply.status(201).send(await readThread(services, threadId));
    },
  );

  app.get(
    "/threads/:threadId",
    {
      config: READS_THREAD,
      schema: { tags, summary: "Get a thread", params, response: { 200: Thread } },
    },
    ({ params }) => readThread(services, params.threadId),
  );

  app.patch(
    "/threads/:threadId",
    {
      config: WRITES_THREAD,
      schema: {
        tags,
        summary: "Resolve a thread, or open it again",
        params,
        body: z.object({ resolved: z.boolean() }),
        response: { 200: Thread },
      },
    },
    async ({ params: { threadId }, body: { resolved }, caller, access }) => {
      await database.thread.update({
        where: { id: threadId },
        data: resolved
          ? { resolvedAt: new Date(), resolverId: caller.user.id }
          : { resolvedAt: null, resolverId: null },
      });
      const action = resolved ? "resolved" : "reopened";
      events.publish(access.projectId, { type: "threads", action, threadId });
      return readThread(services, threadId);
    },
  );

  app.delete(
    "/threads/:threadId",
    {
      config: WRITES_THREAD,
      schema: { tags, summary: "Delete a thread", params, response: { 204: NoContent } },
    },
    async (request, reply) => {
      const { threadId } = request.params;
      checkMayDelete(request, await database.comment.findMany({ where: { threadId } }));
      await database.thread.delete({ where: { id: threadId } });
      events.publish(request.access.projectId, { type: "threads", action: "deleted", threadId });
      return reply.status(204).send();
    },
  );
}
