import type { FindByUid } from "../../../core/formats/uids.ts";

/** A file as the database holds it: a blob, a document, or for a model both. */
export interface SourceFile {
  /** Of its blob, if it has one. */
  readonly hash: string | null;
  /** Left out when the reader holds that blob already. */
  readonly bytes: Uint8Array | undefined;
  /** Yjs updates. Applying them takes time, so only a child process does. */
  readonly updates: readonly Uint8Array[];
}

/** What a child process can ask its parent about a project. */
export interface SourceProject {
  read(path: string, heldHash?: string): Promise<SourceFile | undefined>;
  readonly findByUid: FindByUid;
  /** In order. */
  listPaths(): Promise<readonly string[]>;
}
