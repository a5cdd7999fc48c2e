import { setTimeout as delay } from "node:timers/promises";
import type pg from "pg";
import { Problem } from "../http/problem.ts";
import type { Compactor } from "./compactor.ts";
import { appendToLog, type LogEntry } from "./document-store.ts";
import { FAILED_SAVES, SAVE_SECONDS, SAVED_UPDATES } from "./save-metrics.ts";

/** Entries that Postgres has committed together. */
export interface Commit {
  /** The number of the last. */
  readonly sequence: number;
  readonly updates: readonly Uint8Array[];
  readonly sourceHash: string | undefined;
}

export interface LogWriterOptions {
  readonly pool: pg.Pool;
  readonly documentId: string;
  readonly sequence: number;
  readonly compactor: Compactor;
  readonly onCommit: (commit: Commit) => void;
  /** Called once. Nothing is written afterwards. */
  readonly onFailure: (error: unknown) => void;
}

interface Batch {
  readonly entries: LogEntry[];
  readonly committed: PromiseWithResolvers<void>;
  readonly hurried: PromiseWithResolvers<void>;
  sourceHash?: string;
}

/** A busy room starts a write at most this often: a commit costs far more than an entry. */
const WRITE_INTERVAL_MS = 60;
const EMPTY_UPDATE = Uint8Array.of(0, 0);

/** Saves a room's updates. One write is in flight, and all that arrives meanwhile forms the next (D1). */
export class LogWriter {
  /** The document in memory holds every stored update up to this number. */
  sequence: number;
  readonly #options: LogWriterOptions;
  #waiting: Batch | undefined;
  #lastCommit: Promise<void> = Promise.resolve();
  #writing: Promise<void> = Promise.resolve();
  #nextWriteAt = 0;
  #unsavedBytes = 0;

  constructor(options: LogWriterOptions) {
    this.#options = options;
    this.sequence = options.sequence;
  }

  get unsavedBytes(): number {
    return this.#unsavedBytes;
  }

  append(entry: LogEntry): void {
    this.#nextBatch().entries.push(entry);
    this.#unsavedBytes += entry.update.length;
    this.#options.compactor.count(entry.update);
  }

  /** Commits together with whatever is appended in the same tick. */
  changeSource(hash: string, authorId: string | undefined): void {
    const batch = this.#nextBatch();
    batch.sourceHash = hash;
    // Other servers notice a change only by its number.
    if (batch.entries.length === 0) this.append({ update: EMPTY_UPDATE, authorId });
  }

  /** Resolves once everything appended so far has committed. */
  saved(): Promise<void> {
    return this.#lastCommit;
  }

  /** Like `saved`, without waiting for more to group with it. */
  flush(): Promise<void> {
    this.#waiting?.hurried.resolve();
    return this.#lastCommit;
  }

  /** Resolves once nothing is in flight, whether or not it worked. */
  async settled(): Promise<void> {
    await this.#writing.catch(() => {});
    await this.#options.compactor.settled();
  }

  #nextBatch(): Batch {
    if (this.#waiting) return this.#waiting;
    const committed = Promise.withResolvers<void>();
    const batch: Batch = { entries: [], committed, hurried: Promise.withResolvers() };
    this.#waiting = batch;
    this.#lastCommit = committed.promise;
    this.#lastCommit.catch(() => {});
    // After a failure the chain stays rejected, so no later batch is written over the gap.
    this.#writing = this.#writing.then(() => this.#write(batch));
    this.#writing.catch((cause) =>
      committed.reject(new Problem(503, "the change could not be saved: try again", { cause })),
    );
    return batch;
  }

  async #write(batch: Batch): Promise<void> {
    const { pool, documentId, compactor, onCommit, onFailure } = this.#options;
    // Even the shortest delay lets peers be sent the updates first.
    const pause = delay(Math.max(0, this.#nextWriteAt - performance.now()));
    await Promise.race([pause, batch.hurried.promise]);
    this.#nextWriteAt = performance.now() + WRITE_INTERVAL_MS;
    this.#waiting = undefined;
    const { entries, sourceHash } = batch;
    const before = this.sequence;
    try {
      // Just now the document holds nothing but the log and this batch.
      const snapshot = compactor.snapshotIfDue();
      const stopTimer = SAVE_SECONDS.startTimer();
      const sequence = await appendToLog(pool, documentId, entries, sourceHash);
      stopTimer();
      SAVED_UPDATES.inc(entries.length);
      const updates = entries.map(({ update }) => update);
      for (const update of updates) this.#unsavedBytes -= update.length;
      // Where another server has written in between, the snapshot stands only for what came before.
      if (snapshot)
        compactor.store(snapshot, sequence === before + entries.length ? sequence : before);
      onCommit({ sequence, updates, sourceHash });
      batch.committed.resolve();
    } catch (error) {
      FAILED_SAVES.inc();
      onFailure(error);
      throw error;
    }
  }
}
