import { encodePresence, type PresenceEntry } from "./messages.ts";
import type { Peer } from "./room.ts";

interface Claim {
  readonly entry: PresenceEntry;
  readonly peer: Peer;
}

const GONE = "null";
/** A provider also speaks for the other tabs of its browser, but never for this many. */
const MAX_CLAIMS_FOR_A_PEER = 64;
const MAX_DEPARTURES = 1024;

/**
 * Relays Yjs awareness. Providers echo everything that they hear, so an entry counts only when it is
 * newer than the last, and comes from the user who first used that client id.
 */
export class Presence {
  readonly #broadcast: (message: Uint8Array) => void;
  readonly #present = new Map<number, Claim>();
  readonly #departed = new Map<number, Claim>();

  constructor(broadcast: (message: Uint8Array) => void) {
    this.#broadcast = broadcast;
  }

  /** The sender hears its own entries too: y-websocket drops a socket that stays silent. */
  update(peer: Peer, entries: readonly PresenceEntry[]): void {
    const accepted = entries.filter((entry) => this.#accept(peer, entry));
    if (accepted.length > 0) this.#broadcast(encodePresence(accepted));
  }

  sendAll(peer: Peer): void {
    if (this.#present.size === 0) return;
    peer.send(encodePresence(Array.from(this.#present.values(), (claim) => claim.entry)));
  }

  remove(peer: Peer): void {
    const farewells = this.#claimsOf(peer).map(({ entry }) => ({ ...entry, json: GONE }));
    for (const entry of farewells) this.#record({ entry, peer });
    if (farewells.length > 0) this.#broadcast(encodePresence(farewells));
  }

  #accept(peer: Peer, entry: PresenceEntry): boolean {
    const departure = this.#departed.get(entry.clientId);
    const last = this.#present.get(entry.clientId) ?? departure;
    if (!last && this.#claimsOf(peer).length >= MAX_CLAIMS_FOR_A_PEER) return false;
    if (last && last.peer.userId !== peer.userId) return false;
    if (last && entry.clock <= last.entry.clock) {
      // A client that reconnects repeats its old clock. Told that it is gone, it sends a newer one.
      if (departure && entry.json !== GONE) {
        peer.send(encodePresence([departure.entry]));
      }
      return false;
    }
    this.#record({ entry, peer });
    return true;
  }

  #record(claim: Claim): void {
    const { clientId, json } = claim.entry;
    this.#present.delete(clientId);
    this.#departed.delete(clientId);
    (json === GONE ? this.#departed : this.#present).set(clientId, claim);
    if (this.#departed.size > MAX_DEPARTURES) {
      this.#departed.delete(this.#departed.keys().next().value!);
    }
  }

  #claimsOf(peer: Peer): Claim[] {
    return [...this.#present.values()].filter((claim) => claim.peer === peer);
  }
}
