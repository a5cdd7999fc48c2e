import type { ClipEntry } from "../clips/clip-entries.ts";
import type { EditableClip, Editor } from "../editor/editor.ts";

/** A player's RESET animation, if it has one that this person may change. */
export function resetOf(
  editor: Editor,
  player: string | undefined,
): (EditableClip & { readonly entry: ClipEntry }) | undefined {
  const entry = editor.scene.entries
    .peek()
    .find((one) => one.player === player && one.name === "RESET");
  const doc = entry?.source && editor.editableDocument(entry.source.path);
  return doc && { doc, clipId: entry.source!.sectionId, entry };
}
