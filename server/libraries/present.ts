// Clips, tracks and keys as the API shows them.
import type { z } from "zod";
import type { Clip, Track } from "../../core/animation/clip.ts";
import { type Key, listKeys } from "../../core/animation/keys.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { toJson } from "../../core/variant/json.ts";
import type * as schemas from "./schemas.ts";

export function presentAnimation(name: string, clip: Clip): z.output<typeof schemas.Animation> {
  return {
    name,
    length: shortestFloat32(clip.length),
    loopMode: clip.loopMode,
    step: shortestFloat32(clip.step),
    tracks: clip.tracks.map(presentTrack),
  };
}

export function presentTrack(track: Track): z.output<typeof schemas.Track> {
  return {
    ...track,
    compressed: track.compressedIndex !== undefined,
    keys: listKeys(track.type, track.keys).map(presentKey),
  };
}

export function presentKey({
  id,
  time,
  value,
  transition,
  muted,
}: Key): z.output<typeof schemas.Key> {
  return {
    id,
    time: shortestFloat32(time),
    value: toJson(value),
    transition: Number.isFinite(transition) ? shortestFloat32(transition) : null,
    muted: muted ?? false,
  };
}
