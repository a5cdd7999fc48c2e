import { randomUUID } from "node:crypto";
import { fromPrisma, type PgBoss } from "pg-boss";
import type { Logger } from "pino";
import { type Database, isMissingRow } from "../database/database.ts";
import { nameOfEvent, type ProjectEvent } from "../projects/event-kinds.ts";
import type { ProjectEvents } from "../projects/project-events.ts";
import type { Settings } from "../settings.ts";

export const WEBHOOK_QUEUE = "webhook";

export interface DeliveryJob {
  readonly deliveryId: string;
}

interface Dependencies {
  readonly settings: Settings;
  readonly log: Logger;
  readonly database: Database;
  readonly queue: PgBoss;
  readonly events: ProjectEvents;
}

const LONGEST_DELAY_SECONDS = 4 * 60 * 60;

/**
 * Queues each event that this process publishes for the webhooks that want it. Gives the function
 * that stops this, once all that has been published is in the queue.
 */
export async function queueWebhooks(services: Dependencies): Promise<() => Promise<void>> {
  await services.queue.createQueue(WEBHOOK_QUEUE, { notify: true, expireInSeconds: 120 });
  // One at a time, so that the events of a large archive do not take every connection.
  let queued = Promise.resolve();
  const stopListening = services.events.onPublish((projectId, event) => {
    const time = new Date();
    queued = queued
      .then(() => queueEvent(services, projectId, event, time))
      .catch((error) => services.log.error(error, "could not queue a webhook"));
  });
  return async () => {
    stopListening();
    await queued;
  };
}

export async function queueDelivery(
  { database, queue, settings }: Dependencies,
  webhookId: string,
  payload: { readonly type: string; readonly timestamp: Date; readonly data: object },
): Promise<string> {
  const deliveryId = randomUUID();
  await database.$transaction(async (queries) => {
    await queries.webhookDelivery.create({
      data: { id: deliveryId, webhookId, event: payload.type, body: JSON.stringify(payload) },
    });
    await queue.send(WEBHOOK_QUEUE, { deliveryId } satisfies DeliveryJob, {
      db: fromPrisma(queries),
      retryLimit: settings.webhookAttempts,
      retryDelay: 1,
      retryBackoff: true,
      retryDelayMax: LONGEST_DELAY_SECONDS,
    });
  });
  return deliveryId;
}

async function queueEvent(
  services: Dependencies,
  projectId: string,
  event: ProjectEvent,
  timestamp: Date,
): Promise<void> {
  const name = nameOfEvent(event);
  const { type, action: _action, ...details } = event;
  const webhooks = await services.database.webhook.findMany({
    where: {
      projectId,
      enabled: true,
      OR: [{ events: { isEmpty: true } }, { events: { hasSome: [name, type] } }],
    },
  });
  if (webhooks.length === 0) return;
  // Build scripts know files by their paths.
  const file =
    "documentId" in event
      ? await services.database.file.findUnique({ where: { documentId: event.documentId } })
      : null;
  const data = { projectId, ...details, ...(file && { path: file.path }) };
  for (const { id } of webhooks) {
    try {
      await queueDelivery(services, id, { type: name, timestamp, data });
    } catch (error) {
      if (!isMissingRow(error)) throw error;
    }
  }
}
