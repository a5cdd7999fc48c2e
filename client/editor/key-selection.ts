import type { Clip, Track } from "../../core/animation/clip.ts";
import { keyId } from "../../core/animation/keys.ts";
import type { TimeSpan } from "./playback.ts";

/** Key ids by track id. Ids keep their meaning while others edit; indices do not. */
export type KeySelection = ReadonlyMap<string, ReadonlySet<string>>;

/** The ascending indices of selected keys, for each track that still has some. */
export type SelectedIndices = ReadonlyMap<Track, readonly number[]>;

export interface KeyPlace {
  readonly track: Track;
  readonly index: number;
}

export const NO_KEYS: KeySelection = new Map();

export function selectionOf(places: Iterable<KeyPlace>): KeySelection {
  const selection = new Map<string, Set<string>>();
  for (const { track, index } of places) {
    const ids = selection.get(track.id) ?? new Set();
    selection.set(track.id, ids.add(keyId(track.keys, index)));
  }
  return selection;
}

export function resolveSelection(clip: Clip, selection: KeySelection): SelectedIndices {
  const resolved = new Map<Track, number[]>();
  for (const track of clip.tracks) {
    const ids = selection.get(track.id);
    if (!ids) continue;
    const indices: number[] = [];
    for (let index = 0; index < track.keys.times.length; index++) {
      if (ids.has(keyId(track.keys, index))) indices.push(index);
    }
    if (indices.length > 0) resolved.set(track, indices);
  }
  return resolved;
}

export function placesOf(selected: SelectedIndices): KeyPlace[] {
  return [...selected].flatMap(([track, indices]) => indices.map((index) => ({ track, index })));
}

export function timeOf({ track, index }: KeyPlace): number {
  return track.keys.times[index]!;
}

export function includesAll(selection: KeySelection, part: KeySelection): boolean {
  return [...part].every(([trackId, ids]) =>
    [...ids].every((id) => selection.get(trackId)?.has(id)),
  );
}

export function withKeys(selection: KeySelection, added: KeySelection): KeySelection {
  const union = new Map(selection);
  for (const [trackId, ids] of added) {
    union.set(trackId, new Set([...(selection.get(trackId) ?? []), ...ids]));
  }
  return union;
}

export function withoutKeys(selection: KeySelection, removed: KeySelection): KeySelection {
  const rest = new Map(selection);
  for (const [trackId, ids] of removed) {
    const kept = [...(selection.get(trackId) ?? [])].filter((id) => !ids.has(id));
    if (kept.length > 0) rest.set(trackId, new Set(kept));
    else rest.delete(trackId);
  }
  return rest;
}

export function countKeys(selected: SelectedIndices): number {
  return [...selected.values()].reduce((sum, indices) => sum + indices.length, 0);
}

/** The times of the first and last of the selected keys, of which there must be some. */
export function spanOf(selected: SelectedIndices): TimeSpan {
  const timesAt = (end: 0 | -1): number[] =>
    [...selected].map(([{ keys }, indices]) => keys.times[indices.at(end)!]!);
  return { from: Math.min(...timesAt(0)), to: Math.max(...timesAt(-1)) };
}
