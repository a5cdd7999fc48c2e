import type { Clip, Track } from "../../animation/clip.ts";
import { isSameTime } from "../../animation/keys.ts";
import { InputError } from "../../variant/input-error.ts";
import { checkFinite, checkUncompressed } from "./check.ts";

export interface Retiming {
  /** 2 makes the animation twice as long. */
  readonly scale: number;
  /** Seconds, added after scaling. The end moves too. */
  readonly offset: number;
}

/** Stretches and shifts a clip in time, with its markers and Bezier handles. */
export function retime(clip: Clip, retiming: Retiming): Clip {
  const { scale, offset } = retiming;
  checkUncompressed(clip);
  if (!(scale > 0)) throw new InputError("the scale must be above 0; reverse plays backwards");
  return {
    ...clip,
    length: Math.fround(clip.length * scale + offset),
    markers: clip.markers.map((marker) => ({ ...marker, time: marker.time * scale + offset })),
    tracks: clip.tracks.map((track) => retimeTrack(track, retiming)),
  };
}

function retimeTrack(track: Track, { scale, offset }: Retiming): Track {
  const { keys } = track;
  const times = keys.times.map((time) => time * scale + offset);
  const meetsPrevious = (list: Float32Array, index: number): boolean =>
    index > 0 && isSameTime(list[index - 1]!, list[index]!);
  for (const [index, time] of times.entries()) {
    checkFinite("a key's time", time);
    if (meetsPrevious(times, index) && !meetsPrevious(keys.times, index)) {
      throw new InputError(`two keys of ${track.path} would fall on one time; reduce keys first`);
    }
  }
  const values =
    track.type === "bezier" && keys.values instanceof Float32Array
      ? keys.values.map((part, index) => (isHandleTime(index) ? part * scale : part))
      : keys.values;
  return { ...track, keys: { ...keys, times, values } };
}

/** A Bezier key is value, in x, in y, out x, out y and handle mode. */
function isHandleTime(index: number): boolean {
  return index % 6 === 1 || index % 6 === 3;
}
