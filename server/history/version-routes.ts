import { z } from "zod";
import { needs } from "../access/permission.ts";
import { requireFile } from "../files/stored-project.ts";
import { PageQuery, pageOf, takePage } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { DisplayName, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { EDITS_VERSION, findVersion, READS_VERSION } from "./open-version.ts";
import { recordVersion } from "./record-version.ts";
import { restoreVersion } from "./restore-version.ts";
import { presentVersion, presentVersions, Version } from "./schemas.ts";

const tags = ["History"];
const path = z.string().describe("The file's path from res://");
const params = z.object({ versionId: z.string() });

export function versionRoutes(app: App, services: Services): void {
  const { database, events } = services;

  app.get(
    "/projects/:projectId/versions",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List a file's versions, newest first",
        params: ProjectParams,
        querystring: PageQuery.extend({ path }),
        response: { 200: pageOf(Version) },
      },
    },
    async ({ params, query }) => {
      const file = await requireFile(database, params.projectId, query.path);
      const rows = await database.version.findMany({
        where: { fileId: file.id },
        omit: { state: true },
      });
      return takePage(await presentVersions(database, rows), query, ({ number }) => [-number]);
    },
  );

  app.post(
    "/projects/:projectId/versions",
    {
      config: { permission: needs("editor") },
      schema: {
        tags,
        summary: "Keep a file as it stands",
        description: "If nothing has changed since its last version, that one takes the name.",
        params: ProjectParams,
        body: z.object({ path, name: DisplayName.optional() }),
        response: { 201: Version },
      },
    },
    async ({ params, body }, reply) => {
      const file = await requireFile(database, params.projectId, body.path);
      const version = await recordVersion(services, file, { cause: "edit", name: body.name });
      return reply.status(201).send(await presentVersion(database, version));
    },
  );

  app.get(
    "/versions/:versionId",
    {
      config: READS_VERSION,
      schema: { tags, summary: "Get a version", params, response: { 200: Version } },
    },
    async ({ params }) => presentVersion(database, await findVersion(database, params.versionId)),
  );

  app.patch(
    "/versions/:versionId",
    {
      config: EDITS_VERSION,
      schema: {
        tags,
        summary: "Name a version, which keeps it for good, or take its name away",
        params,
        body: z.object({ name: DisplayName.nullable() }),
        response: { 200: Version },
      },
    },
    async ({ params: { versionId }, body }) => {
      const version = await database.version.update({ where: { id: versionId }, data: body });
      events.publish(version.projectId, { type: "versions", action: "named", versionId });
      return presentVersion(database, version);
    },
  );

  app.post(
    "/versions/:versionId/restore",
    {
      config: EDITS_VERSION,
      schema: {
        tags,
        summary: "Make the file what it was, as a new edit",
        description: "The file as it stands is kept as a version first. Gives the new version.",
        params,
        response: { 200: Version },
      },
    },
    async ({ params, caller }) => {
      const version = await findVersion(database, params.versionId);
      return presentVersion(database, await restoreVersion(services, version, caller.user.id));
    },
  );
}
