import type { Logger } from "pino";
import type { ProjectEvent } from "../projects/event-kinds.ts";
import type { ProjectEvents } from "../projects/project-events.ts";
import { type QueueServices, queueEvents, WEBHOOK_QUEUE } from "./queue-deliveries.ts";
import { queueEdits } from "./queue-edits.ts";

/** Builds depend on these, so whoever commits one calls `queueEvents` in the same transaction. */
const QUEUED_WITH_THEIR_CHANGE: readonly ProjectEvent["type"][] = ["files", "renders"];

/**
 * Queues the events that this process publishes. Gives the function that stops this, once all that
 * has been published is in the queue.
 */
export async function queuePublishedEvents(
  services: QueueServices & { readonly log: Logger; readonly events: ProjectEvents },
): Promise<() => Promise<void>> {
  await services.queue.createQueue(WEBHOOK_QUEUE, { notify: true, expireInSeconds: 120 });
  // One at a time, so that the events of a large archive do not take every connection.
  let queued = Promise.resolve();
  const stopListening = services.events.onPublish((projectId, event) => {
    if (QUEUED_WITH_THEIR_CHANGE.includes(event.type)) return;
    queued = queued
      .then(() => queueEvent(services, projectId, event))
      .catch((error) => services.log.error(error, "could not queue a webhook"));
  });
  return async () => {
    stopListening();
    await queued;
  };
}

async function queueEvent(
  services: QueueServices,
  projectId: string,
  event: ProjectEvent,
): Promise<void> {
  const { database } = services;
  if ((await database.webhook.count({ where: { projectId, enabled: true } })) === 0) return;
  if (event.type === "documents") await queueEdits(services, { id: event.documentId });
  else await database.$transaction((queries) => queueEvents(services, queries, projectId, [event]));
}
