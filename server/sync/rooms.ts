import { CloseCode } from "../../core/document/sync-protocol.ts";
import { readBlob } from "../files/blobs.ts";
import { Problem } from "../http/problem.ts";
import { coalesce } from "./coalesce.ts";
import { loadDocument, readSequences } from "./document-store.ts";
import { Room } from "./room.ts";
import type { RoomContext } from "./room-context.ts";
import { channelOf, type RoomNews } from "./room-news.ts";

interface Entry {
  readonly loading: Promise<Room>;
  readonly unsubscribe: () => void;
  room?: Room;
  holders: number;
  idleTimer?: NodeJS.Timeout;
}

type Work<Result> = (room: Room) => Result | Promise<Result>;

/** How late an edit can be when Redis has lost the news of it. */
const POLL_MS = 1000;

/** The documents in this process's memory, each at most once. */
export class Rooms {
  readonly #context: RoomContext;
  readonly #entries = new Map<string, Entry>();
  readonly #poller: NodeJS.Timeout;

  constructor(context: RoomContext) {
    this.#context = context;
    const poll = coalesce(() => this.#compareWithLogs());
    this.#poller = setInterval(() => poll().catch(() => {}), POLL_MS).unref();
    context.bus.onGap(() => {
      for (const { room } of this.#entries.values()) room?.presence.repeatToServers();
    });
  }

  get size(): number {
    return this.#entries.size;
  }

  get unsavedBytes(): number {
    const entries = [...this.#entries.values()];
    return entries.reduce((sum, { room }) => sum + (room?.log.unsavedBytes ?? 0), 0);
  }

  /**
   * Runs `work` on a room, which holds every write that any server has acknowledged, and stays
   * loaded meanwhile. It resolves only once all that `work` saw or changed has committed, so that no
   * answer shows what a crash could take back (D1).
   */
  async use<Result>(documentId: string, work: Work<Result>): Promise<Result> {
    const known = this.#entries.get(documentId);
    const entry = known ?? this.#open(documentId);
    entry.holders++;
    clearTimeout(entry.idleTimer);
    try {
      const room = await entry.loading;
      if (known) await room.follower.catchUp();
      const result = await work(room);
      await room.log.flush();
      return result;
    } finally {
      if (--entry.holders === 0) this.#unloadWhenIdle(documentId, entry);
    }
  }

  /**
   * Like `use`, for a change that would be doubled if two servers made it at once, such as merging
   * an upload. Such changes to a document take turns across all servers. Do not nest them.
   */
  change<Result>(documentId: string, work: Work<Result>): Promise<Result> {
    return this.#context.locks.hold(documentId, () => this.use(documentId, work));
  }

  /** Call after appending to a document's log from outside its room. It loads no room. */
  async announceCommit(documentId: string): Promise<void> {
    const { database, events } = this.#context;
    const head = await database.document.findUnique({ where: { id: documentId } });
    if (!head) return;
    this.#tell(documentId, { type: "commit", sequence: head.sequence, updates: [] });
    if (this.#entries.has(documentId))
      await this.use(documentId, (room) => room.editedEvent.request());
    else events.publish(head.projectId, { type: "documents", action: "edited", documentId });
  }

  /** Sends a document's peers away, on every server. */
  evict(documentId: string, code: CloseCode, reason: string): Promise<void> {
    this.#tell(documentId, { type: "eviction", code, reason });
    return this.#evictHere(documentId, code, reason);
  }

  /** Resolves once every edit received so far has been saved, or has failed to be. */
  async flush(): Promise<void> {
    await Promise.allSettled(Array.from(this.#entries.values(), ({ room }) => room?.log.flush()));
  }

  async close(): Promise<void> {
    clearInterval(this.#poller);
    const ids = [...this.#entries.keys()];
    await Promise.all(
      ids.map((id) => this.#evictHere(id, CloseCode.unavailable, "the server is stopping")),
    );
  }

  #open(documentId: string): Entry {
    const { bus, log } = this.#context;
    const forget = (): void => this.#forget(documentId, entry);
    const unsubscribe = bus.subscribe<RoomNews>(channelOf(documentId), (news) => {
      entry.loading
        .then((room) => this.#hear(documentId, room, news))
        .catch((err) => log.warn({ err, documentId }, "could not follow another server"));
    });
    const entry: Entry = { loading: this.#load(documentId, forget), unsubscribe, holders: 0 };
    entry.loading.then((room) => {
      entry.room = room;
      this.#tell(documentId, { type: "presenceRequest" });
    }, forget);
    this.#entries.set(documentId, entry);
    return entry;
  }

  async #load(documentId: string, forget: () => void): Promise<Room> {
    const { pool, database, log } = this.#context;
    const stored = await loadDocument(pool, documentId);
    if (!stored) throw new Problem(404, "the document has been deleted");
    const { projectId, sourceHash: hash } = stored;
    return new Room(this.#context, {
      documentId,
      stored,
      sourceBytes: await readBlob(database, { projectId, hash }),
      onFailure(err) {
        log.error({ err, documentId }, "could not save a document");
        forget();
      },
    });
  }

  #tell(documentId: string, news: RoomNews): void {
    this.#context.bus.publish(channelOf(documentId), news);
  }

  async #hear(documentId: string, room: Room, news: RoomNews): Promise<void> {
    switch (news.type) {
      case "commit":
        return room.follower.receive(news.sequence, news.updates);
      case "presence":
        return room.presence.merge(news.entries);
      case "presenceRequest":
        return room.presence.repeatToServers();
      case "eviction":
        return this.#evictHere(documentId, news.code, news.reason);
    }
  }

  /** Finds commits that nobody told us of: Redis was away, or their server died before it could. */
  async #compareWithLogs(): Promise<void> {
    if (this.#entries.size === 0) return;
    const sequences = await readSequences(this.#context.pool, [...this.#entries.keys()]);
    for (const [id, sequence] of sequences) this.#entries.get(id)?.room?.follower.reach(sequence);
  }

  async #evictHere(documentId: string, code: CloseCode, reason: string): Promise<void> {
    const entry = this.#entries.get(documentId);
    const room = await entry?.loading.catch(() => undefined);
    if (!entry || !room) return;
    room.close(code, reason);
    await room.log.settled();
    this.#forget(documentId, entry);
  }

  /** The entry is given up in the same tick as its holders are counted, so none can slip in (D4). */
  #unloadWhenIdle(documentId: string, entry: Entry): void {
    const timer = setTimeout(async () => {
      await entry.room?.log.settled();
      if (entry.holders === 0 && entry.idleTimer === timer) this.#forget(documentId, entry);
    }, this.#context.settings.roomIdleSeconds * 1000);
    entry.idleTimer = timer.unref();
  }

  #forget(documentId: string, entry: Entry): void {
    clearTimeout(entry.idleTimer);
    if (this.#entries.get(documentId) !== entry) return;
    this.#entries.delete(documentId);
    entry.unsubscribe();
    entry.room?.editedEvent.flush();
  }
}
