import { randomUUID } from "node:crypto";
import { fromPrisma, type PgBoss } from "pg-boss";
import type { Database, Queries } from "../database/database.ts";
import { nameOfEvent, type ProjectEvent } from "../projects/event-kinds.ts";
import type { Settings } from "../settings.ts";

export const WEBHOOK_QUEUE = "webhook";

export interface DeliveryJob {
  readonly deliveryId: string;
}

export interface QueueServices {
  readonly settings: Settings;
  readonly database: Database;
  readonly queue: PgBoss;
}

interface Message {
  readonly webhookId: string;
  readonly type: string;
  readonly data: object;
}

const LONGEST_DELAY_SECONDS = 4 * 60 * 60;

/** Queues events for the webhooks that want them. Call it inside a transaction. */
export async function queueEvents(
  services: QueueServices,
  queries: Queries,
  projectId: string,
  events: readonly ProjectEvent[],
): Promise<void> {
  // The lock keeps a webhook that is deleted just now from failing the whole transaction.
  const webhooks = await queries.$queryRaw<{ id: string; events: string[] }[]>`
    select id, events from "Webhook" where "projectId" = ${projectId} and enabled for key share`;
  const messages: Message[] = [];
  for (const event of events) {
    const type = nameOfEvent(event);
    const wanting = webhooks.filter(
      ({ events: names }) =>
        names.length === 0 || names.includes(type) || names.includes(event.type),
    );
    if (wanting.length === 0) continue;
    const data = { projectId, ...(await detailsOf(queries, event)) };
    for (const { id } of wanting) messages.push({ webhookId: id, type, data });
  }
  if (messages.length > 0) await queueDeliveries(services, queries, messages);
}

/** Gives the deliveries' ids. Call it inside a transaction. */
export async function queueDeliveries(
  { queue, settings }: QueueServices,
  queries: Queries,
  messages: readonly Message[],
): Promise<string[]> {
  const timestamp = new Date();
  const deliveries = messages.map(({ webhookId, type, data }) => ({
    id: randomUUID(),
    webhookId,
    event: type,
    body: JSON.stringify({ type, timestamp, data }),
  }));
  await queries.webhookDelivery.createMany({ data: deliveries });
  const jobs = deliveries.map(({ id }) => ({
    data: { deliveryId: id } satisfies DeliveryJob,
    retryLimit: settings.webhookAttempts,
    retryDelay: 1,
    retryBackoff: true,
    retryDelayMax: LONGEST_DELAY_SECONDS,
  }));
  await queue.insert(WEBHOOK_QUEUE, jobs, { db: fromPrisma(queries) });
  return deliveries.map(({ id }) => id);
}

async function detailsOf(queries: Queries, event: ProjectEvent): Promise<object> {
  const { type: _type, action: _action, ...details } = event;
  if (!("documentId" in event)) return details;
  // Build scripts know files by their paths.
  const file = await queries.file.findUnique({ where: { documentId: event.documentId } });
  return { ...details, ...(file && { path: file.path }) };
}
