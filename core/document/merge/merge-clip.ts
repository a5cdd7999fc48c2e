import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  type Keys,
  type Marker,
  type Track,
  type TrackSettings,
} from "../../animation/clip.ts";
import {
  differingFields,
  isSameTime,
  type Key,
  keysEqual,
  listKeys,
  packKeys,
} from "../../animation/keys.ts";
import { writeClipSettings } from "../../formats/clip-properties/write-clip.ts";
import { sequencesEqual, variantsEqual } from "../../variant/equals.ts";
import { shortestFloat32 } from "../../variant/float32.ts";
import {
  byId,
  mapVersions,
  mergeItems,
  mergeValue,
  type ReportConflict,
  type Versions,
} from "./three-way.ts";

const CLIP_SETTINGS = ["length", "loopMode", "step"] as const;
const TRACK_SETTINGS = [
  ...(Object.keys(DEFAULT_TRACK_SETTINGS) as (keyof TrackSettings)[]),
  "compressedIndex",
] as const;

/** Merges versions of a clip whose tracks and keys share ids. */
export function mergeClip(versions: Versions<Clip>, report: ReportConflict): Clip {
  const tracks = mergeItems(
    mapVersions(versions, (clip) => byId(clip.tracks)),
    {
      merge: (base, ours, theirs) =>
        mergeTrack({ base: base ?? emptied(ours), ours, theirs }, (what) =>
          report(`${ours.path}, ${what}`),
        ),
      isUnchanged: tracksEqual,
      reportDeletedEdit: ({ path }) => report(`${path}, which one side deleted`),
    },
  );
  const { compression } = mergeValue(versions, haveSameCompression, () =>
    report("compressed keys"),
  );
  return {
    ...mergeFields(versions, CLIP_SETTINGS, report),
    markers: mergeMarkers(
      mapVersions(versions, (clip) => clip.markers),
      report,
    ),
    tracks: [...tracks.values()],
    ...(compression && { compression }),
  };
}

export function clipsEqual(a: Clip, b: Clip): boolean {
  return (
    CLIP_SETTINGS.every((name) => a[name] === b[name]) &&
    haveSameCompression(a, b) &&
    sequencesEqual(a.markers, b.markers, markersEqual) &&
    sequencesEqual(a.tracks, b.tracks, tracksEqual)
  );
}

function mergeTrack(versions: Versions<Track>, report: ReportConflict): Track {
  return {
    ...versions.ours,
    ...mergeFields(versions, TRACK_SETTINGS, report),
    keys: mergeKeys(versions, report),
  };
}

function mergeKeys(versions: Versions<Track>, report: ReportConflict): Keys {
  const { base, ours, theirs } = versions;
  if (keysEqual(base.keys, theirs.keys)) return ours.keys;
  if (keysEqual(base.keys, ours.keys)) return theirs.keys;
  const keys = mapVersions(versions, (track) => byId(listKeys(track.type, track.keys)));
  const reportKey = (key: Key, detail: string): void =>
    report(`the key at ${shortestFloat32(key.time)} s${detail}`);
  const merged = mergeItems(keys, {
    merge: (before, our, their) =>
      mergeKey(before, our, their, (field) => reportKey(our, `: its ${field}`)),
    isUnchanged: (before, key) => Object.keys(differingFields(before, key)).length === 0,
    reportDeletedEdit: (key) => reportKey(key, ", which one side deleted"),
  });

  // Each side may have put a different key at one time.
  const isPlacedBy = (side: Map<string, Key>, key: Key): boolean =>
    side.get(key.id)?.time === key.time;
  const sorted = [...merged.values()].sort((a, b) => a.time - b.time);
  const survivors = sorted.filter((key, index) => {
    const covers = (other: Key | undefined): boolean =>
      other !== undefined && isSameTime(key.time, other.time) && !isPlacedBy(keys.ours, other);
    const isCovered =
      !isPlacedBy(keys.theirs, key) && (covers(sorted[index - 1]) || covers(sorted[index + 1]));
    if (isCovered) reportKey(key, "");
    return !isCovered;
  });
  return packKeys(ours.type, survivors);
}

function mergeKey(base: Key | undefined, ours: Key, theirs: Key, report: ReportConflict): Key {
  const ourChanges = base ? differingFields(base, ours) : ours;
  const theirChanges = base ? differingFields(base, theirs) : { ...theirs, muted: ours.muted };
  for (const field of Object.keys(differingFields(ours, theirChanges))) {
    if (field in ourChanges) report(field);
  }
  return { ...ours, ...theirChanges };
}

function mergeMarkers(versions: Versions<readonly Marker[]>, report: ReportConflict): Marker[] {
  const named = mapVersions(
    versions,
    (markers) => new Map(markers.map((marker) => [marker.name, marker])),
  );
  const merged = mergeItems(named, {
    merge: (base, ours, theirs) =>
      mergeValue({ base: base ?? { ...ours, time: Number.NaN }, ours, theirs }, markersEqual, () =>
        report(`the marker ${ours.name}`),
      ),
    isUnchanged: markersEqual,
    reportDeletedEdit: ({ name }) => report(`the marker ${name}, which one side deleted`),
  });
  return [...merged.values()];
}

function mergeFields<Item, Name extends keyof Item & string>(
  versions: Versions<Item>,
  names: readonly Name[],
  report: ReportConflict,
): Pick<Item, Name> {
  const fields = names.map((name) => [
    name,
    mergeValue(
      mapVersions(versions, (item) => item[name]),
      Object.is,
      () => report(name),
    ),
  ]);
  return Object.fromEntries(fields);
}

/** The base of a track that both sides added. */
function emptied({ id, type, path }: Track): Track {
  return { ...DEFAULT_TRACK_SETTINGS, id, type, path, keys: packKeys(type, []) };
}

function tracksEqual(a: Track, b: Track): boolean {
  return TRACK_SETTINGS.every((name) => a[name] === b[name]) && keysEqual(a.keys, b.keys);
}

function markersEqual(a: Marker, b: Marker): boolean {
  return a.name === b.name && a.time === b.time && sequencesEqual(a.color, b.color);
}

function haveSameCompression(a: Clip, b: Clip): boolean {
  const [ofA, ofB] = [a, b].map((clip) => writeClipSettings(clip).get("_compression"));
  return variantsEqual(ofA, ofB);
}
