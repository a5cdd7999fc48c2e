import { z } from "zod";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import { completeSetup } from "./setup.ts";
import { NewAccount, User } from "./users.ts";

export function setupRoutes(app: App, { database }: Services): void {
  app.post(
    "/setup",
    {
      config: { permission: "public" },
      schema: {
        tags: ["Accounts"],
        summary: "Make the first account, and sign in",
        body: NewAccount.extend({
          token: z.string().describe("From the link that the server prints"),
        }),
        response: { 201: z.object({ user: User, projectId: z.string().nullable() }) },
      },
    },
    async ({ body }, reply) => {
      const projectId = await completeSetup(database, body.token, body);
      const user = await app.sessions.signIn(reply, body);
      return reply.status(201).send({ user, projectId });
    },
  );
}
