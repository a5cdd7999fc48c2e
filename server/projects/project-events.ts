import { EventEmitter } from "node:events";

/** Says what changed, never how: a listener fetches it again, with its own permissions. */
export interface ProjectEvent {
  readonly type: "files" | "members" | "project";
}

/** Tells open editors about changes to a project that lie outside its documents. */
export class ProjectEvents {
  readonly #emitter = new EventEmitter().setMaxListeners(0);

  /** Call only after the change has committed. */
  publish(projectId: string, event: ProjectEvent): void {
    this.#emitter.emit(projectId, event);
  }

  /** Returns the function that unsubscribes. */
  subscribe(projectId: string, listener: (event: ProjectEvent) => void): () => void {
    this.#emitter.on(projectId, listener);
    return () => this.#emitter.off(projectId, listener);
  }
}
