import { librariesOf } from "../../core/document/list-libraries.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import type { Editor } from "../editor/editor.ts";

/** Whether this person may write comments and set a status on what is shown. Reads signals. */
export function mayReview({ role, checkout }: Editor): boolean {
  return role.value !== "viewer" && !checkout.version.value;
}

/** The parameters by which the animation routes know a clip, in the file or draft that is shown. */
export function ofClip(
  { scene, checkout }: Editor,
  { source }: ClipEntry,
): { params: { path: { libraryId: string; name: string } } } {
  const { path = "", sectionId } = source ?? {};
  for (const { id, animations } of librariesOf(scene.sectionsOf(path), path)) {
    const name = animations.find(({ clipId }) => clipId === sectionId)?.name;
    if (name === undefined) continue;
    return { params: { path: { libraryId: `${checkout.documentIdOf(path)}.${id}`, name } } };
  }
  throw new InputError(
    "This animation is in none of the project’s libraries, so it cannot be reviewed.",
  );
}
