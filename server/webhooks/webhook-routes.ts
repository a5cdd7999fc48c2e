import { z } from "zod";
import { needs } from "../access/permission.ts";
import type { Queries } from "../database/database.ts";
import type { Webhook as WebhookRow } from "../database/generated/client.ts";
import { PageQuery, pageOf, takePage } from "../http/paging.ts";
import { checkIfMatch, type Preconditions, versionOf } from "../http/preconditions.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { NoContent, ProjectParams } from "../http/schemas.ts";
import { lockProject } from "../projects/lock-project.ts";
import type { Services } from "../services.ts";
import type { Settings } from "../settings.ts";
import { createSigningSecret } from "./post-event.ts";
import { queueEdits } from "./queue-edits.ts";
import { NewWebhook, Webhook, WebhookChanges, WebhookParams } from "./schemas.ts";
import { RefusedTargetError, resolveTarget } from "./target.ts";

const tags = ["Webhooks"];
const WEBHOOKS = "/projects/:projectId/webhooks";
const WEBHOOK = `${WEBHOOKS}/:webhookId`;
const config = { permission: needs("owner"), isVersioned: true };

export function webhookRoutes(app: App, services: Services): void {
  const { database, settings } = services;

  app.get(
    WEBHOOKS,
    {
      config,
      schema: {
        tags,
        summary: "List webhooks",
        params: ProjectParams,
        querystring: PageQuery,
        response: { 200: pageOf(Webhook) },
      },
    },
    async ({ params, query }) =>
      takePage(await database.webhook.findMany({ where: params }), query, ({ createdAt, id }) => [
        createdAt.getTime(),
        id,
      ]),
  );

  app.post(
    WEBHOOKS,
    {
      config: { permission: config.permission },
      schema: {
        tags,
        summary: "Have a project's events posted to a URL",
        params: ProjectParams,
        body: NewWebhook,
        response: { 201: Webhook.extend({ secret: z.string().describe("Shown only now") }) },
      },
    },
    async ({ params, body }, reply) => {
      await checkTarget(body.url, settings);
      // Earlier edits are not news to this webhook.
      await queueEdits(services, params);
      const webhook = await database.$transaction(async (queries) => {
        await lockProject(queries, params.projectId);
        const limit = settings.limits.webhooks;
        if ((await queries.webhook.count({ where: params })) >= limit) {
          throw new Problem(
            413,
            `a project has at most ${limit} webhooks (INBETWEEN_MAX_WEBHOOKS)`,
          );
        }
        return queries.webhook.create({
          data: { events: [], ...body, ...params, secret: createSigningSecret() },
        });
      });
      return reply.status(201).send(webhook);
    },
  );

  app.get(
    WEBHOOK,
    {
      config,
      schema: {
        tags,
        summary: "Read a webhook",
        params: WebhookParams,
        response: { 200: Webhook },
      },
    },
    ({ params }) => findWebhook(database, params),
  );

  app.patch(
    WEBHOOK,
    {
      config,
      schema: {
        tags,
        summary: "Change a webhook",
        params: WebhookParams,
        body: WebhookChanges,
        response: { 200: Webhook },
      },
    },
    async ({ params, body, headers }) => {
      if (body.url) await checkTarget(body.url, settings);
      if (body.enabled) await queueEdits(services, { projectId: params.projectId });
      return database.$transaction(async (queries) => {
        await lockWebhook(queries, params, headers);
        return queries.webhook.update({ where: { id: params.webhookId }, data: body });
      });
    },
  );

  app.delete(
    WEBHOOK,
    {
      config,
      schema: {
        tags,
        summary: "Delete a webhook",
        params: WebhookParams,
        response: { 204: NoContent },
      },
    },
    async ({ params, headers }, reply) => {
      await database.$transaction(async (queries) => {
        await lockWebhook(queries, params, headers);
        await queries.webhook.delete({ where: { id: params.webhookId } });
      });
      return reply.status(204).send();
    },
  );
}

export function findWebhook(
  queries: Queries,
  { projectId, webhookId: id }: z.infer<typeof WebhookParams>,
): Promise<WebhookRow> {
  return queries.webhook.findUniqueOrThrow({ where: { id, projectId } });
}

async function lockWebhook(
  queries: Queries,
  params: z.infer<typeof WebhookParams>,
  conditions: Preconditions,
): Promise<void> {
  await lockProject(queries, params.projectId);
  const webhook = await findWebhook(queries, params);
  checkIfMatch(conditions, () => versionOf(webhook));
}

/** A host that is not found today may be tomorrow, and each delivery checks again. */
async function checkTarget(url: string, settings: Settings): Promise<void> {
  await resolveTarget(new URL(url), { allowed: settings.webhookAllowedRanges }).catch((error) => {
    if (error instanceof RefusedTargetError) throw error;
  });
}
