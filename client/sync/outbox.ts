import { fromBase64, toBase64 } from "lib0/buffer";
import { uuidv4 } from "lib0/random";

/**
 * One user's updates to one document that the server has not yet called saved. They are in local
 * storage, which is written synchronously, so that a reload right after an edit loses nothing.
 */
export class Outbox {
  readonly #prefix: string;
  /** In the order of their tickets. A key is absent where storage had no room. */
  #entries: { readonly ticket: number; readonly key?: string }[] = [];

  constructor(userId: string, documentId: string) {
    this.#prefix = `unsaved/${userId}/${documentId}/`;
  }

  /** The ids of the documents for which any page has left this user's updates. */
  static documentsOf(userId: string): Set<string> {
    return new Set(storedKeys(`unsaved/${userId}/`).map((key) => key.split("/")[2]!));
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  /** Whether everything in it would survive a reload. */
  get isDurable(): boolean {
    return this.#entries.every(({ key }) => key !== undefined);
  }

  add(ticket: number, update: Uint8Array): void {
    const key = this.#prefix + uuidv4();
    try {
      localStorage.setItem(key, toBase64(update));
      this.#entries.push({ ticket, key });
    } catch {
      this.#entries.push({ ticket });
    }
  }

  /** Takes on what earlier pages left, under `ticket`. */
  adopt(ticket: number): Uint8Array[] {
    return storedKeys(this.#prefix).map((key) => {
      this.#entries.push({ ticket, key });
      return fromBase64(localStorage.getItem(key) ?? "");
    });
  }

  /** Forgets what the server has saved: every update up to `savedTicket`. */
  settle(savedTicket: number): void {
    for (const { ticket, key } of this.#entries) {
      if (key && ticket <= savedTicket) localStorage.removeItem(key);
    }
    this.#entries = this.#entries.filter(({ ticket }) => ticket > savedTicket);
  }
}

function storedKeys(prefix: string): string[] {
  return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
}
