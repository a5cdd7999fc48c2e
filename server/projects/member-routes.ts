import { z } from "zod";
import { requireWholeAccount } from "../access/guard-routes.ts";
import { needs } from "../access/permission.ts";
import { Role } from "../access/roles.ts";
import type { Queries } from "../database/database.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { listOf, NoContent, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";

const tags = ["Members"];

const Member = z.object({ userId: z.string(), name: z.string(), email: z.string(), role: Role });
const MemberParams = ProjectParams.extend({ userId: z.string() });
type MemberKey = z.infer<typeof MemberParams>;

export function memberRoutes(app: App, { database, events }: Services): void {
  async function announce(
    { projectId, userId }: MemberKey,
    action: "changed" | "removed",
  ): Promise<void> {
    await app.sockets.recheck({ userId });
    events.publish(projectId, { type: "members", action, userId });
  }

  app.get(
    "/projects/:projectId/members",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List members",
        params: ProjectParams,
        response: { 200: listOf(Member) },
      },
    },
    async ({ params }) => {
      const members = await database.member.findMany({
        where: params,
        include: { user: true },
        orderBy: { createdAt: "asc" },
      });
      return { items: members.map((member) => ({ ...member.user, ...member })) };
    },
  );

  app.patch(
    "/projects/:projectId/members/:userId",
    {
      config: { permission: needs("owner") },
      schema: {
        tags,
        summary: "Change a member's role",
        params: MemberParams,
        body: z.object({ role: Role }),
        response: { 200: Member },
      },
    },
    async ({ params, body }) => {
      const member = await database.$transaction(async (queries) => {
        if (body.role !== "owner") await giveUpOwnership(queries, params);
        return queries.member.update({
          where: { projectId_userId: params },
          data: body,
          include: { user: true },
        });
      });
      await announce(params, "changed");
      return { ...member.user, ...member };
    },
  );

  app.delete(
    "/projects/:projectId/members/:userId",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "Remove a member, and close their sockets",
        description: "Anyone may leave; only an owner may remove someone else.",
        params: MemberParams,
        response: { 204: NoContent },
      },
    },
    async ({ params, caller, access }, reply) => {
      if (access.role !== "owner") {
        if (params.userId !== caller.user.id) {
          throw new Problem(403, "only an owner may remove someone else");
        }
        requireWholeAccount(caller);
      }
      await database.$transaction(async (queries) => {
        await giveUpOwnership(queries, params);
        await queries.member.delete({ where: { projectId_userId: params } });
      });
      await announce(params, "removed");
      return reply.status(204).send();
    },
  );
}

/** Refuses the last owner, and cancels the invitations with which a former one could come back. */
async function giveUpOwnership(queries: Queries, { projectId, userId }: MemberKey): Promise<void> {
  // Two owners who step down at once take turns here.
  await queries.$executeRaw`select from "Project" where id = ${projectId} for no key update`;
  const owners = await queries.member.findMany({ where: { projectId, role: "owner" } });
  if (owners.length === 1 && owners[0]?.userId === userId) {
    throw new Problem(409, "a project needs an owner: make someone else one first");
  }
  await queries.invitation.deleteMany({ where: { projectId, invitedBy: userId } });
}
