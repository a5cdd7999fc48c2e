import { z } from "zod";
import { identify, tokenOf } from "../access/caller.ts";
import { Problem } from "../http/problem.ts";
import { type LimitHook, limitRate } from "../http/rate-limits.ts";
import type { App } from "../http/route.ts";
import { NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { isSetupRequired } from "./setup.ts";
import { Email, Password, User } from "./users.ts";

const tags = ["Accounts"];
const SIGN_INS = { name: "sign-ins", setting: "INBETWEEN_MAX_SIGN_INS_PER_MINUTE" };
const Credentials = z.object({ email: Email, password: z.string() });

export function sessionRoutes(app: App, services: Services): void {
  app.get(
    "/session",
    {
      config: { permission: "public" },
      schema: {
        tags,
        summary: "Say who is calling",
        response: { 200: z.object({ user: User.nullable(), setupRequired: z.boolean() }) },
      },
    },
    async (request, reply) => {
      const caller = await identify(request, services);
      if (caller && request.headers.cookie) await app.sessions.renew(reply);
      return {
        user: caller?.user ?? null,
        setupRequired: await isSetupRequired(services.database),
      };
    },
  );

  app.post(
    "/session",
    {
      config: { permission: "public" },
      preHandler: signInLimits(app, services),
      schema: {
        tags,
        summary: "Sign in, for a session cookie",
        body: Credentials,
        response: { 200: z.object({ user: User }) },
      },
    },
    async ({ body }, reply) => ({ user: await app.sessions.signIn(reply, body) }),
  );

  app.put(
    "/session/password",
    {
      config: { permission: "whole-account" },
      preHandler: limitRate(app, {
        ...SIGN_INS,
        perMinute: services.settings.limits.signInsPerMinute,
        keyOf: ({ caller }) => caller.user.id,
      }),
      schema: {
        tags,
        summary: "Change your password, and end your other sessions",
        description: "This takes a session cookie, not a token.",
        body: z.object({ currentPassword: z.string(), newPassword: Password }),
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      if (tokenOf(request)) throw new Problem(403, "a token cannot change a password: sign in");
      await app.sessions.changePassword(request, request.body);
      await app.sockets.recheck({ userId: request.caller.user.id });
      return reply.status(204).send();
    },
  );

  app.delete(
    "/session",
    {
      config: { permission: "public" },
      schema: { tags, summary: "Sign out", response: { 204: NoContent } },
    },
    async (request, reply) => {
      const user = await app.sessions.find(request);
      await app.sessions.signOut(reply);
      if (user) await app.sockets.recheck({ userId: user.id });
      return reply.status(204).send();
    },
  );
}

/** The first slows guessing at one account; the second, trying one password on many. */
function signInLimits(app: App, { settings }: Services): LimitHook[] {
  const { signInsPerMinute } = settings.limits;
  return [
    limitRate(app, {
      ...SIGN_INS,
      perMinute: signInsPerMinute,
      keyOf: ({ ip, body }) => `${ip} ${(body as z.infer<typeof Credentials>).email}`,
    }),
    limitRate(app, { ...SIGN_INS, perMinute: signInsPerMinute * 10, keyOf: ({ ip }) => ip }),
  ];
}
