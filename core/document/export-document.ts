import type * as Y from "yjs";
import { readGodotText } from "../formats/godot-text/read-godot-text.ts";
import { writeGodotText } from "../formats/godot-text/write-godot-text.ts";
import { fileKindOf } from "../formats/project-file.ts";
import { decodeText, encodeText } from "../formats/text-encoding.ts";
import { scriptTextOf } from "./storage/layout.ts";
import { readSections } from "./storage/sections.ts";

/** The file as it now stands: `source`, the bytes last uploaded, changed only where it was edited. */
export function exportDocument(doc: Y.Doc, path: string, source: Uint8Array): Uint8Array {
  if (fileKindOf(path) === "script") {
    return encodeText(scriptTextOf(doc).toString(), decodeText(path, source).encoding);
  }
  return writeGodotText(readSections(doc), readGodotText(path, source));
}
