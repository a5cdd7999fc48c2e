import type { Clip, Track } from "../../animation/clip.ts";
import { sequencesEqual, variantsEqual } from "../../variant/equals.ts";
import { dictionary, type Variant } from "../../variant/variant.ts";
import { writeClipSettings, writeTrack } from "./write-clip.ts";

/** Whether a file would store both alike. Ids and muting are not stored, and markers have no order. */
export function isSameClip(a: Clip, b: Clip): boolean {
  const settingsOf = (clip: Clip): Map<string, Variant> =>
    writeClipSettings({
      ...clip,
      markers: clip.markers.toSorted((x, y) => (x.name < y.name ? -1 : 1)),
    });
  return areSame(settingsOf(a), settingsOf(b)) && sequencesEqual(a.tracks, b.tracks, isSameTrack);
}

export function isSameTrack(a: Track, b: Track): boolean {
  return areSame(writeTrack(a), writeTrack(b));
}

function areSame(a: Map<string, Variant>, b: Map<string, Variant>): boolean {
  return variantsEqual(dictionary(Object.fromEntries(a)), dictionary(Object.fromEntries(b)));
}
