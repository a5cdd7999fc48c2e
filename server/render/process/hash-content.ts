import { createHash, type Hash } from "node:crypto";
import type { ProjectFile } from "../../../core/formats/project-file.ts";

/** An edit leaves most sections as they were, and so need not hash them again. */
const digests = new WeakMap<object, Buffer>();

/**
 * Equal for documents that play alike, such as one before an edit and after its undoing. Undefined
 * for a blob that has no document.
 */
export function hashContent(file: ProjectFile): string | undefined {
  const parts = file.kind === "script" ? [file] : sectionsOf(file);
  return (
    parts &&
    createHash("sha256")
      .update(Buffer.concat(parts.map(digestOf)))
      .digest("hex")
  );
}

function sectionsOf(file: Exclude<ProjectFile, { kind: "script" }>): readonly object[] | undefined {
  return file.kind === "godot" ? file.sections : file.clips;
}

function digestOf(part: object): Buffer {
  let digest = digests.get(part);
  if (!digest) {
    const hash = createHash("sha256");
    feed(hash, part);
    digest = hash.digest();
    digests.set(part, digest);
  }
  return digest;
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
