import { computed, signal } from "@preact/signals-core";
import { readDocument } from "../../core/document/read-document.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { isModelPath, type ProjectFile } from "../../core/formats/project-file.ts";
import type { FindByUid } from "../../core/formats/uids.ts";
import type { ItemOf } from "../api/api.ts";
import { fetchApi } from "../api/request.ts";
import { fileRoute } from "../files/file-routes.ts";
import { LiveDocument } from "./live-document.ts";
import { Outbox } from "./outbox.ts";

export type FileEntry = ItemOf<"/projects/{projectId}/files">;

export interface FileVersion {
  /** Changes when the file is replaced as a whole. */
  readonly upload: string;
  /** Changes with each edit to its document. */
  readonly revision: number | undefined;
}

/** A file as it was found. */
export interface Reading {
  readonly version: FileVersion;
  readonly file: ProjectFile | undefined;
}

/** A draft or past version, shown in place of the file whose document is `originId`. */
interface StandIn {
  readonly originId: string;
  readonly live: LiveDocument;
}

interface Owner {
  readonly projectId: string;
  readonly userId: string;
  readonly mayEdit: () => boolean;
}

/** A project's files as this browser has them: documents live, and blobs fetched once. */
export class ProjectFiles {
  /** Whoever fetches the list of files keeps this up to date. */
  readonly list = signal<readonly FileEntry[]>([]);
  readonly entries = computed(() => new Map(this.list.value.map((entry) => [entry.path, entry])));
  readonly standIn = signal<StandIn>();
  /** The files' own open documents, by path. One stays open behind its stand-in, with its undo. */
  readonly ownDocuments = signal<ReadonlyMap<string, LiveDocument>>(new Map());
  /** The open documents as the editor shows them, by path. */
  readonly documents = computed((): ReadonlyMap<string, LiveDocument> => {
    return new Map(
      Array.from(this.ownDocuments.value, ([path, own]) => [path, this.#shownFor(own)]),
    );
  });
  /** Whether the latest change to any of them was made on this page. */
  isLastChangeMine = false;
  readonly #owner: Owner;
  readonly #fetched = new Map<string, { hash: string; file: Promise<ProjectFile> }>();

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** A file and its version. A document that has not been opened is fetched as it stands. */
  async read(path: string): Promise<Reading> {
    const live = this.documents.peek().has(path) ? this.open(path) : undefined;
    const { upload } = this.versionOf(path);
    const isFetched = !live || isModelPath(path);
    const [fetched] = await Promise.all([isFetched ? this.#fetch(path) : undefined, live?.loaded]);
    const version = { upload, revision: live?.revision.peek() };
    if (!live) return { version, file: fetched };
    const isModel = fetched?.kind === "blob";
    return {
      version,
      file: isModel ? { ...fetched, clips: readSections(live.doc) } : readDocument(live.doc),
    };
  }

  readonly findByUid: FindByUid = async (uid, statedPath) => {
    const paths = this.list.peek().flatMap((entry) => (entry.uid === uid && entry.uidPath) || []);
    return paths.find((path) => path === statedPath) ?? paths[0];
  };

  /** Joins a document's room, unless this browser is in it. Undefined for a blob or no file. */
  open(path: string): LiveDocument | undefined {
    const documentId = this.entries.peek().get(path)?.documentId;
    if (!documentId) return undefined;
    const known = this.ownDocuments.peek().get(path);
    if (known?.id !== documentId) {
      known?.close();
      this.ownDocuments.value = new Map(this.ownDocuments.peek()).set(path, this.join(documentId));
    }
    return this.documents.peek().get(path);
  }

  /** A document that is the caller's to close, or to hand to `showInstead`. */
  join(documentId: string, fixedState?: Uint8Array): LiveDocument {
    const { userId, mayEdit } = this.#owner;
    const live = new LiveDocument(documentId, userId, mayEdit, fixedState);
    live.doc.on("beforeObserverCalls", ({ local }) => {
      this.isLastChangeMine = local;
    });
    return live;
  }

  /** Replaces the stand-in, and closes the one before. */
  showInstead(standIn: StandIn | undefined): void {
    this.standIn.peek()?.live.close();
    // What vanishes with the switch was not deleted by a colleague.
    this.isLastChangeMine = true;
    this.standIn.value = standIn;
    const own = this.ownDocuments.peek().get(this.pathOf(standIn?.originId) ?? "");
    own?.awareness.setLocalStateField("editor", undefined);
  }

  /** Where the file with this document is. It reads signals. */
  pathOf(documentId: string | undefined): string | undefined {
    return documentId && this.list.value.find((entry) => entry.documentId === documentId)?.path;
  }

  /** Differs whenever `read` would give something else. It reads signals. */
  versionOf(path: string): FileVersion {
    const { documentId, hash = "" } = this.entries.value.get(path) ?? {};
    const revision = documentId ? this.documents.value.get(path)?.revision.value : undefined;
    const upload = documentId && !isModelPath(path) ? documentId : hash;
    const standIn = this.standIn.value;
    const isStoodIn = standIn && standIn.originId === documentId;
    return { upload: isStoodIn ? `${upload} ${standIn.live.id}` : upload, revision };
  }

  async fetchBytes(path: string): Promise<Uint8Array | undefined> {
    if (!this.entries.peek().has(path)) return undefined;
    const response = await fetchApi(fileRoute(this.#owner.projectId, path));
    return new Uint8Array(await response.arrayBuffer());
  }

  /** Resolves once the server has every edit made here. Rejects if the connection goes first. */
  async whenSaved(): Promise<void> {
    await Promise.all(Array.from(this.documents.peek().values(), (live) => live.whenSaved()));
  }

  /** Opens the documents to which an earlier page made edits that it could not save. */
  openUnsaved(): void {
    const unsaved = Outbox.documentsOf(this.#owner.userId);
    for (const { path, documentId } of this.list.peek()) {
      if (documentId && unsaved.has(documentId)) this.open(path);
    }
  }

  /** Lets go of every file that is not `needed`, unless it holds work to save or to undo. */
  keepOnly(needed: ReadonlySet<string | undefined>): void {
    const kept = new Map<string, LiveDocument>();
    for (const [path, live] of this.ownDocuments.peek()) {
      const isCurrent = this.entries.peek().get(path)?.documentId === live.id;
      if (isCurrent && (needed.has(path) || live.holdsWork)) kept.set(path, live);
      else live.close();
    }
    if (kept.size < this.ownDocuments.peek().size) this.ownDocuments.value = kept;
    for (const path of this.#fetched.keys()) if (!needed.has(path)) this.#fetched.delete(path);
  }

  close(): void {
    for (const live of this.ownDocuments.peek().values()) live.close();
    this.list.value = [];
  }

  #shownFor(own: LiveDocument): LiveDocument {
    const standIn = this.standIn.value;
    return standIn?.originId === own.id ? standIn.live : own;
  }

  #fetch(path: string): Promise<ProjectFile> | undefined {
    const hash = this.entries.peek().get(path)?.hash;
    if (hash === undefined) return undefined;
    const known = this.#fetched.get(path);
    if (known?.hash === hash) return known.file;
    const isDocument = !!this.entries.peek().get(path)?.documentId && !isModelPath(path);
    const file = this.fetchBytes(path).then((bytes): ProjectFile | Promise<ProjectFile> =>
      isDocument ? parseFile(path, bytes!) : { kind: "blob", bytes: bytes! },
    );
    file.catch(() => this.#fetched.delete(path));
    this.#fetched.set(path, { hash, file });
    return file;
  }
}

/** Most scenes arrive through their rooms, so the readers of all the formats load only on demand. */
async function parseFile(path: string, bytes: Uint8Array): Promise<ProjectFile> {
  const { readProjectFile } = await import("../../core/formats/read-project-file.ts");
  return readProjectFile(path, bytes).file;
}
