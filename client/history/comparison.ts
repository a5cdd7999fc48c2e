import { batch, computed, effect, signal, untracked } from "@preact/signals-core";
import * as Y from "yjs";
import type { SectionChange } from "../../core/document/diff/changes.ts";
import { type ContentDiff, diffContent } from "../../core/document/diff/diff-content.ts";
import { readDocument } from "../../core/document/read-document.ts";
import type { DocumentContent } from "../../core/document/write-document.ts";
import type { Editor } from "../editor/editor.ts";
import type { LiveDocument } from "../sync/live-document.ts";
import { isInUse, showFile } from "./files-in-use.ts";
import { fetchState, nameOf, type Version } from "./versions.ts";

/** With no version, the other side is the file itself, for which a draft is standing in. */
interface OtherSide {
  readonly originId: string;
  readonly past?: { readonly version: Version; readonly content: DocumentContent };
}

/** What the editor shows of one file, set against a past version or against a draft's file. */
export class Comparison {
  readonly layout = signal<"beside" | "ghost">("beside");
  readonly #editor: Editor;
  readonly #other = signal<OtherSide>();
  /** Counts requests, so that a slow one does not overtake a later one. */
  #requests = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Undefined while nothing is being compared. */
  readonly path = computed(() => this.#editor.files.pathOf(this.#other.value?.originId));
  readonly version = computed(() => this.#other.value?.past?.version);
  /** Names the other side. */
  readonly title = computed(() =>
    this.version.value ? nameOf(this.version.value) : this.path.value,
  );

  /** What the other side holds. */
  readonly before = computed((): DocumentContent | undefined => {
    const path = this.path.value;
    if (path === undefined) return undefined;
    return (
      this.#other.value?.past?.content ?? contentOf(this.#editor.files.ownDocuments.value.get(path))
    );
  });

  /** Undefined when there is nothing to play, as for a script or a library on its own. */
  readonly shownLayout = computed(() =>
    this.before.value?.kind === "godot" && this.#editor.scene.root.value
      ? this.layout.value
      : undefined,
  );

  /** It follows edits to either side. */
  readonly diff = computed((): ContentDiff | undefined => {
    const before = this.before.value;
    const after = before && contentOf(this.#editor.files.documents.value.get(this.path.value!));
    return after && diffContent(before, after);
  });

  readonly clipChange = computed((): SectionChange | undefined => {
    const { path, sectionId } = this.#editor.entry.value?.source ?? {};
    if (path !== this.path.value) return undefined;
    return this.diff.value?.changes.find(({ id }) => id === sectionId);
  });

  async startWithVersion(originId: string, version: Version): Promise<void> {
    const request = ++this.#requests;
    const doc = new Y.Doc();
    Y.applyUpdate(doc, await fetchState(version));
    if (request !== this.#requests) return;
    batch(() => {
      const { checkout } = this.#editor;
      if (checkout.version.peek()) checkout.leave();
      this.#start({ originId, past: { version, content: readDocument(doc) } });
      showFile(this.#editor, this.path.peek());
    });
  }

  startWithFile(originId: string): void {
    this.#requests++;
    this.#start({ originId });
  }

  stop(): void {
    this.#requests++;
    this.#other.value = undefined;
  }

  /** Stops when the file is no longer in use. Gives a function that stops watching for that. */
  run(): () => void {
    return effect(() => {
      if (this.#other.value && !isInUse(this.#editor, this.path.value))
        untracked(() => this.stop());
    });
  }

  #start(other: OtherSide): void {
    this.#other.value = other;
    // An open thread's drawing would hold the viewport to its own shape.
    this.#editor.comments.openThreadId.value = undefined;
  }
}

function contentOf(live: LiveDocument | undefined): DocumentContent | undefined {
  return live?.revision.value ? readDocument(live.doc) : undefined;
}
