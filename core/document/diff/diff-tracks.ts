import type { Clip, Track } from "../../animation/clip.ts";
import { changedKeyIds, keysWithIds } from "../../animation/key-changes.ts";
import { differingFields, listKeys } from "../../animation/keys.ts";
import { sequencesEqual } from "../../variant/equals.ts";
import { shortestFloat32 } from "../../variant/float32.ts";
import { byId } from "../merge/three-way.ts";
import {
  diffFields,
  type FieldChange,
  type KeyChange,
  type NamedValues,
  pairById,
  type TrackChange,
} from "./changes.ts";
import { settingValue, TRACK_SETTINGS } from "./comparable.ts";
import { describeValue } from "./describe-value.ts";

export function diffTracks(before: Clip | undefined, after: Clip | undefined): TrackChange[] {
  const settingsOf = (track: Track): NamedValues =>
    new Map(TRACK_SETTINGS.map((name) => [name, settingValue(name, track[name])]));
  return pairById(before?.tracks ?? [], after?.tracks ?? []).flatMap(({ id, old, now, status }) => {
    const fields = old && now ? diffFields(settingsOf(old), settingsOf(now)) : [];
    const keys = diffKeys(old, now);
    if (status === "changed" && fields.length + keys.length === 0) return [];
    return { id, path: (now ?? old)!.path, status, fields, keys };
  });
}

export function diffTrackOrder(before: Clip, after: Clip): FieldChange[] {
  const inBoth = (clip: Clip, other: Clip): Track[] => {
    const ids = byId(other.tracks);
    return clip.tracks.filter(({ id }) => ids.has(id));
  };
  const [old, now] = [inBoth(before, after), inBoth(after, before)];
  if (sequencesEqual(old, now, (a, b) => a.id === b.id)) return [];
  const inWords = (tracks: Track[]): string =>
    describeValue(tracks.map(({ path }) => path).join(", "));
  return [{ name: "track order", before: inWords(old), after: inWords(now) }];
}

function diffKeys(before: Track | undefined, after: Track | undefined): KeyChange[] {
  const changed = before && after && changedKeyIds(after.type, before.keys, after.keys);
  const [olds, news] = [before, after].map((track) => {
    if (!track) return [];
    return changed
      ? keysWithIds(track.type, track.keys, changed)
      : listKeys(track.type, track.keys);
  });
  return pairById(olds!, news!).flatMap(({ id, old, now, status }): KeyChange | [] => {
    const time = shortestFloat32((now ?? old)!.time);
    if (!old || !now) return { id, status, time, isEdited: false };
    const { time: moved, ...edits } = differingFields(old, now);
    const isEdited = Object.keys(edits).length > 0;
    if (moved === undefined) return isEdited ? { id, status, time, isEdited } : [];
    return { id, status, time, formerTime: shortestFloat32(old.time), isEdited };
  });
}
