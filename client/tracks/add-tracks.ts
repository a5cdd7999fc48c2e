import { type Track, UpdateMode } from "../../core/animation/clip.ts";
import { addTrack } from "../../core/document/operations/edit-tracks.ts";
import { getIndexed, parseNodePath } from "../../core/scene/node-path.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { isMath, type Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";

export type TrackTarget = Pick<Track, "type" | "path">;

/**
 * Adds a track and goes to its row. As in Godot, a vector or colour gets a Bezier track for each
 * component, and a value that cannot blend gets a discrete track.
 */
export function addTracks(editor: Editor, { type, path }: TrackTarget): string[] {
  const { doc, clipId } = editor.clipToEdit();
  const node = editor.targetOf(path);
  const value = node && getIndexed(node, parseNodePath(path).subnames);
  const existing = editor.clip.peek().tracks.filter((track) => track.type === type);
  // A node may well have several tracks of calls or sounds.
  const mayRepeat = type === "method" || type === "audio";
  const paths = (type === "bezier" ? componentPaths(path, value) : [path]).filter(
    (each) => mayRepeat || !existing.some((track) => track.path === each),
  );
  if (paths.length === 0) throw new InputError(`This animation already has a track for ${path}.`);

  const updateMode = type === "value" && !blends(value) ? UpdateMode.discrete : undefined;
  const ids = doc.transact(() =>
    paths.map((each) => addTrack(doc, clipId, { type, path: each, updateMode })),
  );
  editor.timeline.goToTrack(ids[0]!, path);
  return ids;
}

function componentPaths(path: string, value: Variant | undefined): string[] {
  if (!isMath(value)) return [path];
  const names = value.type === "Color" ? "rgba" : "xyzw";
  return [...names.slice(0, value.components.length)].map((name) => `${path}:${name}`);
}

function blends(value: Variant | undefined): boolean {
  return value === undefined || typeof value === "number" || isMath(value);
}
