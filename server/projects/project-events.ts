import { EventEmitter } from "node:events";
import type { ProjectEvent } from "./event-kinds.ts";

type PublishListener = (projectId: string, event: ProjectEvent) => void;

/** Tells open editors, other servers and webhooks what happens in projects. */
export class ProjectEvents {
  readonly #emitter = new EventEmitter().setMaxListeners(0);
  readonly #publishListeners = new Set<PublishListener>();

  /** Call only after the change has committed. */
  publish(projectId: string, event: ProjectEvent): void {
    this.deliver(projectId, event);
    for (const listener of this.#publishListeners) listener(projectId, event);
  }

  /** Tells this process's subscribers alone, as for an event that another process published. */
  deliver(projectId: string, event: ProjectEvent): void {
    this.#emitter.emit(projectId, event);
  }

  /** Hears a project's events, wherever they were published. Returns the function that stops it. */
  subscribe(projectId: string, listener: (event: ProjectEvent) => void): () => void {
    this.#emitter.on(projectId, listener);
    return () => this.#emitter.off(projectId, listener);
  }

  /** Hears what this process publishes, so that each event is heard once among all servers. */
  onPublish(listener: PublishListener): () => void {
    this.#publishListeners.add(listener);
    return () => this.#publishListeners.delete(listener);
  }
}
