import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyReply } from "fastify";
import { findRole, identify } from "../../access/caller.ts";
import { isStopping } from "../../http/drain.ts";
import { Problem } from "../../http/problem.ts";
import type { App } from "../../http/route.ts";
import type { Services } from "../../services.ts";
import type { Reel } from "../formats/picture-writer.ts";
import { describeSheet } from "../formats/sheet-layout.ts";
import { PENDING } from "../jobs/lifecycle.ts";
import type { RenderOptions } from "../options.ts";
import {
  findRender,
  needsOnRender,
  outputOf,
  RenderParams,
  RenderView,
  tags,
  viewOf,
} from "./render-view.ts";
import { sendOutput } from "./send-output.ts";

const POLL_MS = 200;
/** Proxies close a stream that stays silent. */
const REPEAT_MS = 15_000;

export function outputRoutes(app: App, services: Services): void {
  const { database } = services;
  const config = { permission: needsOnRender("viewer") };

  app.get(
    "/renders/:renderId/output",
    {
      config,
      schema: { tags, summary: "Download a render, whole or by range", params: RenderParams },
    },
    async ({ params }, reply) =>
      sendOutput(reply, database, await findRender(database, params.renderId)),
  );

  app.get(
    "/renders/:renderId/sheet",
    {
      config,
      schema: { tags, summary: "Download the JSON of a sprite sheet", params: RenderParams },
    },
    async ({ params }, reply) => {
      const render = await findRender(database, params.renderId);
      const { format } = render.options as RenderOptions;
      if (format !== "sheet") throw new Problem(404, `the render is a ${format}, not a sheet`);
      const { name } = outputOf(render);
      reply.header("content-disposition", `inline; filename="${name.replace(/png$/, "json")}"`);
      return describeSheet(render.reel as unknown as Reel, name);
    },
  );

  app.get(
    "/renders/:renderId/events",
    {
      config,
      exposeHeadRoute: false,
      schema: {
        tags,
        summary: "Follow a render as server-sent events",
        description:
          "Each message is the render as JSON. The stream closes when the render ends, or the server stops.",
        params: RenderParams,
      },
    },
    ({ params }, reply) =>
      reply
        .type("text/event-stream")
        .headers({ "cache-control": "no-store", "x-accel-buffering": "no" })
        .send(Readable.from(follow(services, params.renderId, reply), { objectMode: false })),
  );
}

/** The worker may be on any machine, so this watches the row that it writes. */
async function* follow(
  services: Services,
  id: string,
  reply: FastifyReply,
): AsyncGenerator<string> {
  const { database, settings } = services;
  const { request } = reply;
  let last = { text: "", sentAt: 0 };
  while (!reply.raw.destroyed) {
    const render = await database.render.findUnique({ where: { id } });
    if (!render) return;
    const text = JSON.stringify(RenderView.encode(viewOf(render, request, settings)));
    if (text !== last.text || Date.now() - last.sentAt > REPEAT_MS) {
      const caller = await identify(request, services);
      if (!caller || !(await findRole(database, caller, render.projectId))) return;
      last = { text, sentAt: Date.now() };
      yield `data: ${text}\n\n`;
    }
    // A server that is stopping leaves the rest to whichever one the client reconnects to.
    if (!PENDING.in.includes(render.status) || isStopping(reply.server)) return;
    await sleep(POLL_MS);
  }
}
