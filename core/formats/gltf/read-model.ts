import { InputError } from "../../variant/input-error.ts";
import { fileStemOf, type ReadProjectFile } from "../project-file.ts";
import { makeSection, type Section } from "../section.ts";
import { addLibrary, type ImportedClip } from "./clips/library.ts";
import { Conversion } from "./conversion.ts";
import { readLoopModes } from "./file/import-settings.ts";
import { type ModelFile, openDocument } from "./file/open-document.ts";
import { cleanNodeName } from "./names.ts";
import { nodeSections } from "./scene/node-sections.ts";
import { SceneTree } from "./scene/scene-tree.ts";

export interface Model {
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
}

/** A model, with what it takes to write its clips back. */
export interface OpenModel extends Model {
  readonly file: ModelFile;
  readonly tree: SceneTree;
  /** One for each animation of the file. */
  readonly clips: readonly ImportedClip[];
}

const HEADER = makeSection("header", "gd_scene", { format: 3n }, {});

/**
 * Reads a .glb or .gltf file as the scene that Godot's importer makes of it. The buffers, images
 * and .import file beside it come from `read`. Throws an `InputError` that names the cause.
 */
export async function readModel(
  path: string,
  bytes: Uint8Array,
  read: ReadProjectFile,
): Promise<OpenModel> {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(`${path}: ${message}`);
  try {
    const source = { path, bytes, read, warn };
    const file = await openDocument(source);
    const loopModes = await readLoopModes(source);
    const conversion = new Conversion(warn);
    const tree = new SceneTree(file, warn);
    const { library, clips } = addLibrary(file.root.listAnimations(), loopModes, tree, conversion);
    if (library) tree.addPlayer(library);
    const nodes = nodeSections(tree, conversion);
    return {
      sections: [HEADER, ...conversion.resources, ...nodes],
      warnings: [...warnings],
      file,
      tree,
      clips,
    };
  } catch (error) {
    const lacksFileName = error instanceof InputError && !error.message.startsWith(`${path}:`);
    if (lacksFileName) error.message = `${path}: ${error.message}`;
    throw error;
  }
}

/** Stands for a model that cannot be read yet. */
export function emptyModel(path: string): Section[] {
  return [
    HEADER,
    makeSection(
      "node_0",
      "node",
      { name: cleanNodeName(fileStemOf(path)) || "Scene", type: "Node3D" },
      {},
    ),
  ];
}
