// The parts of a file that diff and merge compare one by one.
import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  Interpolation,
  LoopMode,
  type Marker,
  type Track,
  type TrackSettings,
  UpdateMode,
} from "../../animation/clip.ts";
import { keysEqual } from "../../animation/keys.ts";
import { writeClipSettings } from "../../formats/clip-properties/write-clip.ts";
import type { Section } from "../../formats/section.ts";
import { sequencesEqual, variantsEqual } from "../../variant/equals.ts";
import { asEntries, asText } from "../../variant/read.ts";
import { array, math, type Variant } from "../../variant/variant.ts";
import { storeValue } from "../storage/literals.ts";

export const CLIP_SETTINGS = ["length", "loopMode", "step"] as const;
export const KEY_FIELDS = ["time", "transition", "value", "muted"] as const;
export const TRACK_SETTINGS = [
  ...(Object.keys(DEFAULT_TRACK_SETTINGS) as (keyof TrackSettings)[]),
  "compressedIndex",
] as const;

/** Attributes that follow from the rest of the file, which the writer keeps true. */
export const DERIVED_ATTRIBUTES = new Set(["load_steps"]);

const MODES: Record<string, Record<string, number>> = {
  loopMode: LoopMode,
  interpolation: Interpolation,
  updateMode: UpdateMode,
};

/** A setting's value, with a mode by its name rather than its number. */
export function settingValue(setting: string, value: Variant | undefined): Variant | undefined {
  const modes = Object.hasOwn(MODES, setting) ? Object.entries(MODES[setting]!) : [];
  return modes.find(([, number]) => number === value)?.[0] ?? value;
}

export function markerValue({ time, color }: Marker): Variant {
  return array([time, math("Color", color)]);
}

export function markersByName({ markers }: Clip): Map<string, Marker> {
  return new Map(markers.map((marker) => [marker.name, marker]));
}

export function compressionValue(clip: Clip): Variant | undefined {
  return writeClipSettings(clip).get("_compression");
}

/** A dictionary key as text: String and StringName keys are interchangeable. */
export function keyText(key: Variant): string {
  return asText(key) ?? storeValue(key);
}

/** Like `variantsEqual`, but blind to the order and the spelling of a dictionary's keys. */
export function meanTheSame(a: Variant | undefined, b: Variant | undefined): boolean {
  const [ofA, ofB] = [a, b].map(asEntries);
  if (!ofA || !ofB) return variantsEqual(a, b);
  const byKey = (entries: typeof ofA): Map<string, Variant> =>
    new Map(entries.map(([key, value]) => [keyText(key), value]));
  return namedValuesEqual(byKey(ofA), byKey(ofB));
}

export function sectionsEqual(a: Section, b: Section): boolean {
  return (
    (a.clip && b.clip ? clipsEqual(a.clip, b.clip) : a.clip === b.clip) &&
    namedValuesEqual(a.attributes, b.attributes) &&
    namedValuesEqual(a.properties, b.properties)
  );
}

export function tracksEqual(a: Track, b: Track): boolean {
  return TRACK_SETTINGS.every((name) => a[name] === b[name]) && keysEqual(a.keys, b.keys);
}

function clipsEqual(a: Clip, b: Clip): boolean {
  const markersEqual = (x: Marker, y: Marker): boolean =>
    x.name === y.name && variantsEqual(markerValue(x), markerValue(y));
  return (
    CLIP_SETTINGS.every((name) => a[name] === b[name]) &&
    variantsEqual(compressionValue(a), compressionValue(b)) &&
    sequencesEqual(a.markers, b.markers, markersEqual) &&
    sequencesEqual(a.tracks, b.tracks, tracksEqual)
  );
}

function namedValuesEqual(
  a: ReadonlyMap<string, Variant>,
  b: ReadonlyMap<string, Variant>,
): boolean {
  return a.size === b.size && [...a].every(([name, value]) => meanTheSame(value, b.get(name)));
}
