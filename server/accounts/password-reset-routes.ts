import { z } from "zod";
import { Problem } from "../http/problem.ts";
import { type App, baseUrlOf } from "../http/route.ts";
import { Timestamp } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { createPasswordReset, resetPassword } from "./password-resets.ts";
import { Email, Password, User } from "./users.ts";

const tags = ["Accounts"];

export function passwordResetRoutes(app: App, { database, settings }: Services): void {
  app.post(
    "/password-resets",
    {
      config: { permission: "administrator" },
      schema: {
        tags,
        summary: "Make a link with which someone chooses a new password",
        description: "It works once, within a day. Until then the old password still works.",
        body: z.object({ email: Email }),
        response: { 201: z.object({ token: z.string(), url: z.string(), expiresAt: Timestamp }) },
      },
    },
    async (request, reply) => {
      const { email } = request.body;
      const reset = await createPasswordReset(database, email, baseUrlOf(request, settings));
      if (!reset) throw new Problem(404, `no account has the address ${email}`);
      return reply.status(201).send(reset);
    },
  );

  app.post(
    "/password-resets/accept",
    {
      config: { permission: "public" },
      schema: {
        tags,
        summary: "Set a new password from such a link, end all other sessions, and sign in",
        body: z.object({ token: z.string(), password: Password }),
        response: { 200: z.object({ user: User }) },
      },
    },
    async ({ body: { token, password } }, reply) => {
      const { id: userId, email } = await resetPassword(database, token, password);
      await app.sockets.recheck({ userId });
      return { user: await app.sessions.signIn(reply, { email, password }) };
    },
  );
}
