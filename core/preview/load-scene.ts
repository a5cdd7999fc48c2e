import type { Clip } from "../animation/clip.ts";
import type { ProjectFile, ReadProjectFile } from "../formats/project-file.ts";
import type { Node } from "../scene/node.ts";
import type { Resource } from "../scene/resource.ts";
import { Scene } from "../scene/scene.ts";
import { InputError } from "../variant/input-error.ts";
import { ProjectFiles } from "./loading/project-files.ts";
import { ResourcePool } from "./loading/resource-pool.ts";
import { type SceneLimits, TreeBuilder } from "./loading/tree-builder.ts";

/**
 * Reads the scene or glTF model at a project path, with all that it refers to. A reference that is
 * missing or damaged is a warning; a fault in the scene itself is an `InputError`.
 */
export async function loadScene(
  path: string,
  read: ReadProjectFile,
  { maxNesting = 128, maxNodes = 250_000 }: Partial<SceneLimits> = {},
): Promise<LoadedScene> {
  const files = new ProjectFiles(read);
  await files.include(path);
  if (!files.get(path)) throw new InputError(`there is no file ${path}`);
  return new LoadedScene(path, files, { maxNesting, maxNodes });
}

/** A scene's files, from which any number of independent copies can be made. */
export class LoadedScene {
  readonly path: string;
  readonly #files: ProjectFiles;
  readonly #limits: SceneLimits;

  constructor(path: string, files: ProjectFiles, limits: SceneLimits) {
    this.path = path;
    this.#files = files;
    this.#limits = limits;
  }

  /** The files that were asked for, present or not. Load again when one of them changes. */
  get paths(): string[] {
    return this.#files.paths;
  }

  /** One of `paths`, as it was read. A model is given as the scene that it makes. */
  file(path: string): ProjectFile | undefined {
    return this.#files.get(path);
  }

  /** Reads a further file with all that it refers to, such as one that a script preloads. */
  include(path: string): Promise<void> {
    return this.#files.include(path);
  }

  /** A fresh copy, not yet started. Throws an `InputError` if the scene instances itself. */
  instantiate(): ProjectScene {
    return new ProjectScene(this.path, this.#files, this.#limits);
  }
}

/** A running scene that knows the files it came from. */
export class ProjectScene extends Scene {
  readonly #files: ProjectFiles;
  readonly #resources: ResourcePool;
  readonly #limits: SceneLimits;

  constructor(path: string, files: ProjectFiles, limits: SceneLimits) {
    const resources = new ResourcePool(files, limits.maxNesting);
    const builder = new TreeBuilder(files, resources, limits);
    const root = builder.build(path);
    if (!root) throw new InputError(`${path} is not a scene: it has no nodes`);
    super(root);
    this.#files = files;
    this.#resources = resources;
    this.#limits = limits;
    for (const warning of files.warnings) this.warn(warning);
    this.#adopt(builder);
  }

  /**
   * Swaps in an edited clip for the Animation that is section `sectionId` of the file at `path`.
   * Playback goes on from where it is, and later copies of the scene have the edit too.
   */
  replaceClip(path: string, sectionId: string, clip: Clip): void {
    this.#files.replaceClip(path, sectionId, clip);
    this.#resources.replaceClip(path, sectionId, clip);
  }

  /** New nodes of a loaded scene, to be added to this one. Undefined if it is not a loaded scene. */
  instantiateScene(path: string): Node | undefined {
    const builder = new TreeBuilder(this.#files, this.#resources, this.#limits);
    const root = builder.build(path);
    this.#adopt(builder);
    return root;
  }

  /** The resource that a file is, shared with the nodes that use it. */
  loadResource(path: string, className = "Resource"): Resource {
    return this.#resources.load(path, className);
  }

  #adopt({ connections, warnings }: TreeBuilder): void {
    for (const connection of connections) this.connections.push(connection);
    for (const warning of warnings) this.warn(warning);
  }
}
