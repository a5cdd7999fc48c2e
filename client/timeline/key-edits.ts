import { type Key, keyId } from "../../core/animation/keys.ts";
import {
  deleteKeys,
  insertKeys,
  type KeyUpdate,
  updateKeys,
} from "../../core/document/operations/edit-keys.ts";
import type { Editor } from "../editor/editor.ts";
import {
  type KeyPlace,
  NO_KEYS,
  placesOf,
  selectionOf,
  spanOf,
  timeOf,
} from "../editor/key-selection.ts";
import { keysBetween, SAME_TIME } from "./hit-test.ts";
import { type Retiming, retime } from "./retiming.ts";
import { snapTo } from "./time-grid.ts";

/** Seconds within which a moved key counts as having landed on a step. */
const ROUNDING_ERROR = 2e-6;

export type KeyChanges = Pick<KeyUpdate, "time" | "value" | "transition" | "muted">;

export interface PlacedKey extends Omit<Key, "id"> {
  readonly trackId: string;
}

/** Changes every selected key, in one step of the undo history. */
export function changeSelectedKeys(editor: Editor, change: (place: KeyPlace) => KeyChanges): void {
  const { doc, clipId } = editor.clipToEdit();
  const updates = placesOf(editor.selected.peek()).map((place) => ({
    ...addressOf(clipId, place),
    ...change(place),
  }));
  updateKeys(doc, updates);
}

export function retimeSelectedKeys(editor: Editor, retiming: Retiming): void {
  const rate = editor.timeline.rate.peek();
  changeSelectedKeys(editor, (place) => ({
    time: tidyTime(retime(timeOf(place), retiming), rate),
  }));
}

/** In ripple mode, adds to the selection every later key of its tracks. */
export function selectRipple({ timeline, selection, selected }: Editor): void {
  if (!timeline.isRippling.peek()) return;
  const places = [...selected.peek()].flatMap(([track, [first = 0]]) =>
    Array.from(track.keys.times.subarray(first), (_, offset) => ({ track, index: first + offset })),
  );
  selection.value = selectionOf(places);
}

/** Deletes the selected keys, and pulls the later keys of their tracks back to close the gap. */
export function rippleDelete(editor: Editor): void {
  const { doc, clipId } = editor.clipToEdit();
  const selected = editor.selected.peek();
  const { from, to } = spanOf(selected);
  const later = keysBetween([{ tracks: [...selected.keys()] }], to + SAME_TIME, Infinity);
  const gap = later.reduce((least, place) => Math.min(least, timeOf(place)), Infinity) - from;
  const rate = editor.timeline.rate.peek();
  const moves = later.map((place) => ({
    ...addressOf(clipId, place),
    time: tidyTime(timeOf(place) - gap, rate),
  }));
  doc.transact(() => {
    deleteSelectedKeys(editor);
    updateKeys(doc, moves);
  });
}

export function deleteSelectedKeys(editor: Editor): void {
  const { doc, clipId } = editor.clipToEdit();
  const addresses = placesOf(editor.selected.peek()).map((place) => addressOf(clipId, place));
  editor.selection.value = NO_KEYS;
  deleteKeys(doc, addresses);
}

/** Inserts keys and selects them. */
export function placeKeys(editor: Editor, keys: readonly PlacedKey[]): void {
  const { doc, clipId } = editor.clipToEdit();
  const rate = editor.timeline.rate.peek();
  const ids = insertKeys(
    doc,
    keys.map((key) => ({ ...key, time: tidyTime(key.time, rate), clipId })),
  );
  const byTrack = Map.groupBy(ids, (_, index) => keys[index]!.trackId);
  editor.selection.value = new Map([...byTrack].map(([trackId, own]) => [trackId, new Set(own)]));
}

function addressOf(clipId: string, { track, index }: KeyPlace): KeyUpdate {
  return { clipId, trackId: track.id, keyId: keyId(track.keys, index) };
}

/** Sums of float32 times miss by a hair, and the file would then say 0.30000001 for 0.3. */
export function tidyTime(time: number, rate: number): number {
  const tolerance = ROUNDING_ERROR * Math.max(1, Math.abs(time));
  const candidates = [snapTo(time, rate), snapTo(time, 1000)];
  return candidates.find((round) => Math.abs(round - time) < tolerance) ?? time;
}
