import { InputError, SourceError } from "../../variant/input-error.ts";
import { extensionOf, type ReadProjectFile } from "../project-file.ts";
import type { Section } from "../section.ts";
import { addLibrary } from "./clips/library.ts";
import { Conversion } from "./conversion.ts";
import { readLoopModes } from "./file/import-settings.ts";
import { openDocument } from "./file/open-document.ts";
import { nodeSections } from "./scene/node-sections.ts";
import { SceneTree } from "./scene/scene-tree.ts";

export interface Model {
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
}

const HEADER: Section = {
  id: "header",
  tag: "gd_scene",
  attributes: new Map([["format", 3n]]),
  properties: new Map(),
};

export function isModelPath(path: string): boolean {
  return ["glb", "gltf"].includes(extensionOf(path));
}

/**
 * Reads a .glb or .gltf file as the scene that Godot's importer makes of it. The buffers, images
 * and .import file beside it come from `read`. Throws an `InputError` that names the cause.
 */
export async function readModel(
  path: string,
  bytes: Uint8Array,
  read: ReadProjectFile,
): Promise<Model> {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(`${path}: ${message}`);
  try {
    const source = { path, bytes, read, warn };
    const file = await openDocument(source);
    const loopModes = await readLoopModes(source);
    const conversion = new Conversion(warn);
    const tree = new SceneTree(file, warn);
    const library = addLibrary(file.root.listAnimations(), loopModes, tree, conversion);
    if (library) tree.addPlayer(library);
    const nodes = nodeSections(tree, conversion);
    return { sections: [HEADER, ...conversion.resources, ...nodes], warnings: [...warnings] };
  } catch (error) {
    const lacksFileName = error instanceof InputError && !(error instanceof SourceError);
    if (lacksFileName) error.message = `${path}: ${error.message}`;
    throw error;
  }
}
