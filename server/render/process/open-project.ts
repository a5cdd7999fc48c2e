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

type Blobs = Map<string, { readonly hash: string; readonly bytes: Uint8Array }>;

/** The last job's, by path. The next is often of the same scene, and a model is dear to read. */
let latestBlobs: Blobs = new Map();

/** Reads each file at most once. */
export function openProject(source: SourceProject): OpenProject {
  const formerBlobs = latestBlobs;
  const blobs: Blobs = new Map();
  latestBlobs = blobs;
  const files = new Map<string, Promise<ProjectFile | undefined>>();
  const read = followUids(async (path) => {
    const held = formerBlobs.get(path);
    const file = await source.read(path, held?.hash);
    if (!file?.hash) return file && openFile(file);
    const bytes = file.bytes ?? held!.bytes;
    blobs.set(path, { hash: file.hash, bytes });
    return openFile({ ...file, bytes });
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
