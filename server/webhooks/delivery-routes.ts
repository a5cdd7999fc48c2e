import { z } from "zod";
import { needs } from "../access/permission.ts";
import { cutPage, PageQuery, pageOf, readCursor } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { repeatWhileOpen } from "../jobs/repeat.ts";
import type { Services } from "../services.ts";
import { startDelivering } from "./deliver.ts";
import { queueDeliveries } from "./queue-deliveries.ts";
import { queueEdits } from "./queue-edits.ts";
import { Delivery, WebhookParams } from "./schemas.ts";
import { findWebhook } from "./webhook-routes.ts";

const tags = ["Webhooks"];
const WEBHOOK = "/projects/:projectId/webhooks/:webhookId";
const config = { permission: needs("owner") };
const MISSED_EDITS_INTERVAL_MS = 10_000;
const HOUR_MS = 60 * 60 * 1000;
const KEPT_MS = 7 * 24 * HOUR_MS;

/** The log of deliveries, with the senders behind it for as long as the app runs. */
export async function deliveryRoutes(app: App, services: Services): Promise<void> {
  const { webhookDelivery } = services.database;
  const stopDelivering = await startDelivering(services);
  app.addHook("onClose", () => stopDelivering());
  repeatWhileOpen(app, MISSED_EDITS_INTERVAL_MS, () =>
    queueEdits(services, { project: { webhooks: { some: { enabled: true } } } }),
  );
  repeatWhileOpen(app, HOUR_MS, async () => {
    await webhookDelivery.deleteMany({
      where: { createdAt: { lt: new Date(Date.now() - KEPT_MS) } },
    });
  });

  app.get(
    `${WEBHOOK}/deliveries`,
    {
      config,
      schema: {
        tags,
        summary: "List the last week's deliveries, newest first",
        params: WebhookParams,
        querystring: PageQuery,
        response: { 200: pageOf(Delivery) },
      },
    },
    async ({ params, query }) => {
      const { id: webhookId } = await findWebhook(services.database, params);
      const after = readCursor(query)?.join().replaceAll("\0", "");
      const rest = await webhookDelivery.findMany({
        where: { webhookId },
        orderBy: [{ createdAt: "desc" }, { id: "asc" }],
        ...(after && { cursor: { id: after }, skip: 1 }),
        take: query.limit && query.limit + 1,
      });
      return cutPage(rest, query, ({ id }) => [id]);
    },
  );

  app.post(
    `${WEBHOOK}/ping`,
    {
      config,
      schema: {
        tags,
        summary: "Send a `ping` event, to try the receiver",
        params: WebhookParams,
        response: { 202: z.object({ deliveryId: z.string() }) },
      },
    },
    async ({ params }, reply) => {
      const { id, projectId } = await findWebhook(services.database, params);
      const ping = { webhookId: id, type: "ping", data: { projectId } };
      const [deliveryId] = await services.database.$transaction((queries) =>
        queueDeliveries(services, queries, [ping]),
      );
      return reply.status(202).send({ deliveryId: deliveryId! });
    },
  );
}
