import type pg from "pg";
import type { Logger } from "pino";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Database } from "../database/database.ts";
import { readBlob } from "../files/blobs.ts";
import { Problem } from "../http/problem.ts";
import type { Settings } from "../settings.ts";
import { loadDocument } from "./document-store.ts";
import { Room } from "./room.ts";

export interface RoomsOptions {
  readonly settings: Settings;
  readonly log: Logger;
  readonly pool: pg.Pool;
  readonly database: Database;
}

interface Entry {
  readonly room: Promise<Room>;
  holders: number;
  idleTimer?: NodeJS.Timeout;
}

/** The documents in memory, each at most once. */
export class Rooms {
  readonly #options: RoomsOptions;
  readonly #entries = new Map<string, Entry>();

  constructor(options: RoomsOptions) {
    this.#options = options;
  }

  get size(): number {
    return this.#entries.size;
  }

  /**
   * Runs `work` on a room, which stays loaded meanwhile. It resolves only once all that `work` saw
   * or changed has committed, so that no answer shows what a crash could take back (D1).
   */
  async use<Result>(
    documentId: string,
    work: (room: Room) => Result | Promise<Result>,
  ): Promise<Result> {
    const entry = this.#entries.get(documentId) ?? this.#open(documentId);
    entry.holders++;
    clearTimeout(entry.idleTimer);
    try {
      const room = await entry.room;
      const result = await work(room);
      await room.log.saved();
      return result;
    } finally {
      if (--entry.holders === 0) this.#unloadWhenIdle(documentId, entry);
    }
  }

  /** Sends a document's peers away, if it has any. */
  async evict(documentId: string, code: CloseCode, reason: string): Promise<void> {
    const entry = this.#entries.get(documentId);
    const room = await entry?.room.catch(() => undefined);
    if (!entry || !room) return;
    room.close(code, reason);
    await room.log.settled();
    this.#forget(documentId, entry);
  }

  async close(): Promise<void> {
    const ids = [...this.#entries.keys()];
    await Promise.all(
      ids.map((id) => this.evict(id, CloseCode.unavailable, "the server is stopping")),
    );
  }

  #open(documentId: string): Entry {
    const forget = (): void => this.#forget(documentId, entry);
    const entry: Entry = { room: this.#load(documentId, forget), holders: 0 };
    entry.room.catch(forget);
    this.#entries.set(documentId, entry);
    return entry;
  }

  async #load(documentId: string, forget: () => void): Promise<Room> {
    const { pool, database, settings, log } = this.#options;
    const stored = await loadDocument(pool, documentId);
    if (!stored) throw new Problem(404, "the document has been deleted");
    return new Room({
      pool,
      documentId,
      stored,
      sourceBytes: await readBlob(database, {
        projectId: stored.projectId,
        hash: stored.sourceHash,
      }),
      compactAfterUpdates: settings.compactAfterUpdates,
      onFailure(err) {
        log.error({ err, documentId }, "could not save a document");
        forget();
      },
    });
  }

  /** The entry is given up in the same tick as its holders are counted, so none can slip in (D4). */
  #unloadWhenIdle(documentId: string, entry: Entry): void {
    const timer = setTimeout(async () => {
      const room = await entry.room.catch(() => undefined);
      await room?.log.settled();
      if (entry.holders === 0 && entry.idleTimer === timer) this.#forget(documentId, entry);
    }, this.#options.settings.roomIdleSeconds * 1000);
    entry.idleTimer = timer.unref();
  }

  #forget(documentId: string, entry: Entry): void {
    clearTimeout(entry.idleTimer);
    if (this.#entries.get(documentId) === entry) this.#entries.delete(documentId);
  }
}
