import type { FastifyRequest } from "fastify";
import { ADMINISTRATOR, type User } from "../accounts/users.ts";
import type { Database } from "../database/database.ts";
import type { Services } from "../services.ts";
import { isAtLeast, type Role } from "./roles.ts";
import { hashSecret } from "./secrets.ts";

/** Who is asking, and how far their token limits them. */
export interface Caller {
  readonly user: User;
  readonly onlyProjectId?: string;
  readonly atMostRole?: Role;
}

/** The bearer token. Browsers cannot set headers on a socket, so there it may be in the URL. */
export function tokenOf(request: FastifyRequest): string | undefined {
  const bearer = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
  if (bearer || !request.ws) return bearer;
  const { token } = request.query as { token?: unknown };
  return typeof token === "string" && token !== "" ? token : undefined;
}

/** A request with a token is judged by it alone, whatever cookie comes with it. */
export async function identify(
  request: FastifyRequest,
  { settings, database }: Services,
): Promise<Caller | undefined> {
  const token = tokenOf(request);
  if (token === undefined) {
    const user = await request.server.sessions.find(request);
    return user && { user };
  }
  const secretHash = hashSecret(token);
  if (settings.adminToken && secretHash === hashSecret(settings.adminToken)) {
    return { user: ADMINISTRATOR };
  }
  const found = await database.apiToken.findUnique({
    where: { secretHash },
    include: { user: true },
  });
  if (!found) return undefined;
  return {
    user: found.user,
    onlyProjectId: found.projectId ?? undefined,
    atMostRole: found.role ?? undefined,
  };
}

/** Undefined for an outsider, and when there is no such project. */
export async function findRole(
  database: Database,
  caller: Caller,
  projectId: string,
): Promise<Role | undefined> {
  if (caller.onlyProjectId !== undefined && caller.onlyProjectId !== projectId) return undefined;
  if (caller.user.isAdmin) {
    const exists = (await database.project.count({ where: { id: projectId } })) > 0;
    return exists ? limitRole(caller, "owner") : undefined;
  }
  const member = await database.member.findUnique({
    where: { projectId_userId: { projectId, userId: caller.user.id } },
  });
  return member ? limitRole(caller, member.role) : undefined;
}

export function limitRole({ atMostRole }: Caller, role: Role): Role {
  return atMostRole && isAtLeast(role, atMostRole) ? atMostRole : role;
}
