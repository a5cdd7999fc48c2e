import { z } from "zod";
import { changesTo, ProjectParams, Timestamp } from "../http/schemas.ts";
import { EVENT_NAMES } from "../projects/event-kinds.ts";

const EVENT_GROUPS = new Set(EVENT_NAMES.map((name) => name.split(".")[0]!));

const WebhookFields = z.object({
  url: z.url({ protocol: /^https?$/, normalize: true }).max(2000),
  events: z
    .array(z.enum([...EVENT_GROUPS, ...EVENT_NAMES]))
    .describe("Events or their groups; empty for all"),
  enabled: z.boolean(),
});
export const NewWebhook = WebhookFields.partial({ events: true, enabled: true });
export const WebhookChanges = changesTo(WebhookFields);
export const Webhook = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(z.string()),
  enabled: z.boolean(),
  createdAt: Timestamp,
});
export const WebhookParams = ProjectParams.extend({ webhookId: z.string() });

export const Delivery = z.object({
  id: z.string(),
  event: z.string(),
  status: z.enum(["pending", "delivered", "failed"]),
  attempts: z.int(),
  outcome: z.string().nullable().describe("What came of the last attempt"),
  createdAt: Timestamp,
});
