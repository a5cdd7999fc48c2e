import * as Y from "yjs";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Pieces } from "../large-bytes.ts";
import { Broadcast } from "./broadcast.ts";
import { Compactor } from "./compactor.ts";
import type { StoredDocument } from "./document-store.ts";
import { LogFollower } from "./log-follower.ts";
import { LogWriter } from "./log-writer.ts";
import { encodeSyncReply } from "./messages.ts";
import { Presence } from "./presence.ts";
import type { RoomContext } from "./room-context.ts";
import { channelOf, newsOfCommit, type RoomNews } from "./room-news.ts";
import { applyState } from "./shared-state.ts";
import { Throttle } from "./throttle.ts";
import type { Wire } from "./wire.ts";

/** One socket in a room. */
export interface Peer {
  readonly userId: string;
  readonly wire: Wire;
}

export interface RoomOptions {
  readonly documentId: string;
  readonly stored: StoredDocument;
  readonly sourceBytes: Uint8Array;
  readonly onFailure: (error: unknown) => void;
}

const FROM_LOG = Symbol("from the log");
const EDITED_EVENT_INTERVAL_MS = 1000;

/** A document in memory. Every change to `doc` is passed to its peers and written to its log. */
export class Room {
  readonly doc = new Y.Doc();
  readonly presence: Presence;
  readonly log: LogWriter;
  readonly follower: LogFollower;
  /** Publishes the project event that says that the document was edited. */
  readonly editedEvent: Throttle;
  readonly #compactor: Compactor;
  readonly #peers = new Set<Peer>();
  readonly #broadcast = new Broadcast(this.#peers);
  #author: Peer | Pick<Peer, "userId"> | undefined;
  #closure: { code: CloseCode; reason: string } | undefined;
  #wholeReply: WeakRef<Pieces> | undefined;

  constructor(context: RoomContext, { documentId, stored, sourceBytes, onFailure }: RoomOptions) {
    const { pool, database, log, bus, events, settings } = context;
    const { projectId, sequence } = stored;
    const tell = (news: RoomNews): void => bus.publish(channelOf(documentId), news);
    this.#applyStored([stored.snapshot, ...stored.updates]);
    this.doc.on("update", (update, origin) => this.#passOn(update, origin));

    this.presence = new Presence(this.#peers, (entries) => tell({ type: "presence", entries }));
    this.editedEvent = new Throttle(EDITED_EVENT_INTERVAL_MS, () =>
      events.publish(projectId, { type: "documents", action: "edited", documentId }),
    );
    this.#compactor = new Compactor(
      { database, log, documentId, doc: this.doc, afterUpdates: settings.compactAfterUpdates },
      stored,
    );
    this.log = new LogWriter({
      pool,
      documentId,
      sequence,
      compactor: this.#compactor,
      onCommit: (commit) => {
        this.follower.noteOwnCommit(commit);
        tell(newsOfCommit(commit));
        this.editedEvent.request();
      },
      onFailure: (error) => {
        // Clients keep what was not acknowledged, and send it again to the room that replaces this.
        this.close(CloseCode.unavailable, "the document could not be saved");
        onFailure(error);
      },
    });
    this.follower = new LogFollower({
      pool,
      database,
      projectId,
      documentId,
      log: this.log,
      source: { hash: stored.sourceHash, bytes: sourceBytes },
      apply: (updates) => this.#applyStored(updates),
    });
  }

  /** The file as last uploaded. */
  get sourceBytes(): Uint8Array {
    return this.follower.source.bytes;
  }

  get storedBytes(): number {
    return this.#compactor.storedBytes;
  }

  /** The blob must be stored already. */
  replaceSource(hash: string, bytes: Uint8Array): void {
    if (hash === this.follower.source.hash) return;
    this.follower.expectSource({ hash, bytes });
    this.log.changeSource(hash, this.#author?.userId);
  }

  /** Runs a synchronous change to `doc` in someone's name. */
  changeAs<Result>(author: Pick<Peer, "userId">, change: () => Result): Result {
    this.#author = author;
    try {
      return change();
    } finally {
      this.#author = undefined;
    }
  }

  /** The message with what a client lacks. Newcomers lack everything, and share one copy. */
  syncReply(stateVector: Uint8Array): Pieces {
    const isNewcomer = stateVector[0] === 0;
    if (!isNewcomer) return encodeSyncReply(this.doc, stateVector);
    const reply = this.#wholeReply?.deref() ?? encodeSyncReply(this.doc, stateVector);
    this.#wholeReply = new WeakRef(reply);
    return reply;
  }

  join(peer: Peer): void {
    if (this.#closure) peer.wire.close(this.#closure.code, this.#closure.reason);
    else this.#peers.add(peer);
  }

  leave(peer: Peer): void {
    this.#peers.delete(peer);
    this.presence.remove(peer);
  }

  /** Sends every peer away, and any that joins later. */
  close(code: CloseCode, reason: string): void {
    this.#closure = { code, reason };
    for (const { wire } of this.#peers) wire.close(code, reason);
  }

  #applyStored(updates: readonly Uint8Array[]): void {
    if (updates.length === 0) return;
    this.doc.transact(() => {
      for (const update of updates) applyState(this.doc, update);
    }, FROM_LOG);
  }

  #passOn(update: Uint8Array, origin: unknown): void {
    this.#wholeReply = undefined;
    this.#broadcast.add(update, this.#author);
    if (origin === FROM_LOG) this.#compactor.count(update);
    else this.log.append({ update, authorId: this.#author?.userId });
  }
}
