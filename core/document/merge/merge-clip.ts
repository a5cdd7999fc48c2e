import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  type Marker,
  type Track,
} from "../../animation/clip.ts";
import { packKeys } from "../../animation/keys.ts";
import { variantsEqual } from "../../variant/equals.ts";
import {
  CLIP_SETTINGS,
  compressionValue,
  markersByName,
  markerValue,
  TRACK_SETTINGS,
  tracksEqual,
} from "../diff/comparable.ts";
import { mergeKeys } from "./merge-keys.ts";
import {
  byId,
  changedSide,
  type ItemRules,
  mapVersions,
  mergeFields,
  mergeItems,
  type Settle,
  type Versions,
  within,
} from "./three-way.ts";

const TRACK_RULES: ItemRules<Track> = {
  nameOf: ({ path }) => path,
  merge(base, ours, theirs, settle) {
    const versions = { base: base ?? emptied(ours), ours, theirs };
    return { ...mergeFields(versions, TRACK_SETTINGS, settle), keys: mergeKeys(versions, settle) };
  },
  fateIfDeleted: (base, track) => (tracksEqual(base, track) ? "goes" : "disputed"),
  usualWinner: "edit",
};

const MARKER_RULES: ItemRules<Marker> = {
  nameOf: ({ name }) => `the marker ${name}`,
  merge(base, ours, theirs, settle) {
    const values = mapVersions({ base, ours, theirs }, (marker) => marker && markerValue(marker));
    return { ours, theirs }[changedSide(values, settle)];
  },
  fateIfDeleted: (base, marker) =>
    variantsEqual(markerValue(base), markerValue(marker)) ? "goes" : "disputed",
  usualWinner: "edit",
};

/** Merges versions of a clip whose tracks and keys share ids. */
export function mergeClip(versions: Versions<Clip>, settle: Settle): Clip {
  const { length, loopMode, step } = mergeFields(versions, CLIP_SETTINGS, settle);
  const tracks = mergeItems(
    mapVersions(versions, (clip) => byId(clip.tracks)),
    TRACK_RULES,
    settle,
  );
  const markers = mergeItems(mapVersions(versions, markersByName), MARKER_RULES, settle);
  const compressor = changedSide(
    mapVersions(versions, compressionValue),
    within("compressed keys", settle),
  );
  const { compression } = versions[compressor];
  return {
    length,
    loopMode,
    step,
    markers: [...markers.values()],
    tracks: [...tracks.values()],
    ...(compression && { compression }),
  };
}

/** The base of a track that both sides added. */
function emptied({ id, type, path }: Track): Track {
  return { ...DEFAULT_TRACK_SETTINGS, id, type, path, keys: packKeys(type, []) };
}
