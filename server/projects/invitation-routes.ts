import { z } from "zod";
import { requireCaller, requireWholeAccount } from "../access/guard-routes.ts";
import { needs } from "../access/permission.ts";
import { Role } from "../access/roles.ts";
import { createSecret, hashSecret } from "../access/secrets.ts";
import { createUser, NewAccount, User } from "../accounts/users.ts";
import { type App, baseUrlOf } from "../http/route.ts";
import { listOf, NoContent, ProjectParams, Timestamp } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { findInvitation, redeem } from "./invitations.ts";

const tags = ["Invitations"];
const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

const Invitation = z.object({ id: z.string(), role: Role, expiresAt: Timestamp });
const Link = z.object({ token: z.string().describe("What follows the # of the link") });

export function invitationRoutes(app: App, services: Services): void {
  ownerRoutes(app, services);
  guestRoutes(app, services);
}

function ownerRoutes(app: App, { database, settings }: Services): void {
  const config = { permission: needs("owner") };

  app.get(
    "/projects/:projectId/invitations",
    {
      config,
      schema: {
        tags,
        summary: "List the invitations that are still open",
        params: ProjectParams,
        response: { 200: listOf(Invitation) },
      },
    },
    async ({ params }) => ({
      items: await database.invitation.findMany({
        where: { ...params, expiresAt: { gt: new Date() } },
        orderBy: { expiresAt: "asc" },
      }),
    }),
  );

  app.post(
    "/projects/:projectId/invitations",
    {
      config,
      schema: {
        tags,
        summary: "Make a link that lets one person join within seven days",
        params: ProjectParams,
        body: z.object({ role: Role }),
        response: { 201: Invitation.extend({ token: z.string(), url: z.string() }) },
      },
    },
    async (request, reply) => {
      const token = createSecret();
      const invitation = await database.invitation.create({
        data: {
          projectId: request.params.projectId,
          role: request.body.role,
          invitedBy: request.caller.user.id,
          secretHash: hashSecret(token),
          expiresAt: new Date(Date.now() + LIFETIME_MS),
        },
      });
      const url = `${baseUrlOf(request, settings)}/invite#${token}`;
      return reply.status(201).send({ ...invitation, token, url });
    },
  );

  app.delete(
    "/projects/:projectId/invitations/:invitationId",
    {
      config,
      schema: {
        tags,
        summary: "Cancel an invitation",
        params: ProjectParams.extend({ invitationId: z.string() }),
        response: { 204: NoContent },
      },
    },
    async ({ params: { projectId, invitationId } }, reply) => {
      await database.invitation.delete({ where: { id: invitationId, projectId } });
      return reply.status(204).send();
    },
  );
}

function guestRoutes(app: App, services: Services): void {
  const { database, events } = services;
  const config = { permission: "public" } as const;

  app.post(
    "/invitations/preview",
    {
      config,
      schema: {
        tags,
        summary: "See what a link invites to",
        body: Link,
        response: { 200: z.object({ projectName: z.string(), role: Role }) },
      },
    },
    async ({ body }) => {
      const { project, role } = await findInvitation(database, body.token);
      return { projectName: project.name, role };
    },
  );

  app.post(
    "/invitations/accept",
    {
      config,
      schema: {
        tags,
        summary: "Join a project",
        description: "With `account`, makes that account and signs in. Without, the caller joins.",
        body: Link.extend({ account: NewAccount.optional() }),
        response: { 200: z.object({ user: User, projectId: z.string() }) },
      },
    },
    async (request, reply) => {
      const { token, account } = request.body;
      const invitation = await findInvitation(database, token);
      const caller = account ? undefined : await requireCaller(request, services);
      if (caller) requireWholeAccount(caller);
      const user = await database.$transaction(async (queries) => {
        const guest = caller?.user ?? (await createUser(queries, account!));
        await redeem(queries, invitation, guest.id);
        return guest;
      });
      if (account) await app.sessions.signIn(reply, account);
      await app.sockets.recheck({ userId: user.id });
      events.publish(invitation.projectId, { type: "members", action: "added", userId: user.id });
      return { user, projectId: invitation.projectId };
    },
  );
}
