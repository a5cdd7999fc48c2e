// Presence travels twenty times a second, so a selection is sent as runs of neighbouring keys.
import type { Clip, Track } from "../../core/animation/clip.ts";
import { keyId } from "../../core/animation/keys.ts";
import type { SelectedIndices } from "../editor/key-selection.ts";

/** A track's id, and the ids of the first and last key of a run in it. */
export type KeyRun = [track: string, first: string, last: string];

/** Others see this many runs of one's selection. It bounds each message to some 30 kB. */
const MAX_RUNS = 600;

export function runsOf(selected: SelectedIndices): KeyRun[] {
  const runs: KeyRun[] = [];
  for (const [{ id, keys }, indices] of selected) {
    for (const [position, index] of indices.entries()) {
      const key = keyId(keys, index);
      if (indices[position - 1] === index - 1) runs.at(-1)![2] = key;
      else if (runs.length < MAX_RUNS) runs.push([id, key, key]);
      else return runs;
    }
  }
  return runs;
}

/** A run that has lost an end is left out, until its holder hears of that and sends it again. */
export function resolveRuns(clip: Clip, runs: readonly KeyRun[]): SelectedIndices {
  const runsByTrack = Map.groupBy(runs, ([track]) => track);
  const resolved = new Map<Track, number[]>();
  for (const track of clip.tracks) {
    const own = runsByTrack.get(track.id);
    const indices = own ? indicesIn(track, own) : [];
    if (indices.length > 0) resolved.set(track, indices);
  }
  return resolved;
}

function indicesIn({ keys }: Track, runs: readonly KeyRun[]): number[] {
  const indexOf = new Map(Array.from(keys.times, (_, index) => [keyId(keys, index), index]));
  const isHeld = new Uint8Array(keys.times.length);
  for (const [, first, last] of runs) {
    const [from, to] = [indexOf.get(first), indexOf.get(last)];
    if (from !== undefined && to !== undefined) isHeld.fill(1, from, to + 1);
  }
  return [...isHeld.keys()].filter((index) => isHeld[index]);
}
