import { encodePresence, type PresenceEntry } from "./messages.ts";
import type { Peer } from "./room.ts";
import type { UsersPresence } from "./room-news.ts";
import { Throttle } from "./throttle.ts";

interface Claim {
  readonly entry: UsersPresence;
  /** Undefined when it came through another server. */
  readonly peer: Peer | undefined;
  readonly heardAt: number;
}

const GONE = "null";
const SEND_INTERVAL_MS = 33;
/** Clients repeat their presence every 15 s, and forget another's after this long. */
const LIFETIME_MS = 30_000;
/** A provider also speaks for the other tabs of its browser, but never for this many. */
const MAX_CLAIMS_FOR_A_PEER = 16;
const MAX_DEPARTURES = 1024;

/**
 * Relays Yjs awareness, a few times a second. Providers echo everything that they hear, so an entry
 * counts only when it is newer than the last, and comes from the user who first used that client id.
 */
export class Presence {
  readonly #peers: ReadonlySet<Peer>;
  readonly #tellServers: (entries: UsersPresence[]) => void;
  readonly #present = new Map<number, Claim>();
  readonly #departed = new Map<number, Claim>();
  readonly #unsent = new Map<number, Claim>();
  readonly #sending = new Throttle(SEND_INTERVAL_MS, () => this.#sendChanges());

  constructor(peers: ReadonlySet<Peer>, tellServers: (entries: UsersPresence[]) => void) {
    this.#peers = peers;
    this.#tellServers = tellServers;
  }

  update(peer: Peer, entries: readonly PresenceEntry[]): void {
    for (const entry of entries) {
      if (this.#accepts(peer, entry)) this.#record({ ...entry, userId: peer.userId }, peer);
    }
    if (this.#unsent.size > 0) this.#sending.request();
  }

  /** Takes what another server has accepted. */
  merge(entries: readonly UsersPresence[]): void {
    for (const entry of entries) {
      const last = this.#lastClaim(entry.clientId);
      if (last && last.entry.userId !== entry.userId) continue;
      // A server says farewell for a client with that client's last clock.
      const isFarewell = entry.json === GONE && entry.clock === last?.entry.clock && !last.peer;
      if (!last || entry.clock > last.entry.clock || isFarewell) this.#record(entry, undefined);
    }
    if (this.#unsent.size > 0) this.#sending.request();
  }

  sendAll(peer: Peer): void {
    this.#forgetSilent();
    if (this.#present.size === 0) return;
    peer.wire.send(encodePresence(Array.from(this.#present.values(), ({ entry }) => entry)));
  }

  /** For a server that has just loaded the room, or has missed messages. */
  repeatToServers(): void {
    this.#relay([...this.#present.values()]);
  }

  remove(peer: Peer): void {
    for (const { entry } of this.#claimsOf(peer)) this.#record({ ...entry, json: GONE }, peer);
    if (this.#unsent.size > 0) this.#sending.request();
  }

  #accepts(peer: Peer, entry: PresenceEntry): boolean {
    const last = this.#lastClaim(entry.clientId);
    if (last && last.entry.userId !== peer.userId) return false;
    if (last && entry.clock <= last.entry.clock) {
      // A client that reconnects repeats its old clock. Told that it is gone, it sends a newer one.
      if (last.entry.json === GONE && entry.json !== GONE) {
        peer.wire.send(encodePresence([last.entry]));
      }
      return false;
    }
    return this.#present.has(entry.clientId) || this.#claimsOf(peer).length < MAX_CLAIMS_FOR_A_PEER;
  }

  #record(entry: UsersPresence, peer: Peer | undefined): void {
    const claim = { entry, peer, heardAt: performance.now() };
    const { clientId, json } = entry;
    this.#present.delete(clientId);
    this.#departed.delete(clientId);
    (json === GONE ? this.#departed : this.#present).set(clientId, claim);
    this.#unsent.set(clientId, claim);
    if (this.#departed.size > MAX_DEPARTURES) {
      this.#departed.delete(this.#departed.keys().next().value!);
    }
  }

  /** The sender hears its own entries too: y-websocket drops a socket that stays silent. */
  #sendChanges(): void {
    const claims = [...this.#unsent.values()];
    this.#unsent.clear();
    if (claims.length === 0) return;
    const message = encodePresence(claims.map(({ entry }) => entry));
    for (const { wire } of this.#peers) if (!wire.isCongested) wire.send(message);
    this.#relay(claims);
  }

  #relay(claims: readonly Claim[]): void {
    const ours = claims.filter(({ peer }) => peer).map(({ entry }) => entry);
    if (ours.length > 0) this.#tellServers(ours);
  }

  /** A server that is killed says no farewells. */
  #forgetSilent(): void {
    const oldest = performance.now() - LIFETIME_MS;
    for (const [clientId, { peer, heardAt }] of this.#present) {
      if (!peer && heardAt < oldest) this.#present.delete(clientId);
    }
  }

  #lastClaim(clientId: number): Claim | undefined {
    return this.#present.get(clientId) ?? this.#departed.get(clientId);
  }

  #claimsOf(peer: Peer): Claim[] {
    return [...this.#present.values()].filter((claim) => claim.peer === peer);
  }
}
