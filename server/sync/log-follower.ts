import type pg from "pg";
import type { Database } from "../database/database.ts";
import { readBlob } from "../files/blobs.ts";
import { Problem } from "../http/problem.ts";
import { coalesce } from "./coalesce.ts";
import { readLogAfter } from "./document-store.ts";
import type { Commit, LogWriter } from "./log-writer.ts";

/** The file that a document's export starts from. */
export interface Source {
  readonly hash: string;
  readonly bytes: Uint8Array;
}

export interface LogFollowerOptions {
  readonly pool: pg.Pool;
  readonly database: Database;
  readonly projectId: string;
  readonly documentId: string;
  readonly log: LogWriter;
  readonly source: Source;
  /** Gets stored updates in the log's order, in which each has all that it depends on. */
  readonly apply: (updates: readonly Uint8Array[]) => void;
}

/** Keeps a room level with its log, which other servers write to as well. */
export class LogFollower {
  readonly #options: LogFollowerOptions;
  #source: Source;
  /** A source that was read at this number or before is older than ours. */
  #sourceSequence = 0;

  /** Resolves once the room holds all that had committed when it was called. */
  readonly catchUp: () => Promise<void> = coalesce(() => this.#readLog());

  constructor(options: LogFollowerOptions) {
    this.#options = options;
    this.#source = options.source;
  }

  get source(): Source {
    return this.#source;
  }

  /** Takes a source that this server is about to commit. */
  expectSource(source: Source): void {
    this.#source = source;
    this.#sourceSequence = Number.POSITIVE_INFINITY;
  }

  noteOwnCommit({ sequence, updates, sourceHash }: Commit): void {
    const { log } = this.#options;
    if (sourceHash === this.#source.hash) this.#sourceSequence = sequence;
    if (sequence === log.sequence + updates.length) log.sequence = sequence;
    else this.reach(sequence);
  }

  /** Takes the entries that end at `sequence`, or reads the log if they do not follow on. */
  receive(sequence: number, updates: readonly Uint8Array[]): void {
    const { log, apply } = this.#options;
    if (updates.length > 0 && sequence === log.sequence + updates.length) {
      apply(updates);
      log.sequence = sequence;
    } else this.reach(sequence);
  }

  /** Catches up in the background, if need be. After a failure, the next poll tries again. */
  reach(sequence: number): void {
    if (sequence > this.#options.log.sequence) this.catchUp().catch(() => {});
  }

  async #readLog(): Promise<void> {
    const { pool, database, projectId, documentId, log, apply } = this.#options;
    const tail = await readLogAfter(pool, documentId, log.sequence);
    if (!tail) throw new Problem(404, "the document has been deleted");
    const { sequence, sourceHash: hash, updates } = tail;
    if (hash !== this.#source.hash && sequence > this.#sourceSequence) {
      const bytes = await readBlob(database, { projectId, hash });
      if (sequence > this.#sourceSequence) this.#source = { hash, bytes };
    }
    apply(updates);
    log.sequence = Math.max(log.sequence, sequence);
  }
}
