import { withClips } from "./gltf/model-clips.ts";
import { upgradeScene } from "./godot-3/upgrade-scene.ts";
import { readGodotBinary } from "./godot-binary/read-godot-binary.ts";
import {
  isBinaryPath,
  isModelPath,
  type ProjectFile,
  type ReadProjectFile,
} from "./project-file.ts";
import { isGodot3File, type Section } from "./section.ts";

/**
 * Reads a project as Godot loads it: whatever is a scene or a resource there comes as sections,
 * be it a model with the edited clips of its document, a binary mesh or a Godot 3 scene.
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
  if (isBinaryPath(path)) return readGodotBinary(path, file.bytes).sections;
  if (!isModelPath(path)) return undefined;
  // The glTF libraries are large, and most scenes have no model.
  const { readModel } = await import("./gltf/read-model.ts");
  const { sections } = await readModel(path, file.bytes, read);
  return file.clips ? withClips(sections, file.clips) : sections;
}
