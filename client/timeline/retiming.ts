import type { Clip, Track } from "../../core/animation/clip.ts";
import { spliceKeys } from "../../core/animation/key-changes.ts";
import { keyAt } from "../../core/animation/keys.ts";
import type { SelectedIndices } from "../editor/key-selection.ts";

/** Moves and stretches keys: a time is multiplied by `scale`, then shifted by `offset` seconds. */
export interface Retiming {
  readonly scale: number;
  readonly offset: number;
}

export const UNMOVED: Retiming = { scale: 1, offset: 0 };

export function shiftBy(offset: number): Retiming {
  return { scale: 1, offset };
}

/** Leaves what is at `pivot` where it is. */
export function scaleAround(pivot: number, scale: number): Retiming {
  return { scale, offset: pivot * (1 - scale) };
}

export function retime(time: number, { scale, offset }: Retiming = UNMOVED): number {
  return time * scale + offset;
}

/** A copy of the clip with the selected keys retimed, to preview a drag before it commits. */
export function retimeClip(clip: Clip, selected: SelectedIndices, retiming: Retiming): Clip {
  const retimeTrack = (track: Track): Track => {
    const moved = selected
      .get(track)
      ?.map((index) => keyAt(track.type, track.keys, index))
      .map((key) => ({ ...key, time: retime(key.time, retiming) }))
      .sort((a, b) => a.time - b.time);
    if (!moved) return track;
    const ids = new Set(moved.map(({ id }) => id));
    return { ...track, keys: spliceKeys(track.type, track.keys, ids, moved) };
  };
  return { ...clip, tracks: clip.tracks.map(retimeTrack) };
}
