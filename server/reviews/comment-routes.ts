import { z } from "zod";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { Comment, CommentText } from "./schemas.ts";
import { checkMayDelete, WRITES_THREAD } from "./threads.ts";

const tags = ["Review"];
const COMMENT_URL = "/threads/:threadId/comments/:commentId";
const ThreadParams = z.object({ threadId: z.string() });
const params = ThreadParams.extend({ commentId: z.string() });
const body = z.object({ text: CommentText });

export function commentRoutes(app: App, { database, events }: Services): void {
  app.post(
    "/threads/:threadId/comments",
    {
      config: WRITES_THREAD,
      schema: { tags, summary: "Reply", params: ThreadParams, body, response: { 201: Comment } },
    },
    async ({ params: { threadId }, body: { text }, caller: { user }, access }, reply) => {
      const comment = await database.comment.create({
        data: { threadId, text, authorId: user.id },
      });
      const commentId = comment.id;
      events.publish(access.projectId, { type: "comments", action: "added", threadId, commentId });
      return reply.status(201).send({ ...comment, author: user });
    },
  );

  app.patch(
    COMMENT_URL,
    {
      config: WRITES_THREAD,
      schema: {
        tags,
        summary: "Change your own comment",
        params,
        body,
        response: { 200: Comment },
      },
    },
    async ({ params, body: { text }, caller: { user }, access }) => {
      const where = { id: params.commentId, threadId: params.threadId };
      const { authorId } = await database.comment.findUniqueOrThrow({ where });
      if (authorId !== user.id) throw new Problem(403, "only its author may change a comment");
      const comment = await database.comment.update({
        where,
        data: { text, editedAt: new Date() },
      });
      events.publish(access.projectId, { type: "comments", action: "changed", ...params });
      return { ...comment, author: user };
    },
  );

  app.delete(
    COMMENT_URL,
    {
      config: WRITES_THREAD,
      schema: {
        tags,
        summary: "Delete a comment. A thread goes with its last one",
        params,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      const { params, access } = request;
      const { threadId } = params;
      const where = { id: params.commentId, threadId };
      checkMayDelete(request, [await database.comment.findUniqueOrThrow({ where })]);
      const [, emptied] = await database.$transaction([
        database.comment.delete({ where }),
        database.thread.deleteMany({ where: { id: threadId, comments: { none: {} } } }),
      ]);
      events.publish(access.projectId, { type: "comments", action: "deleted", ...params });
      if (emptied.count > 0) {
        events.publish(access.projectId, { type: "threads", action: "deleted", threadId });
      }
      return reply.status(204).send();
    },
  );
}
