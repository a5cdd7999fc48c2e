import { z } from "zod";
import { findRole } from "../access/caller.ts";
import { Role } from "../access/roles.ts";
import { createSecret, hashSecret } from "../access/secrets.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { DisplayName, listOf, NoContent, Timestamp } from "../http/schemas.ts";
import type { Services } from "../services.ts";

const tags = ["Tokens"];
const config = { permission: "whole-account" } as const;

const Token = z.object({
  id: z.string(),
  name: z.string(),
  projectId: z.string().nullable(),
  role: Role.nullable(),
  createdAt: Timestamp,
});

const NewToken = z.object({
  name: DisplayName,
  projectId: z.uuid().nullish().describe("Limits the token to one project"),
  role: Role.nullish().describe("Limits the token to what this role may do"),
});

export function tokenRoutes(app: App, { database }: Services): void {
  app.get(
    "/tokens",
    { config, schema: { tags, summary: "List your API tokens", response: { 200: listOf(Token) } } },
    async ({ caller }) => ({
      items: await database.apiToken.findMany({
        where: { userId: caller.user.id },
        orderBy: { createdAt: "asc" },
      }),
    }),
  );

  app.post(
    "/tokens",
    {
      config,
      schema: {
        tags,
        summary: "Make an API token",
        description: "It acts as you, within its limits. Its secret is shown only in this answer.",
        body: NewToken,
        response: { 201: Token.extend({ token: z.string() }) },
      },
    },
    async ({ caller, body }, reply) => {
      if (body.projectId && !(await findRole(database, caller, body.projectId))) {
        throw new Problem(404, "the project does not exist, or is not shared with you");
      }
      const token = createSecret();
      const created = await database.apiToken.create({
        data: { ...body, userId: caller.user.id, secretHash: hashSecret(token) },
      });
      return reply.status(201).send({ ...created, token });
    },
  );

  app.delete(
    "/tokens/:tokenId",
    {
      config,
      schema: {
        tags,
        summary: "Revoke an API token, and close its sockets",
        params: z.object({ tokenId: z.string() }),
        response: { 204: NoContent },
      },
    },
    async ({ caller, params }, reply) => {
      const userId = caller.user.id;
      await database.apiToken.delete({ where: { id: params.tokenId, userId } });
      await app.sockets.recheck({ userId });
      return reply.status(204).send();
    },
  );
}
