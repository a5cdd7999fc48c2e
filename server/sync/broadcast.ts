import * as Y from "yjs";
import { encodeUpdateMessage } from "./messages.ts";
import type { Peer } from "./room.ts";

/** Merging costs more than it saves beyond these. */
const MAX_MERGED_UPDATES = 64;
const MAX_MERGED_BYTES = 2 ** 14;

/** How long an update may be held back while others keep arriving. */
const MAX_GATHER_MS = 1;

/**
 * Sends a room's updates to its peers. Those that come close together go as one message, so the
 * busier a room is, the less each edit costs the server and every client.
 */
export class Broadcast {
  readonly #peers: ReadonlySet<Peer>;
  #updates: Uint8Array[] = [];
  /** Who made all of them, and so needs none. */
  #soleAuthor: object | undefined;

  constructor(peers: ReadonlySet<Peer>) {
    this.#peers = peers;
  }

  add(update: Uint8Array, author: object | undefined): void {
    const isLarge = update.length > MAX_MERGED_BYTES;
    if (isLarge) this.#send();
    if (this.#updates.length === 0) {
      this.#soleAuthor = author;
      this.#sendWhenQuiet(performance.now() + MAX_GATHER_MS);
    } else if (author !== this.#soleAuthor) this.#soleAuthor = undefined;
    if (this.#updates.push(update) === MAX_MERGED_UPDATES || isLarge) this.#send();
  }

  /** Waits for a turn of the event loop that brings nothing new, which is sooner than any timer. */
  #sendWhenQuiet(deadline: number): void {
    const gathered = this.#updates.length;
    setImmediate(() => {
      const isBusy = this.#updates.length > gathered && performance.now() < deadline;
      if (isBusy) this.#sendWhenQuiet(deadline);
      else this.#send();
    });
  }

  #send(): void {
    const updates = this.#updates;
    this.#updates = [];
    if (updates.length === 0 || this.#peers.size === 0) return;
    const message = encodeUpdateMessage(Y.mergeUpdates(updates));
    for (const peer of this.#peers) if (peer !== this.#soleAuthor) peer.wire.send(message);
  }
}
