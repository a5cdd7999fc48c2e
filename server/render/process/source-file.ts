import * as Y from "yjs";
import { readDocument } from "../../../core/document/read-document.ts";
import type { ProjectFile } from "../../../core/formats/project-file.ts";

/** A file as the database holds it. Reading one takes time, so only a child process does. */
export type SourceFile =
  | { readonly kind: "blob"; readonly bytes: Uint8Array }
  | { readonly kind: "document"; readonly updates: readonly Uint8Array[] };

export type ReadSourceFile = (path: string) => Promise<SourceFile | undefined>;

export function openSourceFile(source: SourceFile): ProjectFile {
  if (source.kind === "blob") return source;
  const doc = new Y.Doc();
  doc.transact(() => {
    for (const update of source.updates) Y.applyUpdate(doc, update);
  });
  return readDocument(doc);
}
