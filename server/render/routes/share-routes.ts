import { createSecret } from "../../access/secrets.ts";
import type { App } from "../../http/route.ts";
import { NoContent } from "../../http/schemas.ts";
import type { Services } from "../../services.ts";
import {
  findRender,
  needsOnRender,
  outputOf,
  RenderParams,
  RenderView,
  tags,
  viewOf,
} from "./render-view.ts";

export function shareRoutes(app: App, { database, settings }: Services): void {
  const config = { permission: needsOnRender("editor") };

  app.post(
    "/renders/:renderId/share",
    {
      config,
      schema: {
        tags,
        summary: "Give a finished render a `shareUrl` that needs no account",
        description: "A render has one link, and does not expire while it has.",
        params: RenderParams,
        response: { 200: RenderView },
      },
    },
    async (request) => {
      const id = request.params.renderId;
      outputOf(await findRender(database, id));
      await database.render.updateMany({
        where: { id, shareSecret: null },
        data: { shareSecret: createSecret() },
      });
      return viewOf(await findRender(database, id), request, settings);
    },
  );

  app.delete(
    "/renders/:renderId/share",
    {
      config,
      schema: {
        tags,
        summary: "Revoke a render's link",
        params: RenderParams,
        response: { 204: NoContent },
      },
    },
    async ({ params }, reply) => {
      await database.render.update({ where: { id: params.renderId }, data: { shareSecret: null } });
      return reply.status(204).send();
    },
  );
}
