import { AsyncLocalStorage } from "node:async_hooks";
import * as Y from "yjs";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import type { Rooms } from "../sync/rooms.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The route changes nothing but documents, so a batch can take it back. */
    isBatchable?: boolean;
  }
}

interface Copy {
  readonly documentId: string;
  readonly doc: Y.Doc;
  readonly sourceBytes: Uint8Array;
  /** The last stored update that the original held. */
  readonly sequence: number;
  readonly updates: Uint8Array[];
}

/** Yjs cannot undo half a change, so a batch edits copies, and commits only what they gained. */
export class Batch {
  readonly projectId: string;
  readonly #rooms: Rooms;
  readonly #copies = new Map<string, Copy>();

  constructor(rooms: Rooms, projectId: string) {
    this.#rooms = rooms;
    this.projectId = projectId;
  }

  get changes(): { documentId: string; sequence: number; update: Uint8Array }[] {
    return [...this.#copies.values()]
      .filter(({ updates }) => updates.length > 0)
      .map(({ documentId, sequence, updates }) => ({
        documentId,
        sequence,
        update: Y.mergeUpdates(updates),
      }));
  }

  async copiesOf(documentIds: readonly string[]): Promise<Copy[]> {
    for (const id of documentIds) {
      if (!this.#copies.has(id)) this.#copies.set(id, await this.#copy(id));
    }
    return documentIds.map((id) => this.#copies.get(id)!);
  }

  #copy(documentId: string): Promise<Copy> {
    return this.#rooms.use(documentId, ({ doc: original, sourceBytes, log }) => {
      const doc = new Y.Doc();
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(original));
      const updates: Uint8Array[] = [];
      doc.on("update", (update) => updates.push(update));
      return { documentId, doc, sourceBytes, sequence: log.sequence, updates };
    });
  }
}

/** Set while a batch runs one of its requests. */
export const currentBatch = new AsyncLocalStorage<Batch>();

/** Keeps a batch from any route whose effect it could not take back. */
export function confineBatches(app: App): void {
  app.addHook("onRequest", async ({ routeOptions, access, is404 }) => {
    const batch = currentBatch.getStore();
    if (!batch || is404) return;
    if (!routeOptions.config.isBatchable) {
      throw new Problem(400, "a batch holds only requests about what is inside files");
    }
    if (access.projectId !== batch.projectId) throw new Problem(400, "it is in another project");
  });
}
