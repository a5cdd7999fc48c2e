import type * as Y from "yjs";
import { setProperty } from "../../core/document/operations/edit-sections.ts";
import { findSection } from "../../core/document/operations/find.ts";
import { scriptTextOf } from "../../core/document/storage/layout.ts";
import { addMethodFlag } from "../../core/scripts/add-flag.ts";
import { languageOf } from "../../core/scripts/manifest.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { asText } from "../../core/variant/read.ts";
import type { Editor } from "../editor/editor.ts";
import { storageOf } from "./script-place.ts";

const SOURCE = "script/source";

export function readBuiltIn(doc: Y.Doc, sectionId: string): string {
  return asText(findSection(doc, sectionId).section.properties.get(SOURCE)) ?? "";
}

export function writeBuiltIn(doc: Y.Doc, sectionId: string, source: string): void {
  setProperty(doc, sectionId, SOURCE, source);
}

/** Lets previews call a method, in the spelling that stock Godot loads. */
export function flagMethod(editor: Editor, file: string, method: string): void {
  const { path, sectionId } = storageOf(file);
  const doc = editor.editableDocument(path);
  if (!doc) throw new InputError("Only editors and owners can change a script.");
  const text = sectionId === undefined ? scriptTextOf(doc) : undefined;
  let source = text?.toString() ?? readBuiltIn(doc, sectionId!);
  doc.transact(() => {
    for (const { offset, text: added } of addMethodFlag(languageOf(file), source, method)) {
      text?.insert(offset, added);
      source = source.slice(0, offset) + added + source.slice(offset);
    }
    if (sectionId !== undefined) writeBuiltIn(doc, sectionId, source);
  });
}
