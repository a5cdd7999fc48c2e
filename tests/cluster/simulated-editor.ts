import * as decoding from "lib0/decoding";
import * as prng from "lib0/prng";
import * as Y from "yjs";
import { listKeys } from "../../core/animation/keys.ts";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { deleteKeys, insertKeys, updateKeys } from "../../core/document/operations/edit-keys.ts";
import { encodeSavedMessage, MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import { UndoHistory } from "../../core/document/undo-history.ts";
import { math } from "../../core/variant/variant.ts";
import { ADMIN_TOKEN } from "../support/service.ts";
import { connectEditor, type Editor } from "../support/sockets.ts";

/** What an update adds and deletes, without its content. */
export interface Footprint {
  readonly lastInserted: readonly Y.ID[];
  readonly firstDeleted: readonly Y.ID[];
}

const ENOUGH_KEYS = 40;

/** Edits the first track at random, online or not, and keeps account of what it was told is saved. */
export class SimulatedEditor {
  readonly doc: Y.Doc;
  readonly provider: Editor["provider"];
  /** Its own updates, in order. Each one's ticket is its place here, from 1. */
  readonly updates: Footprint[] = [];
  savedCount = 0;
  /** How often it has been told that more is saved. */
  confirmations = 0;
  readonly #history: UndoHistory;
  readonly #random: prng.PRNG;

  constructor(serverUrl: string, documentId: string, random: prng.PRNG) {
    const { doc, provider } = connectEditor(serverUrl, documentId, ADMIN_TOKEN);
    this.doc = doc;
    this.provider = provider;
    this.#random = random;
    this.#history = new UndoHistory(doc);
    doc.on("update", (update, _origin, _doc, { local }) => {
      if (!local) return;
      this.updates.push(footprintOf(update));
      this.#askIfSaved();
    });
    provider.on("sync", () => this.#askIfSaved());
    provider.messageHandlers[MESSAGE_SAVED] = (_encoder, decoder) => {
      const ticket = decoding.readVarUint(decoder);
      if (ticket <= this.savedCount) return;
      this.savedCount = ticket;
      this.confirmations++;
    };
    // Coming back unbidden, it would send again whatever had been lost, and so hide the loss.
    provider.on("connection-close", () => {
      provider.shouldConnect = false;
    });
  }

  get isOffline(): boolean {
    return this.provider.ws === null;
  }

  connect(serverUrl: string): void {
    this.provider.serverUrl = `${serverUrl.replace(/^http/, "ws")}/sync`;
    this.provider.connect();
  }

  edit(): void {
    const { doc } = this;
    const random = this.#random;
    const { clipId, clip } = listLibraries(doc)[0]!.animations[0]!;
    const track = clip!.tracks[0]!;
    const keys = listKeys(track.type, track.keys);
    const address = { clipId: clipId!, trackId: track.id };
    const key = { ...address, keyId: prng.oneOf(random, keys)?.id };
    const time = prng.int31(random, 0, 200) / 100;
    const value = math("Vector2", [prng.int31(random, 0, 99), 0]);
    const insert = (): unknown => insertKeys(doc, [{ ...address, time, value }]);
    if (keys.length === 0) insert();
    else {
      prng.oneOf(random, [
        keys.length < ENOUGH_KEYS ? insert : () => deleteKeys(doc, [key]),
        insert,
        () => deleteKeys(doc, [key]),
        () => updateKeys(doc, [{ ...key, time }]),
        () => updateKeys(doc, [{ ...key, value }]),
        () => this.#history.undo(),
        () => this.#history.redo(),
      ])();
    }
  }

  #askIfSaved(): void {
    if (this.provider.synced) this.provider.ws?.send(encodeSavedMessage(this.updates.length));
  }
}

function footprintOf(update: Uint8Array): Footprint {
  const { structs, ds } = Y.decodeUpdate(update);
  return {
    lastInserted: structs.map(({ id, length }) => Y.createID(id.client, id.clock + length - 1)),
    firstDeleted: [...ds.clients].flatMap(([client, ranges]) =>
      ranges.map(({ clock }) => Y.createID(client, clock)),
    ),
  };
}
