import type { FastifyReply } from "fastify";
import { z } from "zod";
import type { Render } from "../../database/generated/client.ts";
import { Problem } from "../../http/problem.ts";
import type { App } from "../../http/route.ts";
import type { Services } from "../../services.ts";
import { viewOf } from "./render-view.ts";
import { sendOutput } from "./send-output.ts";
import { REVOKED_PAGE, sharePageOf } from "./share-page.ts";

const ROUTE = {
  config: { permission: "public" },
  schema: { hide: true, params: z.object({ shareSecret: z.string() }) },
} as const;

/** What a share link opens, outside the API and with no account. */
export function publicRenderRoutes(app: App, { database, settings }: Services): void {
  async function findShared(shareSecret: string, reply: FastifyReply): Promise<Render | null> {
    reply.headers({ "cross-origin-resource-policy": "cross-origin", "x-robots-tag": "noindex" });
    // Postgres refuses to compare this character.
    if (shareSecret.includes("\0")) return null;
    return database.render.findUnique({ where: { shareSecret } });
  }

  app.get("/share/:shareSecret", ROUTE, async (request, reply) => {
    const render = await findShared(request.params.shareSecret, reply);
    reply.type("text/html; charset=utf-8").header("cache-control", "no-store");
    return render
      ? sharePageOf(viewOf(render, request, settings))
      : reply.code(404).send(REVOKED_PAGE);
  });

  // The link ends in the file's name, by which chats tell that it is a picture.
  app.get("/share/:shareSecret/:name", ROUTE, async ({ params }, reply) => {
    const render = await findShared(params.shareSecret, reply);
    if (!render) throw new Problem(404, "this link has been revoked, or never existed");
    return sendOutput(reply, database, render);
  });
}
