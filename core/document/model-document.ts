// A model is a blob, and beside it a document that holds only its clips. That document's source is
// the clips as they were last imported, so a new export from Blender merges like any other upload.
import { MissingSidecarError } from "../formats/gltf/file/sidecars.ts";
import { clipSectionsOf } from "../formats/gltf/model-clips.ts";
import { emptyModel, readModel } from "../formats/gltf/read-model.ts";
import { writeGodotBinary } from "../formats/godot-binary/write-godot-binary.ts";
import type { ReadProjectFile } from "../formats/project-file.ts";

export interface ImportedModel {
  /** What `seedDocument`, `mergeUpload` and `exportDocument` take as the bytes of the model's path. */
  readonly source: Uint8Array;
  readonly warnings: readonly string[];
  /** The other files that were looked for. When one of them changes, import the model again. */
  readonly sidecars: readonly string[];
  /** False while a buffer is missing. `source` then has no clips: seed with it, but do not merge it. */
  readonly isComplete: boolean;
}

/** Reads the clips of a .glb or .gltf file. Throws an `InputError` that names the cause. */
export async function importModel(
  path: string,
  bytes: Uint8Array,
  read: ReadProjectFile,
): Promise<ImportedModel> {
  const sidecars = new Set<string>();
  const readSidecar: ReadProjectFile = (sidecar) => {
    sidecars.add(sidecar);
    return read(sidecar);
  };
  let isComplete = true;
  const { sections, warnings } = await readModel(path, bytes, readSidecar).catch(
    (error: unknown) => {
      if (!(error instanceof MissingSidecarError)) throw error;
      isComplete = false;
      return { sections: emptyModel(path), warnings: [error.message] };
    },
  );
  return {
    source: writeGodotBinary(clipSectionsOf(sections)),
    warnings,
    sidecars: [...sidecars],
    isComplete,
  };
}
