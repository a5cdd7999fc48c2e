import { withClips } from "./gltf/model-clips.ts";
import { upgradeScene } from "./godot-3/upgrade-scene.ts";
import {
  isBinaryPath,
  isModelPath,
  type ProjectFile,
  type ReadProjectFile,
} from "./project-file.ts";
import { isGodot3File, type Section } from "./section.ts";

interface ImportedModel {
  readonly path: string;
  readonly sidecars: Map<string, object | undefined>;
  readonly sections: readonly Section[];
}

const imported = new WeakMap<Uint8Array, ImportedModel>();

/**
 * Reads a project as Godot loads it: whatever is a scene or a resource there comes as sections,
 * be it a model with the edited clips of its document, a binary mesh or a Godot 3 scene. The readers
 * of models and binary files are large, so they load when first needed.
 */
export function withImports(read: ReadProjectFile): ReadProjectFile {
  return async (path) => {
    const file = await read(path);
    const sections = file && (await sectionsOf(path, file, read));
    if (!sections) return file;
    return { kind: "godot", sections: isGodot3File(sections) ? upgradeScene(sections) : sections };
  };
}

async function sectionsOf(
  path: string,
  file: ProjectFile,
  read: ReadProjectFile,
): Promise<readonly Section[] | undefined> {
  if (file.kind !== "blob") return file.kind === "godot" ? file.sections : undefined;
  if (isBinaryPath(path)) {
    const { readGodotBinary } = await import("./godot-binary/read-godot-binary.ts");
    return readGodotBinary(path, file.bytes).sections;
  }
  if (!isModelPath(path)) return undefined;
  const sections = await importModel(path, file.bytes, read);
  return file.clips ? withClips(sections, file.clips) : sections;
}

/** A model is converted again only when it, or a file that it reads, comes as other bytes. */
async function importModel(
  path: string,
  bytes: Uint8Array,
  read: ReadProjectFile,
): Promise<readonly Section[]> {
  const known = imported.get(bytes);
  if (known?.path === path && (await areUnchanged(known.sidecars, read))) return known.sections;
  const { readModel } = await import("./gltf/read-model.ts");
  const sidecars: ImportedModel["sidecars"] = new Map();
  const { sections } = await readModel(path, bytes, async (sidecar) => {
    const file = await read(sidecar);
    sidecars.set(sidecar, identityOf(file));
    return file;
  });
  imported.set(bytes, { path, sidecars, sections });
  return sections;
}

async function areUnchanged(
  sidecars: ImportedModel["sidecars"],
  read: ReadProjectFile,
): Promise<boolean> {
  for (const [path, identity] of sidecars)
    if (identityOf(await read(path)) !== identity) return false;
  return true;
}

function identityOf(file: ProjectFile | undefined): object | undefined {
  return file?.kind === "blob" ? file.bytes : file;
}
