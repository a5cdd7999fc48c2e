import { sectionsIn } from "../../core/document/diff/diff-content.ts";
import type { DocumentContent } from "../../core/document/write-document.ts";
import type { ProjectFile } from "../../core/formats/project-file.ts";
import { followUids } from "../../core/formats/uids.ts";
import { type LoadedScene, loadScene, type ProjectScene } from "../../core/preview/load-scene.ts";
import { type ClipEntry, findEntry, listClipsOfScene } from "../clips/clip-entries.ts";
import { ClipRun } from "../editor/clip-run.ts";
import type { ProjectFiles } from "../sync/project-files.ts";

/** One file as the other side of a comparison has it. */
interface OtherFile {
  readonly path: string;
  readonly content: DocumentContent;
}

/** The open scene as it would be with the other side's file in it. */
export class OtherScene {
  readonly #loaded: LoadedScene;
  readonly #atRest: ProjectScene;
  readonly #entries: readonly ClipEntry[];
  #playing: { readonly entry: ClipEntry; readonly run: ClipRun } | undefined;

  private constructor(loaded: LoadedScene) {
    this.#loaded = loaded;
    this.#entries = listClipsOfScene(loaded.instantiate().root).entries;
    this.#atRest = this.#instantiate();
    this.#atRest.start();
    this.#atRest.runDeferred();
  }

  static async load(files: ProjectFiles, scenePath: string, other: OtherFile): Promise<OtherScene> {
    const read = async (path: string): Promise<ProjectFile | undefined> => {
      const { file } = await files.read(path);
      if (path !== other.path) return file;
      return file?.kind === "blob" ? { ...file, clips: sectionsIn(other.content) } : other.content;
    };
    return new OtherScene(await loadScene(scenePath, followUids(read, files.findByUid)));
  }

  /** This side's counterpart of a clip: the same one under any name, or else its namesake. */
  counterpartOf(open: ClipEntry | undefined): ClipEntry | undefined {
    const namesake = open && { player: open.player, name: open.name };
    return findEntry(this.#entries, open) ?? findEntry(this.#entries, namesake);
  }

  /** The scene at a time in the counterpart of `open`, or at rest if there is none. */
  at(open: ClipEntry | undefined, time: number): ProjectScene {
    const entry = this.counterpartOf(open);
    if (!entry) return this.#atRest;
    if (this.#playing?.entry !== entry || !this.#playing.run.goTo(entry.clip, time)) {
      this.#playing = { entry, run: new ClipRun(this.#instantiate(), entry, entry.clip) };
      this.#playing.run.goTo(entry.clip, time);
    }
    return this.#playing.run.scene;
  }

  #instantiate(): ProjectScene {
    const scene = this.#loaded.instantiate();
    scene.autoplays = false;
    return scene;
  }
}
