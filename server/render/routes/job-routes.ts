import { needs } from "../../access/permission.ts";
import { isAtLeast } from "../../access/roles.ts";
import { Problem } from "../../http/problem.ts";
import type { App } from "../../http/route.ts";
import { listOf, NoContent, ProjectParams } from "../../http/schemas.ts";
import { endRender, unexpired } from "../jobs/lifecycle.ts";
import { type RenderDesk, requestRender } from "../jobs/request-render.ts";
import { RenderOptions } from "../options.ts";
import {
  findRender,
  needsOnRender,
  RenderParams,
  RenderView,
  tags,
  viewOf,
} from "./render-view.ts";

const LISTED = 100;

export function jobRoutes(app: App, desk: RenderDesk): void {
  const { database, settings } = desk;

  app.post(
    "/projects/:projectId/renders",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "Render a scene as it is now",
        description: "The same options on the same content give the same render, perhaps done.",
        params: ProjectParams,
        body: RenderOptions,
        response: { 202: RenderView },
      },
    },
    async (request, reply) => {
      const render = await requestRender(desk, {
        projectId: request.params.projectId,
        requestedBy: request.caller.user.id,
        options: request.body,
      });
      return reply
        .status(202)
        .header("location", `${app.prefix}/renders/${render.id}`)
        .send(viewOf(render, request, settings));
    },
  );

  app.get(
    "/projects/:projectId/renders",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: `List the ${LISTED} latest renders and all shared ones, without thumbnails`,
        params: ProjectParams,
        response: { 200: listOf(RenderView) },
      },
    },
    async (request) => {
      const { projectId } = request.params;
      const orderBy = [{ expiresAt: "desc" as const }, { createdAt: "desc" as const }];
      const latest = await database.render.findMany({
        where: { projectId, isThumbnail: false, ...unexpired() },
        orderBy,
        take: LISTED,
      });
      const shared = await database.render.findMany({
        where: { projectId, shareSecret: { not: null }, id: { notIn: latest.map(({ id }) => id) } },
        orderBy,
      });
      return { items: [...latest, ...shared].map((render) => viewOf(render, request, settings)) };
    },
  );

  app.get(
    "/renders/:renderId",
    {
      config: { permission: needsOnRender("viewer") },
      schema: {
        tags,
        summary: "See how far a render is",
        params: RenderParams,
        response: { 200: RenderView },
      },
    },
    async (request) =>
      viewOf(await findRender(database, request.params.renderId), request, settings),
  );

  app.post(
    "/renders/:renderId/cancel",
    {
      config: { permission: needsOnRender("viewer") },
      schema: {
        tags,
        summary: "Cancel a render that is queued or running",
        description: "To cancel someone else's takes the editor role.",
        params: RenderParams,
        response: { 200: RenderView },
      },
    },
    async (request) => {
      const { id, requestedBy } = await findRender(database, request.params.renderId);
      if (requestedBy !== request.caller.user.id && !isAtLeast(request.access.role, "editor")) {
        throw new Problem(403, "cancelling someone else's render needs the editor role");
      }
      await endRender(database, settings, { id }, { status: "cancelled" });
      const render = await findRender(database, id);
      if (render.status === "cancelled") return viewOf(render, request, settings);
      throw new Problem(409, `the render has already ended: its status is ${render.status}`);
    },
  );

  app.delete(
    "/renders/:renderId",
    {
      config: { permission: needsOnRender("editor") },
      schema: {
        tags,
        summary: "Delete a render, with its output and its link",
        params: RenderParams,
        response: { 204: NoContent },
      },
    },
    async ({ params }, reply) => {
      await database.render.delete({ where: { id: params.renderId } });
      return reply.status(204).send();
    },
  );
}
