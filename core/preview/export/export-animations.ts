import { NotFoundError } from "../../document/errors.ts";
import {
  type AnimationChoice,
  findAnimations,
  toAnimationFile,
  toLibraryFile,
} from "../../document/extract-animations.ts";
import type { WrittenFile } from "../../formats/gltf/write/write-model.ts";
import { writeGodotBinary } from "../../formats/godot-binary/write-godot-binary.ts";
import { writeGodotText } from "../../formats/godot-text/write-godot-text.ts";
import { writeJson } from "../../formats/json/write-json.ts";
import type { ReadProjectFile } from "../../formats/project-file.ts";
import { withImports } from "../../formats/with-imports.ts";
import { InputError } from "../../variant/input-error.ts";

export const EXPORT_FORMATS = ["tres", "res", "anim", "json", "glb", "gltf"] as const;
type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface AnimationExport extends AnimationChoice {
  /** Of a scene, a library, an Animation file or a model. */
  readonly path: string;
  readonly read: ReadProjectFile;
  readonly format: ExportFormat;
}

/**
 * Writes a file's animations as a new file. In Godot's formats, one chosen animation is an Animation
 * and any other choice an AnimationLibrary. Throws an `InputError` that names the cause.
 */
export async function exportAnimations(request: AnimationExport): Promise<WrittenFile> {
  const { path, format } = request;
  const read = withImports(request.read);
  const source = await read(path);
  if (!source) throw new NotFoundError(`there is no file ${path}`);
  if (source.kind !== "godot")
    throw new InputError(`${path} is not a scene, a resource or a model`);
  const file = { path, sections: source.sections };
  if (format === "glb" || format === "gltf") {
    // The glTF libraries and the runtime are large, and the other formats need neither.
    const { exportGltf } = await import("./export-gltf.ts");
    return exportGltf({ ...request, format }, file);
  }

  const { animations, warnings } = await findAnimations(file, read, request);
  if (animations.length === 0) warnings.push(`${path} has no animations`);
  const isLone =
    format === "anim" ||
    request.animation !== undefined ||
    (animations[0]?.section.tag === "resource" && animations[0].file === file);
  const { sections, warnings: renames } =
    isLone && format !== "json"
      ? { sections: toAnimationFile(animations), warnings: [] }
      : toLibraryFile(animations);
  const write = {
    tres: writeGodotText,
    res: writeGodotBinary,
    anim: writeGodotBinary,
    json: writeJson,
  }[format];
  return { bytes: write(sections), warnings: [...warnings, ...renames] };
}
