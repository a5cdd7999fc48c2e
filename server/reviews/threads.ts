import type { z } from "zod";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import type { Caller } from "../access/caller.ts";
import type { ProjectAccess } from "../access/guard-routes.ts";
import { type FindProject, needs } from "../access/permission.ts";
import { findPeople } from "../accounts/people.ts";
import type { Comment, Thread as ThreadRow } from "../database/generated/client.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { locatePins } from "./locate.ts";
import { Drawing, type Thread } from "./schemas.ts";

const projectOfThread: FindProject = async ({ threadId: id = "" }, database) =>
  (await database.thread.findUnique({ where: { id }, select: { projectId: true } }))?.projectId;

export const READS_THREAD = { permission: needs("viewer", projectOfThread) };
export const WRITES_THREAD = { permission: needs("commenter", projectOfThread) };

export const WITH_COMMENTS = { comments: { orderBy: { createdAt: "asc" } } } as const;

export async function presentThreads(
  { database, rooms }: Services,
  rows: readonly (ThreadRow & { comments: Comment[] })[],
): Promise<z.infer<typeof Thread>[]> {
  const locate = await locatePins(rooms, rows);
  const person = await findPeople(
    database,
    rows.flatMap(({ resolverId, comments }) => [resolverId, ...comments.map((c) => c.authorId)]),
  );
  return rows.map((row) => {
    const { animation = null, trackPath = null, keyTime, isDetached } = locate(row);
    return {
      ...row,
      animation,
      trackPath,
      isDetached,
      time: keyTime === undefined ? row.time : shortestFloat32(keyTime),
      firstTime: row.time,
      drawing: Drawing.nullable().parse(row.drawing),
      resolvedBy: row.resolverId === null ? null : person(row.resolverId),
      comments: row.comments.map((comment) => ({ ...comment, author: person(comment.authorId) })),
    };
  });
}

export async function readThread(services: Services, id: string): Promise<z.infer<typeof Thread>> {
  const row = await services.database.thread.findUniqueOrThrow({
    where: { id },
    include: WITH_COMMENTS,
  });
  return (await presentThreads(services, [row]))[0]!;
}

export function checkMayDelete(
  { caller, access }: { caller: Caller; access: ProjectAccess },
  comments: readonly Comment[],
): void {
  if (access.role !== "owner" && comments.some(({ authorId }) => authorId !== caller.user.id)) {
    throw new Problem(403, "only an owner may delete what someone else wrote");
  }
}
