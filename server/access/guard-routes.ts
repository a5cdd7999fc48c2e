import type { FastifyRequest, RouteOptions } from "fastify";
import { Problem } from "../http/problem.ts";
import { limitRate } from "../http/rate-limits.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import type { Settings } from "../settings.ts";
import { type Caller, findRole, identify, tokenOf } from "./caller.ts";
import { GuardedSockets } from "./guarded-sockets.ts";
import type { ProjectPermission } from "./permission.ts";
import { isAtLeast, type Role } from "./roles.ts";

declare module "fastify" {
  interface FastifyInstance {
    readonly routeTable: readonly RouteOptions[];
    readonly sockets: GuardedSockets;
  }
  interface FastifyRequest {
    /** Set on every route that is not public. */
    caller: Caller;
    /** Set on every route that needs a role. */
    access: ProjectAccess;
  }
}

export interface ProjectAccess {
  readonly projectId: string;
  readonly role: Role;
}

const PROBES = new Set(["/healthz", "/readyz", "/metrics"]);

/** Enforces each route's `permission`, before its body is read or its socket opened. */
export function guardRoutes(app: App, services: Services): void {
  const routeTable: RouteOptions[] = [];
  const sockets = new GuardedSockets(services);
  app.decorate("routeTable", routeTable);
  app.decorate("sockets", sockets);
  app.decorateRequest("caller");
  app.decorateRequest("access");

  app.addHook("onRoute", (route) => {
    routeTable.push(route as RouteOptions);
  });
  app.addHook("onReady", async () => {
    const open = routeTable.find((route) => !route.config?.permission);
    if (open) throw new Error(`${open.method} ${open.url} states no permission`);
  });
  const limitRequests = limitRate(app, {
    perMinute: services.settings.limits.requestsPerMinute,
    name: "requests",
    setting: "INBETWEEN_MAX_REQUESTS_PER_MINUTE",
    keyOf: ({ caller, ip }) => caller?.user.id ?? ip,
  });
  app.addHook("onRequest", async (request, reply) => {
    try {
      await guard(request, services);
    } finally {
      // Refusals count too. Probes do not, or a busy proxy would take a good server for dead.
      if (!PROBES.has(request.url)) await limitRequests(request, reply);
    }
  });
  app.addHook("onClose", async () => sockets.close());
}

async function guard(request: FastifyRequest, services: Services): Promise<void> {
  // Postgres cannot even compare text that holds one.
  if (request.url.includes("%00")) throw new Problem(400, "the URL holds a NUL character");
  if (request.is404) return;
  checkOrigin(request, services.settings);
  const permission = request.routeOptions.config.permission!;
  if (permission === "public") return;

  request.caller = await requireCaller(request, services);
  if (permission === "whole-account") requireWholeAccount(request.caller);
  else if (permission === "administrator") requireAdministrator(request.caller);
  else if (permission !== "signed-in")
    request.access = await requireRole(request, permission, services);
}

export async function requireCaller(request: FastifyRequest, services: Services): Promise<Caller> {
  const caller = await identify(request, services);
  if (caller) return caller;
  throw new Problem(
    401,
    tokenOf(request) ? "the token is unknown or revoked" : "sign in, or send a bearer token",
  );
}

export function requireWholeAccount({ onlyProjectId, atMostRole }: Caller): void {
  if (onlyProjectId || atMostRole) {
    throw new Problem(403, "a token that is limited to a project or role cannot do this");
  }
}

function requireAdministrator(caller: Caller): void {
  requireWholeAccount(caller);
  if (!caller.user.isAdmin) throw new Problem(403, "only an administrator can do this");
}

async function requireRole(
  request: FastifyRequest,
  permission: ProjectPermission,
  { database }: Services,
): Promise<ProjectAccess> {
  const projectId = await permission.findProject(
    request.params as Record<string, string>,
    database,
  );
  const role = projectId && (await findRole(database, request.caller, projectId));
  // An outsider learns nothing, not even that the thing exists.
  if (!projectId || !role) throw new Problem(404, "it does not exist, or is not shared with you");
  if (!isAtLeast(role, permission.role)) {
    throw new Problem(403, `this needs the ${permission.role} role, and yours is ${role}`);
  }
  return { projectId, role };
}

/** A browser sends its cookie on behalf of any site, so only our own pages may act with it. */
function checkOrigin(request: FastifyRequest, settings: Settings): void {
  const onlyReads = (request.method === "GET" || request.method === "HEAD") && !request.ws;
  const { origin, host } = request.headers;
  if (onlyReads || origin === undefined || tokenOf(request) !== undefined) return;
  if (origin === settings.publicUrl || URL.parse(origin)?.host === host) return;
  throw new Problem(403, `a page at ${origin} may not act here; see INBETWEEN_PUBLIC_URL`);
}
