import type { Track } from "../../core/animation/clip.ts";
import { type Key, keyAt } from "../../core/animation/keys.ts";
import { addTrack } from "../../core/document/operations/edit-tracks.ts";
import { importReferences } from "../../core/document/operations/import-references.ts";
import type { Section } from "../../core/formats/section.ts";
import type { Editor } from "../editor/editor.ts";
import { spanOf } from "../editor/key-selection.ts";
import { placeKeys } from "../timeline/key-edits.ts";

export interface CopiedKeys {
  /** The file that they came from, which knows the textures and sounds that they name. */
  readonly origin: { readonly path: string; readonly sections: readonly Section[] };
  /** Times count from the earliest key. */
  readonly tracks: readonly { readonly track: Track; readonly keys: readonly Key[] }[];
}

export function copySelectedKeys(editor: Editor): CopiedKeys {
  const selected = editor.selected.peek();
  const { from } = spanOf(selected);
  const path = editor.entry.peek()?.source?.path ?? "";
  const tracks = [...selected].map(([track, indices]) => ({
    track,
    keys: indices
      .map((index) => keyAt(track.type, track.keys, index))
      .map((key) => ({ ...key, time: key.time - from })),
  }));
  return { origin: { path, sections: editor.scene.sectionsOf(path) }, tracks };
}

/** Puts keys at the playhead, each on the track of the same path and type, which is made if need be. */
export function pasteKeys(editor: Editor, { origin, tracks }: CopiedKeys): void {
  const { doc, clipId } = editor.clipToEdit();
  const present = editor.clip.peek().tracks;
  const start = editor.playback.time.peek();
  const trackIdFor = ({ id, keys: _keys, compressedIndex: _index, ...from }: Track): string => {
    const alike = present.filter(({ type, path }) => type === from.type && path === from.path);
    const track = alike.find((other) => other.id === id) ?? alike[0];
    return track?.id ?? addTrack(doc, clipId, { ...from, imported: false });
  };
  doc.transact(() => {
    const values = importReferences(
      doc,
      origin,
      tracks.flatMap(({ keys }) => keys.map(({ value }) => value)),
    );
    const placed = tracks.flatMap(({ track, keys }) => {
      const trackId = trackIdFor(track);
      return keys.map(({ id: _id, ...key }) => ({ ...key, trackId, time: start + key.time }));
    });
    placeKeys(
      editor,
      placed.map((key, index) => ({ ...key, value: values[index]! })),
    );
  });
}
