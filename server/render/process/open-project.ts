import * as Y from "yjs";
import { readDocument } from "../../../core/document/read-document.ts";
import { readSections } from "../../../core/document/storage/sections.ts";
import type { ProjectFile } from "../../../core/formats/project-file.ts";
import { followUids } from "../../../core/formats/uids.ts";
import type { ScriptProject } from "../../../core/preview/load-scripts.ts";
import type { SourceFile, SourceProject } from "./source-project.ts";

export interface OpenProject extends ScriptProject {
  /** Every path that has been asked for. */
  readonly files: ReadonlyMap<string, Promise<ProjectFile | undefined>>;
}

/** Reads each file at most once. */
export function openProject(source: SourceProject): OpenProject {
  const files = new Map<string, Promise<ProjectFile | undefined>>();
  const read = followUids(async (path) => {
    const file = await source.read(path);
    return file && openFile(file);
  }, source.findByUid);
  return {
    files,
    listPaths: source.listPaths,
    read(path) {
      if (!files.has(path)) files.set(path, read(path));
      return files.get(path)!;
    },
  };
}

function openFile({ bytes, updates }: SourceFile): ProjectFile {
  if (bytes && updates.length === 0) return { kind: "blob", bytes };
  const doc = new Y.Doc();
  doc.transact(() => {
    for (const update of updates) Y.applyUpdate(doc, update);
  });
  return bytes ? { kind: "blob", bytes, clips: readSections(doc) } : readDocument(doc);
}
