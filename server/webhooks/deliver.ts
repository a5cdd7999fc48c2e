import type { Services } from "../services.ts";
import { postEvent } from "./post-event.ts";
import { type DeliveryJob, WEBHOOK_QUEUE } from "./queue-deliveries.ts";
import { RefusedTargetError } from "./target.ts";

interface Attempt {
  readonly result: "delivered" | "failed" | "pending";
  readonly outcome: string;
}

/** Several, so that a receiver that hangs does not hold up the others. */
const SENDERS = 4;
const POLLING = { pollingIntervalSeconds: 1, notifyPollingIntervalSeconds: 2 };

/** Sends what is queued, on whichever server or worker takes it. Gives the function that stops this. */
export async function startDelivering(services: Services): Promise<() => Promise<void>> {
  const { queue } = services;
  for (let count = 0; count < SENDERS; count++) {
    const workerId = await queue.work<DeliveryJob>(WEBHOOK_QUEUE, POLLING, async ([job]) => {
      // More may be waiting, whose wake-up call comes while we are busy.
      await deliver(services, job!.data.deliveryId).finally(() => queue.notifyWorker(workerId));
    });
  }
  return () => queue.offWork(WEBHOOK_QUEUE, { wait: true });
}

/** Throws to have the queue try again later. */
async function deliver({ database, settings }: Services, id: string): Promise<void> {
  const delivery = await database.webhookDelivery.findUnique({
    where: { id, status: "pending" },
    include: { webhook: true },
  });
  if (!delivery) return;
  const { webhook, body } = delivery;
  const { result, outcome }: Attempt = webhook.enabled
    ? await judge(postEvent({ ...webhook, id, body }, { allowed: settings.webhookAllowedRanges }))
    : { result: "failed", outcome: "the webhook was disabled" };
  const attempts = delivery.attempts + 1;
  const status = result === "pending" && attempts >= settings.webhookAttempts ? "failed" : result;
  await database.webhookDelivery.updateMany({ where: { id }, data: { status, attempts, outcome } });
  if (status === "pending") throw new Error(outcome);
}

async function judge(posting: Promise<number>): Promise<Attempt> {
  try {
    const status = await posting;
    return {
      result: status >= 200 && status < 300 ? "delivered" : "pending",
      outcome: `answered ${status}`,
    };
  } catch (error) {
    const { message, code, name } = error as NodeJS.ErrnoException;
    if (error instanceof RefusedTargetError) return { result: "failed", outcome: message };
    return {
      result: "pending",
      outcome: name === "AbortError" ? "no answer in time" : `not reached: ${code ?? message}`,
    };
  }
}
