import type * as Y from "yjs";
import type { TrackAddress } from "../../core/document/operations/find.ts";
import { documentOf } from "../clips/clip-edits.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import type { Editor } from "../editor/editor.ts";

/** A track, and the document that it is in. */
export interface StoredTrack extends TrackAddress {
  readonly doc: Y.Doc;
}

/** Edits tracks, as one step in the undo history of each file. */
export function editTracks<T extends StoredTrack>(
  tracks: readonly T[],
  edit: (track: T) => void,
): void {
  for (const [doc, own] of Map.groupBy(tracks, (track) => track.doc)) {
    doc.transact(() => own.forEach(edit));
  }
}

export function addressIn(editor: Editor, { source }: ClipEntry, trackId: string): StoredTrack {
  return { doc: documentOf(editor, source!.path), clipId: source!.sectionId, trackId };
}

/** The animations that this person may change: each once, however many players list it. */
export function storedEntries(editor: Editor): ClipEntry[] {
  const editable = editor.scene.entries
    .peek()
    .filter(({ source, root }) => root && source && editor.editableDocument(source.path));
  return [...new Map(editable.toReversed().map((entry) => [entry.identity, entry])).values()];
}
