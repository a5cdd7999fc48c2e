import * as Y from "yjs";
import { CloseCode, encodeSavedMessage } from "../../core/document/sync-protocol.ts";
import { isAtLeast, type Role } from "../access/roles.ts";
import { formatMegabytes, type Limits } from "../settings.ts";
import { checkNesting } from "./check-nesting.ts";
import type { CheckedUpdate } from "./check-update.ts";
import { type ClientMessage, encodeRefusal, encodeSyncRequest, parseMessage } from "./messages.ts";
import type { Peer, Room } from "./room.ts";
import type { Wire } from "./wire.ts";

export interface ConnectionOptions {
  readonly wire: Wire;
  readonly room: Room;
  readonly userId: string;
  readonly role: Role;
  readonly limits: Limits;
}

const MAX_REASON_LENGTH = 120;

/** Speaks the sync protocol with one authorised socket, in a room that has loaded. */
export class Connection implements Peer {
  readonly userId: string;
  readonly wire: Wire;
  readonly #room: Room;
  readonly #limits: Limits;
  readonly #canWrite: boolean;
  /** Whether something that the client sent is missing from the room. */
  #isAhead = false;
  #deferredTicket: number | undefined;

  constructor({ wire, room, userId, role, limits }: ConnectionOptions) {
    this.userId = userId;
    this.wire = wire;
    this.#room = room;
    this.#limits = limits;
    this.#canWrite = isAtLeast(role, "editor");
  }

  open(): void {
    this.#room.join(this);
    if (this.#canWrite) this.wire.send(encodeSyncRequest(this.#room.doc));
    this.#room.presence.sendAll(this);
  }

  receive(frame: Uint8Array | string): void {
    // Frames still arrive while a socket closes, also one that closes because access has ended.
    if (!this.wire.isOpen) return;
    try {
      if (typeof frame === "string") throw new Error("it is text");
      this.#handle(parseMessage(frame, this.#limits.messageItems));
    } catch (error) {
      const reason = `bad message: ${(error as Error).message}`.replace(/[^ -~]/g, "?");
      this.wire.close(CloseCode.badMessage, reason.slice(0, MAX_REASON_LENGTH));
    }
  }

  #handle(message: ClientMessage): void {
    switch (message.type) {
      case "syncRequest":
        this.wire.sendPieces(this.#room.syncReply(message.stateVector));
        break;
      case "syncReply":
      case "update":
        if (!this.#canWrite) this.#refuse(message.update);
        else if (message.type === "update") this.#receiveUpdate(message);
        else this.#receiveSyncReply(message);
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
    this.wire.send(encodeRefusal("your role cannot edit this document"));
  }

  #receiveUpdate(update: CheckedUpdate): void {
    if (this.#apply(update) === "whole" || this.#isAhead) return;
    this.#isAhead = true;
    this.wire.send(encodeSyncRequest(this.#room.doc));
  }

  /** The reply holds all that the client has, so what is left over is waiting on its side too. */
  #receiveSyncReply(update: CheckedUpdate): void {
    this.#apply(update);
    this.#isAhead = false;
    if (this.#deferredTicket !== undefined) this.#confirmSaved(this.#deferredTicket);
  }

  /**
   * Yjs would keep a part that depends on an update it lacks, unsaved, and retry it during other
   * people's updates. It is dropped instead, and the sender is asked for everything.
   */
  #apply({ update, makesTypes, onlyDeletes }: CheckedUpdate): "whole" | "partial" {
    const { doc, log } = this.#room;
    const { documentBytes, backlogBytes } = this.#limits;
    if (!onlyDeletes && this.#room.storedBytes + update.length > documentBytes) {
      const limit = formatMegabytes(documentBytes);
      throw new Error(`the document would be over ${limit} (INBETWEEN_MAX_DOCUMENT_MB)`);
    }
    if (makesTypes) checkNesting(doc, update);
    try {
      // Yjs keeps views into the update, which would otherwise pin the socket's whole buffer.
      this.#room.changeAs(this, () => Y.applyUpdate(doc, new Uint8Array(update)));
      return doc.store.pendingStructs || doc.store.pendingDs ? "partial" : "whole";
    } finally {
      doc.store.pendingStructs = null;
      doc.store.pendingDs = null;
      if (log.unsavedBytes > backlogBytes) this.wire.pauseUntil(log.saved());
    }
  }

  #confirmSaved(ticket: number): void {
    this.#deferredTicket = this.#isAhead ? ticket : undefined;
    if (this.#isAhead) return;
    this.#room.log.saved().then(
      () => this.wire.send(encodeSavedMessage(ticket)),
      () => this.wire.close(CloseCode.unavailable, "the document could not be saved"),
    );
  }
}
