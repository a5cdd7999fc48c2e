import { z } from "zod";
import { type Caller, limitRole } from "../access/caller.ts";
import type { ProjectAccess } from "../access/guard-routes.ts";
import { needs } from "../access/permission.ts";
import { Role } from "../access/roles.ts";
import type { Database, Queries } from "../database/database.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import { checkIfMatch, type Preconditions, versionOf } from "../http/preconditions.ts";
import type { App } from "../http/route.ts";
import { DisplayName, NoContent, ProjectParams, Timestamp } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { lockProject } from "./lock-project.ts";

const tags = ["Projects"];

const Project = z
  .object({
    id: z.string(),
    name: z.string(),
    role: Role.describe("The caller's"),
    createdAt: Timestamp,
  })
  .meta({ id: "Project" });
const ProjectFields = z.object({ name: DisplayName });

export function projectRoutes(app: App, { database, events }: Services): void {
  app.get(
    "/projects",
    {
      config: { permission: "signed-in" },
      schema: {
        tags,
        summary: "List your projects",
        querystring: SearchQuery,
        response: { 200: pageOf(Project) },
      },
    },
    async ({ caller, query }) => {
      const found = (await listProjects(database, caller)).filter(({ name }) =>
        matchesSearch(query, name),
      );
      return takePage(found, query, ({ createdAt, id }) => [createdAt.getTime(), id]);
    },
  );

  app.post(
    "/projects",
    {
      config: { permission: "whole-account", isVersioned: true },
      schema: { tags, summary: "Make a project", body: ProjectFields, response: { 201: Project } },
    },
    async ({ caller, body }, reply) => {
      const role = "owner";
      const project = await database.project.create({
        data: { name: body.name, members: { create: { userId: caller.user.id, role } } },
      });
      return reply.status(201).send({ ...project, role });
    },
  );

  app.get(
    "/projects/:projectId",
    {
      config: { permission: needs("viewer"), isVersioned: true },
      schema: {
        tags,
        summary: "Read a project",
        params: ProjectParams,
        response: { 200: Project },
      },
    },
    async ({ access: { projectId, role } }) => ({
      ...(await database.project.findUniqueOrThrow({ where: { id: projectId } })),
      role,
    }),
  );

  app.patch(
    "/projects/:projectId",
    {
      config: { permission: needs("owner"), isVersioned: true },
      schema: {
        tags,
        summary: "Rename a project",
        params: ProjectParams,
        body: ProjectFields,
        response: { 200: Project },
      },
    },
    async ({ access, headers, body }) => {
      const { projectId, role } = access;
      const project = await database.$transaction(async (queries) => {
        await checkProjectVersion(queries, access, headers);
        return queries.project.update({ where: { id: projectId }, data: body });
      });
      events.publish(projectId, { type: "project", action: "renamed" });
      return { ...project, role };
    },
  );

  app.delete(
    "/projects/:projectId",
    {
      config: { permission: needs("owner") },
      schema: {
        tags,
        summary: "Delete a project and everything in it, for good",
        params: ProjectParams,
        response: { 204: NoContent },
      },
    },
    async ({ access, headers }, reply) => {
      const { projectId } = access;
      await database.$transaction(async (queries) => {
        await checkProjectVersion(queries, access, headers);
        await queries.project.delete({ where: { id: projectId } });
      });
      await app.sockets.recheck({ projectId });
      return reply.status(204).send();
    },
  );
}

async function checkProjectVersion(
  queries: Queries,
  { projectId, role }: ProjectAccess,
  conditions: Preconditions,
): Promise<void> {
  await lockProject(queries, projectId);
  const project = await queries.project.findUniqueOrThrow({ where: { id: projectId } });
  checkIfMatch(conditions, () => versionOf({ ...project, role }));
}

async function listProjects(
  database: Database,
  caller: Caller,
): Promise<z.infer<typeof Project>[]> {
  const { id: userId, isAdmin } = caller.user;
  const projects = await database.project.findMany({
    where: { id: caller.onlyProjectId, members: isAdmin ? undefined : { some: { userId } } },
    include: { members: { where: { userId } } },
  });
  return projects.flatMap((project) => {
    const role = isAdmin ? "owner" : project.members[0]?.role;
    return role ? [{ ...project, role: limitRole(caller, role) }] : [];
  });
}
