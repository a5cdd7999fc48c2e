import { createHash, type Hash } from "node:crypto";

/** Equal for documents that play alike, such as one before an edit and after its undoing. */
export function hashContent(document: object): string {
  const hash = createHash("sha256");
  feed(hash, document);
  return hash.digest("hex");
}

function feed(hash: Hash, value: unknown): void {
  if (typeof value !== "object" || value === null) {
    const text = String(value);
    hash.update(`${typeof value} ${text.length} ${text}`);
  } else if (ArrayBuffer.isView(value)) {
    hash.update(`${value.constructor.name} ${value.byteLength} `).update(value as Uint8Array);
  } else {
    hash.update("[");
    for (const part of partsOf(value)) feed(hash, part);
    hash.update("]");
  }
}

function partsOf(value: object): Iterable<unknown> {
  if (Symbol.iterator in value) return value as Iterable<unknown>;
  // Keys are given `ids` by their first edit, and keep them.
  return Object.entries(value)
    .filter(([name, field]) => name !== "ids" && field !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}
