import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { betterAuth } from "better-auth/minimal";
import type { FastifyReply, FastifyRequest } from "fastify";
import { createSecret } from "../access/secrets.ts";
import type { Database } from "../database/database.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import type { User } from "./users.ts";

declare module "fastify" {
  interface FastifyInstance {
    readonly sessions: Sessions;
  }
}

/** Browser sessions, kept by better-auth. None of its own routes is served, so nobody can sign up. */
interface Sessions {
  find(request: FastifyRequest): Promise<User | undefined>;
  /** Puts off the expiry of a session that is in use. */
  renew(reply: FastifyReply): Promise<void>;
  signIn(reply: FastifyReply, credentials: { email: string; password: string }): Promise<User>;
  signOut(reply: FastifyReply): Promise<void>;
  /** Ends every session of the user's but this one. */
  changePassword(
    request: FastifyRequest,
    passwords: { currentPassword: string; newPassword: string },
  ): Promise<void>;
}

const SESSION_SECONDS = 30 * 24 * 60 * 60;

export async function openSessions({ database, settings }: Services): Promise<Sessions> {
  const { api } = betterAuth({
    database: prismaAdapter(database, { provider: "postgresql" }),
    secret: await readCookieKey(database),
    baseURL: settings.publicUrl ?? "http://localhost",
    emailAndPassword: { enabled: true, disableSignUp: true },
    user: { additionalFields: { isAdmin: { type: "boolean", input: false } } },
    session: { expiresIn: SESSION_SECONDS },
    advanced: { cookiePrefix: "inbetween" },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });

  return {
    async find(request) {
      if (!request.headers.cookie) return undefined;
      const query = { disableRefresh: true };
      return (await api.getSession({ headers: cookiesOf(request), query }))?.user;
    },
    async renew(reply) {
      const headers = cookiesOf(reply.request);
      setCookies(reply, await api.getSession({ headers, returnHeaders: true }));
    },
    async signIn(reply, { email, password }) {
      const result = await api
        .signInEmail({ body: { email, password }, returnHeaders: true })
        .catch(refuseWith(401, "the email address or password is wrong"));
      setCookies(reply, result);
      return result.response.user;
    },
    async signOut(reply) {
      const headers = cookiesOf(reply.request);
      setCookies(reply, await api.signOut({ headers, returnHeaders: true }));
    },
    async changePassword(request, body) {
      const headers = cookiesOf(request);
      await api
        .changePassword({ headers, body })
        .catch(refuseWith(403, "the current password is wrong"));
      await api.revokeOtherSessions({ headers });
    },
  };
}

/** Puts a refusal of better-auth's in our words. Its failures stay failures. */
function refuseWith(status: number, reason: string): (error: unknown) => never {
  return (error) => {
    throw isAPIError(error) && error.statusCode < 500 ? new Problem(status, reason) : error;
  };
}

async function readCookieKey(database: Database): Promise<string> {
  const name = "cookieKey";
  await database.installationValue.createMany({
    data: { name, value: createSecret() },
    skipDuplicates: true,
  });
  return (await database.installationValue.findUniqueOrThrow({ where: { name } })).value;
}

function cookiesOf(request: FastifyRequest): Headers {
  return new Headers({ cookie: request.headers.cookie ?? "" });
}

function setCookies(reply: FastifyReply, { headers }: { headers: Headers }): void {
  for (const cookie of headers.getSetCookie()) reply.header("set-cookie", cookie);
}
