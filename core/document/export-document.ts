import type * as Y from "yjs";
import { readGodotBinary } from "../formats/godot-binary/read-godot-binary.ts";
import { writeGodotBinary } from "../formats/godot-binary/write-godot-binary.ts";
import { readGodotText } from "../formats/godot-text/read-godot-text.ts";
import { writeGodotText } from "../formats/godot-text/write-godot-text.ts";
import type { GodotFile } from "../formats/interpret-sections.ts";
import { readJson } from "../formats/json/read-json.ts";
import { writeJson } from "../formats/json/write-json.ts";
import { extensionOf, fileKindOf, isBinaryPath, isModelPath } from "../formats/project-file.ts";
import { isGodot3File, type Section } from "../formats/section.ts";
import { decodeText, encodeText } from "../formats/text-encoding.ts";
import { isSameContent } from "./is-same-content.ts";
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
  return exportSections(readSections(doc), path, source);
}

function exportSections(
  sections: readonly Section[],
  path: string,
  source: Uint8Array,
): Uint8Array {
  if (isBinaryPath(path) || isModelPath(path)) {
    const file = readGodotBinary(path, source);
    return isSameContent(file.sections, sections)
      ? source
      : writeGodotBinary(asSaved(sections, file), file);
  }
  if (extensionOf(path) !== "json") {
    const file = readGodotText(path, source);
    return writeGodotText(asSaved(sections, file), file);
  }
  return isSameContent(readJson(path, source), sections)
    ? source
    : writeJson(sections, decodeText(path, source).encoding);
}

/** The nodes of a Godot 3 file keep their old property names, which its clips no longer use. */
function asSaved(sections: readonly Section[], source: GodotFile): readonly Section[] {
  return isGodot3File(sections) ? sections : resetOnSave(sections, source.sections);
}
