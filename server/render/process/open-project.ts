import { readDocument } from "../../../core/document/read-document.ts";
import { readSections } from "../../../core/document/storage/sections.ts";
import type { ProjectFile } from "../../../core/formats/project-file.ts";
import { followUids } from "../../../core/formats/uids.ts";
import type { ScriptProject } from "../../../core/preview/load-scripts.ts";
import { type HeldDocument, holdDocument } from "./held-document.ts";
import type { SourceProject } from "./source-project.ts";

export interface OpenProject extends ScriptProject {
  /** Every path that has been asked for. */
  readonly files: ReadonlyMap<string, Promise<ProjectFile | undefined>>;
}

/** A blob, a document, or for a model both. */
interface HeldFile {
  readonly blob: { readonly hash: string; readonly bytes: Uint8Array } | undefined;
  readonly document: HeldDocument | undefined;
}

/** The last job's, by path. The next is often of the same scene, and a large one is dear to read. */
let latestFiles = new Map<string, HeldFile>();

/** Reads each file at most once. */
export function openProject(source: SourceProject): OpenProject {
  const former = latestFiles;
  const held = new Map<string, HeldFile>();
  latestFiles = held;
  const files = new Map<string, Promise<ProjectFile | undefined>>();
  const read = followUids(async (path) => {
    const before = held.get(path) ?? former.get(path);
    const file = await source.read(path, before?.blob?.hash);
    if (!file) return undefined;
    const { hash, bytes, updates } = file;
    held.set(path, {
      blob: hash === null ? undefined : { hash, bytes: bytes ?? before!.blob!.bytes },
      document: updates.length > 0 ? holdDocument(updates, before?.document) : undefined,
    });
    return contentOf(held.get(path)!);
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

function contentOf({ blob, document }: HeldFile): ProjectFile | undefined {
  if (!blob) return document && readDocument(document.doc);
  return {
    kind: "blob",
    bytes: blob.bytes,
    ...(document && { clips: readSections(document.doc) }),
  };
}
