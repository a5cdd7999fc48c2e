import * as Y from "yjs";
import { encodeUpdateMessage } from "./messages.ts";
import type { Peer } from "./room.ts";

/** Merging costs more than it saves beyond these. */
const MAX_MERGED_UPDATES = 64;
const MAX_MERGED_BYTES = 2 ** 14;

const PEERS_IN_A_TURN = 4;

/**
 * Sends a room's updates to its peers, a few peers in each turn of the event loop. What arrives
 * meanwhile joins the message of all who still wait. So no update is held back for company, and yet
 * the busier a room is, the less each edit costs the server and every client.
 */
export class Broadcast {
  readonly #peers: ReadonlySet<Peer>;
  #updates: Uint8Array[] = [];
  /** In the order of their turns, each with the place in `#updates` of the first that it lacks. */
  readonly #waiting = new Map<Peer, number>();
  /** By that place. */
  readonly #messages = new Map<number, Uint8Array>();
  #nextTurn: NodeJS.Immediate | undefined;

  constructor(peers: ReadonlySet<Peer>) {
    this.#peers = peers;
  }

  add(update: Uint8Array, author: object | undefined): void {
    const isLarge = update.length > MAX_MERGED_BYTES;
    if (isLarge) this.#sendTo(this.#waiting.size);
    for (const peer of this.#peers) {
      if (peer !== author && !this.#waiting.has(peer))
        this.#waiting.set(peer, this.#updates.length);
    }
    this.#messages.clear();
    const isFull = this.#updates.push(update) === MAX_MERGED_UPDATES;
    this.#sendTo(isFull || isLarge ? this.#waiting.size : 0);
  }

  /** Serves the first `count` who wait, and leaves the rest to later turns. */
  #sendTo(count: number): void {
    const left = this.#waiting.size - count;
    for (const [peer, first] of this.#waiting) {
      if (this.#waiting.size === left) break;
      this.#waiting.delete(peer);
      peer.wire.send(this.#messageFrom(first));
    }
    if (this.#waiting.size === 0) {
      this.#updates = [];
      this.#messages.clear();
      return;
    }
    this.#nextTurn ??= setImmediate(() => {
      this.#nextTurn = undefined;
      this.#sendTo(PEERS_IN_A_TURN);
    });
  }

  #messageFrom(first: number): Uint8Array {
    const message =
      this.#messages.get(first) ?? encodeUpdateMessage(Y.mergeUpdates(this.#updates.slice(first)));
    this.#messages.set(first, message);
    return message;
  }
}
