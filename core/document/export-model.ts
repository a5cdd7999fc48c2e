import { isGlb } from "../formats/gltf/file/container.ts";
import { MissingSidecarError } from "../formats/gltf/file/sidecars.ts";
import { clipSectionsOf } from "../formats/gltf/model-clips.ts";
import { readModel } from "../formats/gltf/read-model.ts";
import { type WrittenFile, writeModel } from "../formats/gltf/write/write-model.ts";
import { sectionIdentity } from "../formats/identity.ts";
import { isSameContent } from "../formats/is-same-content.ts";
import type { ReadProjectFile } from "../formats/project-file.ts";
import type { Section } from "../formats/section.ts";
import { compareText } from "./storage/layout.ts";

/**
 * A model as it now stands: `bytes`, the file last uploaded, changed only in the clips that differ
 * in `clips`, the sections of its document. While it lacks a buffer it is given as it came.
 */
export async function exportModel(
  path: string,
  bytes: Uint8Array,
  clips: readonly Section[],
  read: ReadProjectFile,
): Promise<WrittenFile> {
  try {
    const model = await readModel(path, bytes, read);
    const imported = clipSectionsOf(model.sections);
    if (isSameContent(inOrder(imported), inOrder(clips))) return { bytes, warnings: [] };
    const container = isGlb(bytes) ? "glb" : "gltf";
    return writeModel(model, { path, sections: clips }, { container, sidecars: "linked" });
  } catch (error) {
    if (!(error instanceof MissingSidecarError)) throw error;
    return { bytes, warnings: [`${error.message}; the model is given without its edits`] };
  }
}

/** A merge may leave the clips in another order than the model has them. */
function inOrder(sections: readonly Section[]): Section[] {
  return sections.toSorted((a, b) => compareText(sectionIdentity(a), sectionIdentity(b)));
}
