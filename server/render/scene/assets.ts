import { resolveExternalPath } from "../../../core/formats/references.ts";
import type { LoadedScene } from "../../../core/preview/load-scene.ts";

/** Every file that a scene's files refer to. Among them are the images, which loading leaves unread. */
export function referencesOf(loaded: LoadedScene): string[] {
  return loaded.paths.flatMap((path) => {
    const file = loaded.file(path);
    if (file?.kind !== "godot") return [];
    return file.sections
      .filter(({ tag }) => tag === "ext_resource")
      .flatMap((external) => resolveExternalPath(path, external) ?? []);
  });
}
