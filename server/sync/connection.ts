import type { WebSocket } from "ws";
import * as Y from "yjs";
import { CloseCode, encodeSavedMessage } from "../../core/document/sync-protocol.ts";
import { isAtLeast, type Role } from "../access/roles.ts";
import {
  type ClientMessage,
  encodeRefusal,
  encodeSyncReply,
  encodeSyncRequest,
  parseMessage,
} from "./messages.ts";
import type { Peer, Room } from "./room.ts";

/** A client this far behind is dropped, and catches up when it reconnects. */
const MAX_UNSENT_BYTES = 128 * 2 ** 20;
const MAX_REASON_LENGTH = 100;

/** Speaks the sync protocol with one authorised socket, in a room that has loaded. */
export class Connection implements Peer {
  readonly userId: string;
  readonly #socket: WebSocket;
  readonly #room: Room;
  readonly #canWrite: boolean;
  /** Whether something that the client sent is missing from the room. */
  #isAhead = false;
  #deferredTicket: number | undefined;

  constructor(socket: WebSocket, room: Room, userId: string, role: Role) {
    this.userId = userId;
    this.#socket = socket;
    this.#room = room;
    this.#canWrite = isAtLeast(role, "editor");
  }

  open(): void {
    this.#room.join(this);
    if (this.#canWrite) this.send(encodeSyncRequest(this.#room.doc));
    this.#room.presence.sendAll(this);
  }

  receive(frame: Uint8Array | string): void {
    // Frames still arrive while a socket closes, also one that closes because access has ended.
    if (this.#socket.readyState !== this.#socket.OPEN) return;
    try {
      if (typeof frame === "string") throw new Error("it is text");
      this.#handle(parseMessage(frame));
    } catch (error) {
      const reason = `bad message: ${(error as Error).message}`.replace(/[^ -~]/g, "?");
      this.close(CloseCode.badMessage, reason.slice(0, MAX_REASON_LENGTH));
    }
  }

  send(message: Uint8Array): void {
    if (this.#socket.bufferedAmount > MAX_UNSENT_BYTES) this.#socket.terminate();
    else if (this.#socket.readyState === this.#socket.OPEN) this.#socket.send(message);
  }

  close(code: CloseCode, reason: string): void {
    this.#socket.close(code, reason);
  }

  #handle(message: ClientMessage): void {
    switch (message.type) {
      case "syncRequest":
        this.send(encodeSyncReply(this.#room.doc, message.stateVector));
        break;
      case "syncReply":
      case "update":
        if (!this.#canWrite) this.#refuse(message.update);
        else if (message.type === "update") this.#receiveUpdate(message.update);
        else this.#receiveSyncReply(message.update);
        break;
      case "presence":
        this.#room.presence.update(this, message.entries);
        break;
      case "presenceRequest":
        this.#room.presence.sendAll(this);
        break;
      case "savedRequest":
        this.#confirmSaved(message.ticket);
        break;
    }
  }

  /** A reader's provider also repeats what its cache or another tab knew, which is no offence. */
  #refuse(update: Uint8Array): void {
    if (this.#isAhead || Y.snapshotContainsUpdate(Y.snapshot(this.#room.doc), update)) return;
    this.#isAhead = true;
    this.send(encodeRefusal("your role cannot edit this document"));
  }

  #receiveUpdate(update: Uint8Array): void {
    if (this.#apply(update) === "whole" || this.#isAhead) return;
    this.#isAhead = true;
    this.send(encodeSyncRequest(this.#room.doc));
  }

  /** The reply holds all that the client has, so what is left over is waiting on its side too. */
  #receiveSyncReply(update: Uint8Array): void {
    this.#apply(update);
    this.#isAhead = false;
    if (this.#deferredTicket !== undefined) this.#confirmSaved(this.#deferredTicket);
  }

  /**
   * Yjs would keep a part that depends on an update it lacks, unsaved, and retry it during other
   * people's updates. It is dropped instead, and the sender is asked for everything.
   */
  #apply(update: Uint8Array): "whole" | "partial" {
    const { doc } = this.#room;
    try {
      // Yjs keeps views into the update, which would otherwise pin the socket's whole buffer.
      this.#room.changeAs(this, () => Y.applyUpdate(doc, new Uint8Array(update)));
      return doc.store.pendingStructs || doc.store.pendingDs ? "partial" : "whole";
    } finally {
      doc.store.pendingStructs = null;
      doc.store.pendingDs = null;
    }
  }

  #confirmSaved(ticket: number): void {
    this.#deferredTicket = this.#isAhead ? ticket : undefined;
    if (this.#isAhead) return;
    this.#room.log.saved().then(
      () => this.send(encodeSavedMessage(ticket)),
      () => this.close(CloseCode.unavailable, "the document could not be saved"),
    );
  }
}
