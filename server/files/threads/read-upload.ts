import * as Y from "yjs";
import { describeChanges } from "../../../core/document/diff/describe-changes.ts";
import { diffSectionsById } from "../../../core/document/diff/diff-sections.ts";
import { documentFrom } from "../../../core/document/document-from.ts";
import { exportDocument } from "../../../core/document/export-document.ts";
import { mergeUpload, replaceContent } from "../../../core/document/merge-upload.ts";
import { readDocument } from "../../../core/document/read-document.ts";
import { readSections } from "../../../core/document/storage/sections.ts";
import {
  countKeys,
  type DocumentContent,
  readContent,
  writeDocument,
} from "../../../core/document/write-document.ts";
import { isModelPath } from "../../../core/formats/project-file.ts";
import { readProjectFile } from "../../../core/formats/read-project-file.ts";
import type { Section } from "../../../core/formats/section.ts";
import { type LibrarySummary, summarizeLibraries } from "../../libraries/library-index.ts";
import type { Limits } from "../../settings.ts";
import { hashBytes } from "../blobs.ts";
import { checkKeyCount } from "../check-limits.ts";

/** A document as plain data. */
export interface DocumentCopy {
  readonly state: Uint8Array;
  readonly source: Uint8Array;
}

export interface UploadToRead {
  readonly path: string;
  /** What the document is made from: the file, or for a model its clips. */
  readonly source: Uint8Array;
  readonly documentId: string;
  /** The document that is there already. With no `base` to merge from, the upload replaces it. */
  readonly current?: DocumentCopy & { readonly base?: Uint8Array };
  readonly isDryRun: boolean;
  readonly limits: Limits;
}

export interface ReadDocument {
  /** The whole of a new document, or else what changes in it; absent if nothing does. */
  readonly update?: Uint8Array;
  /** The hash of its export afterwards. */
  readonly exportHash: string;
  readonly libraries: LibrarySummary[];
  /** Its `ext_resource` sections. */
  readonly links: readonly Section[];
  /** In words; only for a dry run. */
  readonly changes: string[];
}

interface ReadUpload {
  /** Absent for a file that is stored only as a blob. */
  readonly document?: ReadDocument;
  readonly warnings: readonly string[];
}

/** Reads an upload through and works out its effect, so that a bad one is refused with nothing stored. */
export function readUpload(upload: UploadToRead): ReadUpload {
  const { path, source, current, limits } = upload;
  const { file, warnings } = readSource(upload);
  if (file.kind === "blob") return { warnings };
  if (file.kind === "godot") checkKeyCount(countKeys(file.sections), limits);

  const doc = current ? documentFrom(current.state) : new Y.Doc();
  const before = upload.isDryRun && current ? readDocument(doc) : undefined;
  let update: Uint8Array | undefined;
  doc.on("update", (change) => {
    update = change;
  });
  const conflicts = doc.transact(() => writeUpload(doc, upload, file));
  const document = {
    update,
    exportHash: hashBytes(current?.base ? exportDocument(doc, path, source) : source),
    libraries: summarizeLibraries(upload.documentId, doc),
    links: readSections(doc).filter(({ tag }) => tag === "ext_resource"),
    changes: before ? describeDifference(before, readDocument(doc)) : [],
  };
  return { document, warnings: [...warnings, ...conflicts] };
}

function readSource({ path, source, limits }: UploadToRead): ReturnType<typeof readProjectFile> {
  if (!isModelPath(path)) return readProjectFile(path, source, limits.unpackedBytes);
  const { content, warnings } = readContent(path, source);
  return { file: content, warnings };
}

function writeUpload(
  doc: Y.Doc,
  { path, source, current, limits }: UploadToRead,
  content: DocumentContent,
): readonly string[] {
  const documentLimits = { maxKeys: limits.documentKeys };
  if (current?.base) return mergeUpload(doc, path, current.base, source, documentLimits).warnings;
  if (current) return replaceContent(doc, path, source, documentLimits).warnings;
  writeDocument(doc, path, content, documentLimits);
  return [];
}

function describeDifference(before: DocumentContent, after: DocumentContent): string[] {
  if (before.kind === "godot" && after.kind === "godot") {
    return describeChanges(diffSectionsById(before.sections, after.sections));
  }
  const isSame = before.kind === "script" && after.kind === "script" && before.text === after.text;
  return isSame ? [] : ["the source changed"];
}
