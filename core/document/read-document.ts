import type * as Y from "yjs";
import { metaOf, scriptTextOf } from "./storage/layout.ts";
import { readSections } from "./storage/sections.ts";
import type { DocumentContent } from "./write-document.ts";

/**
 * What a document holds now. It never throws, whatever has been written (D3). Sections, clips and
 * tracks that have not changed since the last call keep their identity.
 */
export function readDocument(doc: Y.Doc): DocumentContent {
  if (metaOf(doc).get("kind") === "script")
    return { kind: "script", text: scriptTextOf(doc).toString() };
  return { kind: "godot", sections: readSections(doc) };
}
