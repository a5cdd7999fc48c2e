import { z } from "zod";
import { requireWholeAccount } from "../access/guard-routes.ts";
import { needs } from "../access/permission.ts";
import { Role } from "../access/roles.ts";
import type { Queries } from "../database/database.ts";
import type { User } from "../database/generated/client.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import { checkIfMatch, type Preconditions, versionOf } from "../http/preconditions.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { NoContent, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { lockProject } from "./lock-project.ts";

const tags = ["Members"];

const Member = z.object({ userId: z.string(), name: z.string(), email: z.string(), role: Role });
const MemberParams = ProjectParams.extend({ userId: z.string() });
type MemberKey = z.infer<typeof MemberParams>;

export function memberRoutes(app: App, { database, events }: Services): void {
  async function announce(
    { projectId, userId }: MemberKey,
    action: "added" | "changed" | "removed",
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
        querystring: SearchQuery,
        response: { 200: pageOf(Member) },
      },
    },
    async ({ params, query }) => {
      const members = await database.member.findMany({ where: params, include: { user: true } });
      const found = members.filter(({ user }) =>
        matchesSearch(query, `${user.name} ${user.email}`),
      );
      const page = takePage(found, query, ({ createdAt, userId }) => [createdAt.getTime(), userId]);
      return { ...page, items: page.items.map(presentMember) };
    },
  );

  app.post(
    "/projects/:projectId/members",
    {
      config: { permission: needs("owner"), isVersioned: true },
      schema: {
        tags,
        summary: "Add someone who has an account",
        description: "For anyone else, make an invitation.",
        params: ProjectParams,
        body: z.object({ email: z.email().toLowerCase(), role: Role }),
        response: { 201: Member },
      },
    },
    async ({ params: { projectId }, body: { email, role } }, reply) => {
      const user = await database.user.findUnique({ where: { email } });
      if (!user) throw new Problem(422, `no account has the address ${email}: make an invitation`);
      const key = { projectId, userId: user.id };
      const { count } = await database.member.createMany({
        data: { ...key, role },
        skipDuplicates: true,
      });
      if (count === 0) throw new Problem(409, `${email} is a member already`);
      await announce(key, "added");
      return reply.status(201).send(presentMember({ user, role }));
    },
  );

  app.get(
    "/projects/:projectId/members/:userId",
    {
      config: { permission: needs("viewer"), isVersioned: true },
      schema: { tags, summary: "Read a member", params: MemberParams, response: { 200: Member } },
    },
    ({ params }) => readMember(database, params),
  );

  app.patch(
    "/projects/:projectId/members/:userId",
    {
      config: { permission: needs("owner"), isVersioned: true },
      schema: {
        tags,
        summary: "Change a member's role",
        params: MemberParams,
        body: z.object({ role: Role }),
        response: { 200: Member },
      },
    },
    async ({ params, body, headers }) => {
      const member = await database.$transaction(async (queries) => {
        await lockMember(queries, params, headers);
        if (body.role !== "owner") await giveUpOwnership(queries, params);
        return queries.member.update({
          where: { projectId_userId: params },
          data: body,
          include: { user: true },
        });
      });
      await announce(params, "changed");
      return presentMember(member);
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
    async ({ params, caller, access, headers }, reply) => {
      if (access.role !== "owner") {
        if (params.userId !== caller.user.id) {
          throw new Problem(403, "only an owner may remove someone else");
        }
        requireWholeAccount(caller);
      }
      await database.$transaction(async (queries) => {
        await lockMember(queries, params, headers);
        await giveUpOwnership(queries, params);
        await queries.member.delete({ where: { projectId_userId: params } });
      });
      await announce(params, "removed");
      return reply.status(204).send();
    },
  );
}

function presentMember({ user, role }: { user: User; role: Role }): z.infer<typeof Member> {
  return { userId: user.id, name: user.name, email: user.email, role };
}

async function readMember(queries: Queries, key: MemberKey): Promise<z.infer<typeof Member>> {
  const where = { projectId_userId: key };
  return presentMember(await queries.member.findUniqueOrThrow({ where, include: { user: true } }));
}

/** Two owners who step down at once take turns here. */
async function lockMember(
  queries: Queries,
  key: MemberKey,
  conditions: Preconditions,
): Promise<void> {
  await lockProject(queries, key.projectId);
  const member = await readMember(queries, key);
  checkIfMatch(conditions, () => versionOf(member));
}

/** Refuses the last owner, and cancels the invitations with which a former one could come back. */
async function giveUpOwnership(queries: Queries, { projectId, userId }: MemberKey): Promise<void> {
  const owners = await queries.member.findMany({ where: { projectId, role: "owner" } });
  if (owners.length === 1 && owners[0]?.userId === userId) {
    throw new Problem(409, "a project needs an owner: make someone else one first");
  }
  await queries.invitation.deleteMany({ where: { projectId, invitedBy: userId } });
}
