import {
  batch,
  computed,
  effect,
  type ReadonlySignal,
  signal,
  untracked,
} from "@preact/signals-core";
import type { Clip } from "../../core/animation/clip.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import type { ProjectFile, ReadProjectFile } from "../../core/formats/project-file.ts";
import { nodePathOf, type Section } from "../../core/formats/section.ts";
import { followUids } from "../../core/formats/uids.ts";
import {
  type DisplaySettings,
  loadDisplaySettings,
} from "../../core/preview/frame/display-settings.ts";
import { type LoadedScene, loadScene } from "../../core/preview/load-scene.ts";
import { loadScripts } from "../../core/preview/load-scripts.ts";
import type { Node } from "../../core/scene/node.ts";
import type { LoadedScripts } from "../../core/scripts/world/world.ts";
import { InputError } from "../../core/variant/input-error.ts";
import {
  type ClipEntry,
  type ClipListing,
  listClipsOfFile,
  listClipsOfScene,
} from "../clips/clip-entries.ts";
import type { ProjectFiles, Reading } from "../sync/project-files.ts";

/** Browsers allow some 200 sockets in all. Files past this many are read, but not kept live. */
const MAX_ROOMS = 64;

export type SceneState =
  | { readonly kind: "none" }
  | { readonly kind: "loading"; readonly path: string }
  | { readonly kind: "failed"; readonly path: string; readonly error: unknown }
  | {
      readonly kind: "open";
      readonly path: string;
      /** Undefined for a file that has no nodes, such as a library. */
      readonly loaded: LoadedScene | undefined;
      readonly root: Node | undefined;
      readonly scripts: LoadedScripts | undefined;
      readonly display: DisplaySettings;
    };

/**
 * The open scene, model or library. It loads again whenever a file that it uses changes, except
 * for an edit within a clip: `entries` follows those by itself, and nothing else is rebuilt.
 */
export class OpenScene {
  readonly state = signal<SceneState>({ kind: "none" });
  /** The scene before this one. Its room stays open, so that a follower learns of the move. */
  previousPath: string | undefined;
  readonly #files: ProjectFiles;
  readonly #readings = signal<ReadonlyMap<string, Reading>>(new Map());
  #loads = 0;

  constructor(files: ProjectFiles) {
    this.#files = files;
  }

  readonly path = computed(() => {
    const state = this.state.value;
    return state.kind === "none" ? undefined : state.path;
  });

  readonly isLoading = computed(() => this.state.value.kind === "loading");

  readonly #opened = computed(() =>
    this.state.value.kind === "open" ? this.state.value : undefined,
  );
  readonly loaded = computed(() => this.#opened.value?.loaded);
  readonly scripts = computed(() => this.#opened.value?.scripts);
  /** The scene as its files describe it, with nothing played. Never change these nodes. */
  readonly root = computed(() => this.#opened.value?.root);

  /** The paths of all the files that it uses, present or not. */
  readonly dependencies = computed(() => [...this.#readings.value.keys()]);

  readonly #listing = computed((): ClipListing => {
    const [state, root] = [this.state.value, this.root.value];
    if (root) return listClipsOfScene(root);
    const path = state.kind === "open" ? state.path : "";
    return listClipsOfFile(path, this.sectionsOf(path));
  });

  /** One for each library of each player, and for a player that has none. */
  readonly libraries = computed(() => this.#listing.value.libraries);

  /** Every animation that can be opened, with its clip as it is now. */
  readonly entries: ReadonlySignal<readonly ClipEntry[]> = computed(() =>
    this.#listing.value.entries.map((entry) => ({ ...entry, clip: this.#clipAt(entry) })),
  );

  open(path: string): void {
    if (path === this.path.peek()) return;
    this.previousPath = this.path.peek();
    this.state.value = { kind: "loading", path };
    this.#load(path);
  }

  reload(): void {
    const path = this.path.peek();
    if (path !== undefined) this.#load(path);
  }

  close(): void {
    this.#loads++;
    this.state.value = { kind: "none" };
    this.#readings.value = new Map();
  }

  /** Follows the files. Gives a function that stops it. */
  run(): () => void {
    const stop = effect(() => {
      const stale = [...this.#readings.value].filter(([path, was]) => this.#isStale(path, was));
      if (stale.length > 0) untracked(() => this.reload());
    });
    return () => {
      stop();
      this.#loads++;
    };
  }

  /** What an open document holds now. Reads signals. */
  sectionsOf(path: string): readonly Section[] {
    const live = this.#files.documents.value.get(path);
    return live?.revision.value ? readSections(live.doc) : [];
  }

  /** A node's section in the open file. One from an instanced scene may have none. Reads signals. */
  sectionOfNode(path: string): Section | undefined {
    return this.#nodeSections().find((section) => nodePathOf(section) === path);
  }

  pathOfSection(sectionId: string | undefined): string | undefined {
    const section = this.#nodeSections().find(({ id }) => id === sectionId);
    return section && nodePathOf(section);
  }

  #nodeSections(): Section[] {
    return this.sectionsOf(this.path.value ?? "").filter(({ tag }) => tag === "node");
  }

  #clipAt({ source, clip }: ClipEntry): Clip {
    const sections = source ? this.sectionsOf(source.path) : [];
    return sections.find(({ id }) => id === source?.sectionId)?.clip ?? clip;
  }

  #isStale(path: string, { version, file }: Reading): boolean {
    const { upload, revision } = this.#files.versionOf(path);
    if (upload !== version.upload) return true;
    if (revision === version.revision) return false;
    const sections = file?.kind === "godot" ? file.sections : file?.kind === "blob" && file.clips;
    return !sections || !differOnlyInClips(sections, this.sectionsOf(path));
  }

  async #load(path: string): Promise<void> {
    const ticket = ++this.#loads;
    const readings = new Map<string, Reading>();
    const rooms = new Set<string>();
    const read = async (wanted: string): Promise<ProjectFile | undefined> => {
      if (rooms.size < MAX_ROOMS && this.#files.open(wanted)) rooms.add(wanted);
      const reading = await this.#files.read(wanted);
      if (!readings.has(wanted)) readings.set(wanted, reading);
      return reading.file;
    };
    const state = await readScene(path, followUids(read, this.#files.findByUid), [
      ...this.#files.entries.peek().keys(),
    ]).catch((error: unknown): SceneState => ({ kind: "failed", path, error }));
    if (ticket !== this.#loads) return;
    batch(() => {
      this.state.value = state;
      this.#readings.value = readings;
    });
  }
}

async function readScene(
  path: string,
  read: ReadProjectFile,
  paths: string[],
): Promise<SceneState> {
  const [file, display] = await Promise.all([read(path), loadDisplaySettings(read)]);
  if (!file) throw new InputError("The project has no such file. Choose one under Files.");
  const hasNodes = file.kind !== "godot" || file.sections.some(({ tag }) => tag === "node");
  const loaded = hasNodes ? await loadScene(path, read) : undefined;
  const root = loaded?.instantiate().root;
  const scripts = loaded && (await loadScripts(loaded, { read, listPaths: async () => paths }));
  return { kind: "open", path, display, loaded, root, scripts };
}

function differOnlyInClips(before: readonly Section[], after: readonly Section[]): boolean {
  return (
    before.length === after.length &&
    before.every((old, index) => {
      const section = after[index]!;
      return old === section || (old.id === section.id && !!old.clip && !!section.clip);
    })
  );
}
