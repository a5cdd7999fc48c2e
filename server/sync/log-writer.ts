import type pg from "pg";
import { Problem } from "../http/problem.ts";
import { appendToLog, compactLog, type LogEntry, type StoredDocument } from "./document-store.ts";

export interface LogWriterOptions {
  readonly pool: pg.Pool;
  readonly documentId: string;
  readonly stored: StoredDocument;
  readonly compactAfterUpdates: number;
  /** The whole document, with every entry appended so far. */
  readonly encodeState: () => Uint8Array;
  /** Called once. Nothing is written afterwards. */
  readonly onFailure: (error: unknown) => void;
}

interface Batch {
  readonly entries: LogEntry[];
  readonly committed: PromiseWithResolvers<void>;
  sourceHash?: string;
}

const COMPACT_AFTER_BYTES = 8 * 2 ** 20;

/** Saves a room's updates. One write is in flight, and all that arrives meanwhile forms the next (D1). */
export class LogWriter {
  readonly #options: LogWriterOptions;
  #waiting: Batch | undefined;
  #lastCommit: Promise<void> = Promise.resolve();
  #writing: Promise<void> = Promise.resolve();
  #sequence: number;
  #logLength: number;
  #logBytes: number;

  constructor(options: LogWriterOptions) {
    this.#options = options;
    this.#sequence = options.stored.sequence;
    this.#logLength = options.stored.updates.length;
    this.#logBytes = options.stored.updates.reduce((sum, update) => sum + update.length, 0);
  }

  /** The document in memory holds every stored update up to this number. */
  get sequence(): number {
    return this.#sequence;
  }

  append(entry: LogEntry): void {
    this.#nextBatch().entries.push(entry);
  }

  /** Commits together with whatever is appended in the same tick. */
  changeSource(hash: string): void {
    this.#nextBatch().sourceHash = hash;
  }

  /** Resolves once everything appended so far has committed. */
  saved(): Promise<void> {
    return this.#lastCommit;
  }

  /** Resolves once nothing is in flight, whether or not it worked. */
  async settled(): Promise<void> {
    await this.#writing.catch(() => {});
  }

  #nextBatch(): Batch {
    if (this.#waiting) return this.#waiting;
    const batch: Batch = { entries: [], committed: Promise.withResolvers() };
    this.#waiting = batch;
    this.#lastCommit = batch.committed.promise;
    this.#lastCommit.catch(() => {});
    // After a failure the chain stays rejected, so no later batch is written over the gap.
    this.#writing = this.#writing.then(() => this.#write(batch));
    this.#writing.catch((cause) =>
      batch.committed.reject(
        new Problem(503, "the change could not be saved: try again", { cause }),
      ),
    );
    return batch;
  }

  async #write({ entries, sourceHash, committed }: Batch): Promise<void> {
    const { pool, documentId, compactAfterUpdates, encodeState, onFailure } = this.#options;
    this.#waiting = undefined;
    this.#logLength += entries.length;
    for (const { update } of entries) this.#logBytes += update.length;
    const isLong = this.#logLength >= compactAfterUpdates || this.#logBytes >= COMPACT_AFTER_BYTES;
    try {
      const state = isLong ? encodeState() : undefined;
      const sequence = await appendToLog(pool, documentId, entries, sourceHash);
      // A gap means that another process has written too, and a snapshot of ours would lose that.
      if (sequence === this.#sequence + entries.length) this.#sequence = sequence;
      committed.resolve();
      if (!state) return;
      if (this.#sequence === sequence) await compactLog(pool, documentId, sequence, state);
      this.#logLength = 0;
      this.#logBytes = 0;
    } catch (error) {
      onFailure(error);
      throw error;
    }
  }
}
