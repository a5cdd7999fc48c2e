import type * as Y from "yjs";
import { DEFAULT_DOCUMENT_LIMITS, readContent, writeDocument } from "./write-document.ts";

/**
 * Fills a new document from a file. Only the server may do so, and only once (D4). A file that
 * cannot be read throws an `InputError` before anything is written.
 */
export function seedDocument(
  doc: Y.Doc,
  path: string,
  bytes: Uint8Array,
  limits = DEFAULT_DOCUMENT_LIMITS,
): { warnings: readonly string[] } {
  const { content, warnings } = readContent(path, bytes);
  writeDocument(doc, path, content, limits);
  return { warnings };
}
