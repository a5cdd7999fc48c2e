import type * as Y from "yjs";
import { openSource } from "../formats/open-source.ts";
import { fileKindOf, isModelPath } from "../formats/project-file.ts";
import { isGodot3File } from "../formats/section.ts";
import { decodeText, encodeText } from "../formats/text-encoding.ts";
import { resetOnSave } from "./reset-on-save/reset-on-save.ts";
import { scriptTextOf } from "./storage/layout.ts";
import { readSections } from "./storage/sections.ts";

/**
 * The file as it now stands: `source`, the bytes last uploaded, changed only where it was edited.
 * For a model, both are its clips alone: `exportModel` gives the model itself.
 */
export function exportDocument(doc: Y.Doc, path: string, source: Uint8Array): Uint8Array {
  if (fileKindOf(path) === "script") {
    return encodeText(scriptTextOf(doc).toString(), decodeText(path, source).encoding);
  }
  const sections = readSections(doc);
  const file = openSource(path, source);
  // Nothing can be reset in a model, whose nodes are not in its document, nor in a Godot 3 file,
  // whose nodes keep the old property names.
  const canReset = !isModelPath(path) && !isGodot3File(sections);
  return file.rewrite(canReset ? resetOnSave(sections, file.sections) : sections);
}
