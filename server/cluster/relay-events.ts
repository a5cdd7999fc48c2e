import type { ProjectEvent } from "../projects/event-kinds.ts";
import type { ProjectEvents } from "../projects/project-events.ts";
import type { Bus } from "./bus.ts";

interface RelayedEvent {
  readonly projectId: string;
  readonly event: ProjectEvent;
}

const CHANNEL = "events";

/** Lets every process's subscribers hear the project events that any of them publishes. */
export function relayEvents(events: ProjectEvents, bus: Bus): void {
  events.onPublish((projectId, event) => bus.publish(CHANNEL, { projectId, event }));
  bus.subscribe<RelayedEvent>(CHANNEL, ({ projectId, event }) => events.deliver(projectId, event));
}
