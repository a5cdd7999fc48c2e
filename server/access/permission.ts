import type { FastifyInstance } from "fastify";
import type { Database } from "../database/database.ts";
import type { Role } from "./roles.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The app refuses to start while any route lacks this. */
    permission?: Permission;
  }
}

/**
 * Who may call a route: anyone; anyone with a session or token; the same, but with no token that is
 * limited to a project or role; administrators, likewise; or those with a role in the project that
 * the URL leads to.
 */
type Permission = "public" | "signed-in" | "whole-account" | "administrator" | ProjectPermission;

export interface ProjectPermission {
  readonly role: Role;
  readonly findProject: FindProject;
}

/** The id of the project that a URL's parameters lead to, if any. */
export type FindProject = (
  params: Readonly<Record<string, string | undefined>>,
  database: Database,
) => Promise<string | undefined>;

export function needs(
  role: Role,
  findProject: FindProject = async (params) => params.projectId,
): ProjectPermission {
  return { role, findProject };
}

/** For a scope whose routes a plugin declares. */
export function makeRoutesPublic(scope: FastifyInstance): void {
  scope.addHook("onRoute", (route) => {
    route.config = { ...route.config, permission: "public" };
  });
}

export function describePermission(permission: Permission): string {
  switch (permission) {
    case "public":
      return "Needs no credentials.";
    case "signed-in":
      return "Needs a session or any token.";
    case "whole-account":
      return "Needs a session, or a token with no project or role limit.";
    case "administrator":
      return "Needs an administrator, with no project or role limit.";
    default:
      return `Needs at least the ${permission.role} role.`;
  }
}
