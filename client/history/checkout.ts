import { batch, computed, effect, signal, untracked } from "@preact/signals-core";
import type { Draft } from "../drafts/drafts.ts";
import type { Editor } from "../editor/editor.ts";
import type { LiveDocument } from "../sync/live-document.ts";
import { isInUse, showFile } from "./files-in-use.ts";
import { fetchState, type Version } from "./versions.ts";

type Shown =
  | { readonly draft: Draft; readonly version?: undefined }
  | { readonly draft?: undefined; readonly version: Version };

/** The draft or past version, if any, that the whole editor shows in place of one file. */
export class Checkout {
  readonly #editor: Editor;
  readonly #shown = signal<Shown>();
  /** Counts requests, so that a slow one does not overtake a later one. */
  #requests = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  readonly draft = computed(() => this.#shown.value?.draft);
  readonly version = computed(() => this.#shown.value?.version);
  /** Of the file that is stood in for. */
  readonly path = computed(() => {
    const { files } = this.#editor;
    return files.pathOf(files.standIn.value?.originId);
  });

  /** Switches once the draft has arrived, so that the playhead, clip and view stay as they are. */
  async openDraft(draft: Draft): Promise<void> {
    const { files } = this.#editor;
    const request = ++this.#requests;
    await files.whenSaved();
    const live = files.join(draft.documentId);
    try {
      await live.loaded;
      if (request === this.#requests) this.#enter({ draft }, draft.originId, live);
    } finally {
      if (files.standIn.peek()?.live !== live) live.close();
    }
  }

  /** For an editor that has opened nothing yet, and so has nothing to keep in view. */
  startOnDraft(draft: Draft): void {
    this.#enter({ draft }, draft.originId, this.#editor.files.join(draft.documentId));
  }

  /** Takes in what the server now says of the open draft or version, such as a new name. */
  update(shown: Shown): void {
    const idOf = (it: Shown | undefined): string | undefined => (it?.draft ?? it?.version)?.id;
    if (idOf(shown) === idOf(this.#shown.peek())) this.#shown.value = shown;
  }

  async openVersion(originId: string, version: Version): Promise<void> {
    const { files } = this.#editor;
    const request = ++this.#requests;
    const [state] = await Promise.all([fetchState(version), files.whenSaved()]);
    if (request !== this.#requests) return;
    this.#enter({ version }, originId, files.join(version.id, state));
  }

  /** Goes back to the file itself. */
  leave(): void {
    this.#requests++;
    if (!this.#shown.peek()) return;
    batch(() => {
      this.#editor.comparison.stop();
      this.#shown.value = undefined;
      this.#editor.files.showInstead(undefined);
    });
  }

  /** The id by which the server knows what is shown at a path. Reads signals. */
  documentIdOf(path: string | undefined): string | undefined {
    const draft = path === this.path.value ? this.draft.value : undefined;
    return (
      draft?.documentId ?? this.#editor.files.entries.value.get(path ?? "")?.documentId ?? undefined
    );
  }

  /** Leaves when the file is no longer in use. Gives a function that stops it. */
  run(): () => void {
    const stop = effect(() => {
      if (this.#shown.value && !isInUse(this.#editor, this.path.value))
        untracked(() => this.leave());
    });
    return () => {
      stop();
      this.leave();
    };
  }

  #enter(shown: Shown, originId: string, live: LiveDocument): void {
    const { files, comparison } = this.#editor;
    batch(() => {
      comparison.stop();
      this.#shown.value = shown;
      files.showInstead({ originId, live });
      showFile(this.#editor, this.path.peek());
    });
  }
}
