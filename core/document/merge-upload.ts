import type * as Y from "yjs";
import { withoutHandWork } from "../formats/gltf/without-hand-work.ts";
import { isModelPath } from "../formats/project-file.ts";
import { adoptIds } from "./merge/adopt-ids.ts";
import type { Conflict } from "./merge/conflicts.ts";
import { mergeSections } from "./merge/merge-sections.ts";
import { mergeText } from "./merge/merge-text.ts";
import { scriptTextOf } from "./storage/layout.ts";
import { readSections } from "./storage/sections.ts";
import {
  DEFAULT_DOCUMENT_LIMITS,
  type DocumentContent,
  readContent,
  writeDocument,
} from "./write-document.ts";

const MAX_CONFLICT_WARNINGS = 100;

/**
 * Brings in the changes from `previous` to `bytes`, keeping ids and the edits made here since (M6).
 * Where both changed one thing the upload stands, and a warning names the place. A file that
 * cannot be read throws an `InputError` before anything is written.
 */
export function mergeUpload(
  doc: Y.Doc,
  path: string,
  previous: Uint8Array,
  bytes: Uint8Array,
  limits = DEFAULT_DOCUMENT_LIMITS,
): { warnings: readonly string[] } {
  const { content: uploaded, warnings } = readContent(path, bytes);
  const base = baseFor(path, readContent(path, previous).content, uploaded);
  const { content, conflicts } = mergeContent(doc, base, uploaded);
  writeDocument(doc, path, content, limits);
  const told = conflicts.slice(0, MAX_CONFLICT_WARNINGS).map(describeConflict);
  const untold = conflicts.length - told.length;
  const places = untold > 0 ? [...told, `${untold} more places`] : told;
  return {
    warnings: [
      ...warnings,
      ...places.map((place) => `${path}: changed both here and in the upload: ${place}`),
    ],
  };
}

/** Makes a document say what `bytes` say, whatever it holds now (D3). What is in both keeps its id. */
export function replaceContent(
  doc: Y.Doc,
  path: string,
  bytes: Uint8Array,
  limits = DEFAULT_DOCUMENT_LIMITS,
): { warnings: readonly string[] } {
  const { content, warnings } = readContent(path, bytes);
  const identified: DocumentContent =
    content.kind === "godot"
      ? { ...content, sections: adoptIds(content.sections, readSections(doc)) }
      : content;
  writeDocument(doc, path, identified, limits);
  return { warnings };
}

function baseFor(
  path: string,
  previous: DocumentContent,
  uploaded: DocumentContent,
): DocumentContent {
  if (!isModelPath(path) || previous.kind !== "godot" || uploaded.kind !== "godot") return previous;
  return { ...previous, sections: withoutHandWork(previous.sections, uploaded.sections) };
}

function describeConflict({ place, ours, theirs, chosen }: Conflict): string {
  const outcome = chosen === "ours" ? "ours stands" : "the upload stands";
  return `${place} (here ${ours}, in the upload ${theirs}; ${outcome})`;
}

function mergeContent(
  doc: Y.Doc,
  base: DocumentContent,
  theirs: DocumentContent,
): { content: DocumentContent; conflicts: Conflict[] } {
  if (theirs.kind === "script") {
    const { text, conflicts } = mergeText({
      base: base.kind === "script" ? base.text : "",
      ours: scriptTextOf(doc).toString(),
      theirs: theirs.text,
    });
    return { content: { kind: "script", text }, conflicts };
  }
  const { sections, conflicts } = mergeSections({
    base: base.kind === "godot" ? base.sections : [],
    ours: readSections(doc),
    theirs: theirs.sections,
  });
  return { content: { kind: "godot", sections }, conflicts };
}
