import type { Clip } from "../../animation/clip.ts";
import {
  fileKindOf,
  isModelPath,
  type ProjectFile,
  type ReadProjectFile,
} from "../../formats/project-file.ts";
import { resolveExternalPath } from "../../formats/references.ts";
import type { Section } from "../../formats/section.ts";
import { withImports } from "../../formats/with-imports.ts";
import { InputError } from "../../variant/input-error.ts";
import { asText } from "../../variant/read.ts";
import { isSoundPath } from "./sound-length.ts";

/** The files that a scene needs, read ahead so that building it never waits. Models are scenes here. */
export class ProjectFiles {
  readonly warnings = new Set<string>();
  readonly #read: ReadProjectFile;
  /** Undefined for a file that is absent, unreadable or still on its way. */
  readonly #files = new Map<string, ProjectFile | undefined>();

  constructor(read: ReadProjectFile) {
    this.#read = withImports(read);
  }

  /** Every path that was asked for, present or not. */
  get paths(): string[] {
    return [...this.#files.keys()];
  }

  get(path: string): ProjectFile | undefined {
    return this.#files.get(path);
  }

  /** Empty unless the file is a scene, a resource or a model. */
  sectionsOf(path: string): readonly Section[] {
    const file = this.#files.get(path);
    return file?.kind === "godot" ? file.sections : [];
  }

  /** Reads a file and all that it refers to. Only a fault in the file itself is an error. */
  async include(path: string): Promise<void> {
    if (this.#files.has(path)) return;
    this.#files.set(path, undefined);
    this.#files.set(path, await this.#read(path));
    const externals = this.sectionsOf(path).filter(({ tag }) => tag === "ext_resource");
    const problems = await Promise.all(externals.map((section) => this.#follow(path, section)));
    for (const problem of problems) if (problem) this.warnings.add(problem);
  }

  replaceClip(path: string, sectionId: string, clip: Clip): void {
    const file = this.#files.get(path);
    if (file?.kind !== "godot") return;
    const sections = file.sections.map((old) => (old.id === sectionId ? { ...old, clip } : old));
    this.#files.set(path, { ...file, sections });
  }

  /** Gives what is wrong with the reference, if anything is. */
  async #follow(from: string, external: Section): Promise<string | undefined> {
    const path = resolveExternalPath(from, external);
    if (path === undefined) {
      return `${from}: ${asText(external.attributes.get("path"))} is not in the project`;
    }
    // Whoever draws a texture fetches it; playback needs only its name.
    const isNeeded = fileKindOf(path) !== "blob" || isModelPath(path) || isSoundPath(path);
    if (!isNeeded || this.#files.has(path)) return undefined;
    try {
      await this.include(path);
      return this.#files.get(path) ? undefined : `${path} is missing`;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}
