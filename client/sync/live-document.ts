import { batch, effect, signal } from "@preact/signals-core";
import { readVarUint } from "lib0/decoding";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { encodeSavedMessage, MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import { UndoHistory } from "../../core/document/undo-history.ts";
import { socketUrl } from "../api/request.ts";
import { Outbox } from "./outbox.ts";

export type Connection =
  | { readonly state: "opening" | "online" | "offline" }
  /** The server ended it for good. */
  | { readonly state: "closed"; readonly code: number; readonly reason: string };

/** Edits that the server has not committed: none, some that survive a reload, or some that do not. */
export type Unsaved = "none" | "stored" | "in-memory";

const NOT_SAVED = "Your changes are not saved yet. Try again when you are back online.";

/** A document, kept in step with its room on the server. */
export class LiveDocument {
  readonly id: string;
  readonly doc = new Y.Doc();
  /** This user's steps in a Godot document. The script editor keeps a script's. */
  readonly history = new UndoHistory(this.doc);
  readonly undoState = signal({ canUndo: false, canRedo: false, changedAt: 0 });
  readonly awareness: WebsocketProvider["awareness"];
  /** Counts changes, whoever made them. Read it to depend on the document's content. */
  readonly revision = signal(0);
  readonly connection = signal<Connection>({ state: "opening" });
  readonly unsaved = signal<Unsaved>("none");
  /** Resolves when the content has arrived, and rejects if the server turns us away first. */
  readonly loaded: Promise<void>;
  readonly #provider: WebsocketProvider;
  readonly #outbox: Outbox;
  #ticket = 0;

  /** Given a `fixedState`, it holds that and joins no room. */
  constructor(documentId: string, userId: string, mayEdit: () => boolean, fixedState?: Uint8Array) {
    this.id = documentId;
    // Tabs must not exchange updates behind the server's back, or "saved" would not cover them.
    const options = { disableBc: true, connect: !fixedState };
    const provider = new WebsocketProvider(socketUrl("/sync"), documentId, this.doc, options);
    this.#provider = provider;
    this.#outbox = new Outbox(userId, documentId);
    this.awareness = provider.awareness;

    provider.messageHandlers[MESSAGE_SAVED] = (_reply, message) => {
      this.#outbox.settle(readVarUint(message));
      this.#showUnsaved();
    };
    provider.once("sync", () => {
      if (mayEdit()) this.#recoverEdits();
    });
    provider.on("sync", (isSynced) => {
      if (!isSynced) return;
      this.connection.value = { state: "online" };
      this.#askIfSaved();
    });
    provider.on("connection-close", () => {
      this.connection.value = { state: "offline" };
    });
    provider.on("closed", ({ code, reason }) => {
      this.connection.value = { state: "closed", code, reason };
    });
    this.doc.on("update", (update, origin) => batch(() => this.#onUpdate(update, origin)));
    this.history.subscribe(() => {
      const { canUndo, canRedo } = this.history;
      this.undoState.value = { canUndo, canRedo, changedAt: performance.now() };
    });

    this.loaded = new Promise((resolve, reject) => {
      provider.once("sync", () => resolve());
      provider.once("closed", ({ reason }) => reject(new Error(reason)));
    });
    // A document that nobody waits for reports through `connection` alone.
    this.loaded.catch(() => undefined);
    if (fixedState) {
      Y.applyUpdate(this.doc, fixedState, provider);
      provider.synced = true;
    }
  }

  /** Whether closing it would lose something: edits on their way, or steps to undo. */
  get holdsWork(): boolean {
    const isAwaited = this.connection.peek().state === "opening";
    return isAwaited || !this.#outbox.isEmpty || this.history.canUndo || this.history.canRedo;
  }

  /** Resolves once the server has every edit made here. Rejects if the connection goes first. */
  whenSaved(): Promise<void> {
    const { unsaved, connection } = this;
    return new Promise((resolve, reject) => {
      effect(function (this: { dispose(): void }) {
        if (unsaved.value === "none") resolve();
        else if (connection.value.state !== "online") reject(new Error(NOT_SAVED));
        else return;
        this.dispose();
      });
    });
  }

  close(): void {
    this.#provider.destroy();
    this.doc.destroy();
  }

  /** Applies the edits that an earlier page could not save. */
  #recoverEdits(): void {
    const updates = this.#outbox.adopt(++this.#ticket);
    if (updates.length === 0) return;
    Y.applyUpdate(this.doc, Y.mergeUpdates(updates));
    this.#showUnsaved();
    this.#askIfSaved();
  }

  #onUpdate(update: Uint8Array, origin: unknown): void {
    this.revision.value = this.revision.peek() + 1;
    if (origin === this.#provider) return;
    this.#outbox.add(++this.#ticket, update);
    this.#showUnsaved();
    this.#askIfSaved();
  }

  #askIfSaved(): void {
    const { synced, ws } = this.#provider;
    if (this.#outbox.isEmpty || !synced || ws?.readyState !== WebSocket.OPEN) return;
    ws.send(encodeSavedMessage(this.#ticket));
  }

  #showUnsaved(): void {
    if (this.#outbox.isEmpty) this.unsaved.value = "none";
    else this.unsaved.value = this.#outbox.isDurable ? "stored" : "in-memory";
  }
}
