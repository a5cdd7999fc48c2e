import type pg from "pg";
import * as Y from "yjs";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { StoredDocument } from "./document-store.ts";
import { LogWriter } from "./log-writer.ts";
import { encodeUpdateMessage } from "./messages.ts";
import { Presence } from "./presence.ts";

/** One socket in a room. */
export interface Peer {
  readonly userId: string;
  send(message: Uint8Array): void;
  close(code: CloseCode, reason: string): void;
}

export interface RoomOptions {
  readonly pool: pg.Pool;
  readonly documentId: string;
  readonly stored: StoredDocument;
  readonly sourceBytes: Uint8Array;
  readonly compactAfterUpdates: number;
  readonly onFailure: (error: unknown) => void;
}

/** A document in memory. Every change to `doc` is passed to its peers and written to its log. */
export class Room {
  readonly doc = new Y.Doc();
  readonly presence = new Presence((message) => this.#broadcast(message));
  readonly log: LogWriter;
  readonly #peers = new Set<Peer>();
  #sourceBytes: Uint8Array;
  #author: Peer | Pick<Peer, "userId"> | undefined;
  #closure: { code: CloseCode; reason: string } | undefined;

  constructor({ sourceBytes, onFailure, ...options }: RoomOptions) {
    const { snapshot, updates } = options.stored;
    this.doc.transact(() => {
      for (const update of [snapshot, ...updates]) Y.applyUpdate(this.doc, update);
    });
    this.#sourceBytes = sourceBytes;
    this.log = new LogWriter({
      ...options,
      encodeState: () => Y.encodeStateAsUpdate(this.doc),
      onFailure: (error) => {
        // Clients keep what was not acknowledged, and send it again to the room that replaces this.
        this.close(CloseCode.unavailable, "the document could not be saved");
        onFailure(error);
      },
    });
    this.doc.on("update", (update) => {
      this.log.append({ update, authorId: this.#author?.userId });
      this.#broadcast(encodeUpdateMessage(update), this.#author);
    });
  }

  /** The file as last uploaded. */
  get sourceBytes(): Uint8Array {
    return this.#sourceBytes;
  }

  /** The blob must be stored already. */
  replaceSource(hash: string, bytes: Uint8Array): void {
    this.#sourceBytes = bytes;
    this.log.changeSource(hash);
  }

  /** Runs a synchronous change to `doc` in someone's name. A peer is not sent its own change. */
  changeAs<Result>(author: Pick<Peer, "userId">, change: () => Result): Result {
    this.#author = author;
    try {
      return change();
    } finally {
      this.#author = undefined;
    }
  }

  join(peer: Peer): void {
    if (this.#closure) peer.close(this.#closure.code, this.#closure.reason);
    else this.#peers.add(peer);
  }

  leave(peer: Peer): void {
    this.#peers.delete(peer);
    this.presence.remove(peer);
  }

  /** Sends every peer away, and any that joins later. */
  close(code: CloseCode, reason: string): void {
    this.#closure = { code, reason };
    for (const peer of this.#peers) peer.close(code, reason);
  }

  #broadcast(message: Uint8Array, except?: object): void {
    for (const peer of this.#peers) if (peer !== except) peer.send(message);
  }
}
