import type { Logger } from "pino";
import type * as Y from "yjs";
import type { Database } from "../database/database.ts";
import { lengthOf, type Pieces } from "../large-bytes.ts";
import { compactLog, type StoredDocument } from "./document-store.ts";
import { encodeState } from "./shared-state.ts";

export interface CompactorOptions {
  readonly database: Database;
  readonly log: Logger;
  readonly documentId: string;
  readonly doc: Y.Doc;
  readonly afterUpdates: number;
}

const AFTER_BYTES = 8 * 2 ** 20;

/** Folds a long log into its snapshot. It works beside the writer, so that no save waits for it. */
export class Compactor {
  readonly #options: CompactorOptions;
  #snapshotBytes: number;
  #logBytes = 0;
  #logLength = 0;
  #storing: Promise<void> | undefined;

  constructor(options: CompactorOptions, stored: StoredDocument) {
    this.#options = options;
    this.#snapshotBytes = stored.snapshot.length;
    for (const update of stored.updates) this.count(update);
  }

  /** Of the snapshot and the log together. */
  get storedBytes(): number {
    return this.#snapshotBytes + this.#logBytes;
  }

  count(update: Uint8Array): void {
    this.#logLength++;
    this.#logBytes += update.length;
  }

  snapshotIfDue(): Pieces | undefined {
    const { doc, afterUpdates } = this.#options;
    // A large document waits longer, so that rewriting it stays a small share of the work.
    const patience = Math.max(1, this.#snapshotBytes / 2 ** 20);
    const isLong = this.#logLength >= afterUpdates * patience || this.#logBytes >= AFTER_BYTES;
    if (!isLong || this.#storing) return undefined;
    const snapshot = encodeState(doc);
    this.#snapshotBytes = lengthOf(snapshot);
    this.#logBytes = 0;
    this.#logLength = 0;
    return snapshot;
  }

  /** A failure loses nothing, since the log is still there. */
  store(snapshot: Pieces, sequence: number): void {
    const { database, documentId, log } = this.#options;
    this.#storing = compactLog(database, documentId, sequence, snapshot)
      .catch((err) => log.warn({ err, documentId }, "could not compact a document's log"))
      .finally(() => {
        this.#storing = undefined;
      });
  }

  async settled(): Promise<void> {
    await this.#storing;
  }
}
