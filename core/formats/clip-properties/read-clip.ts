import {
  type Clip,
  type Compression,
  DEFAULT_TRACK_SETTINGS,
  EMPTY_CLIP,
  Interpolation,
  isTrackType,
  type Keys,
  LoopMode,
  type Marker,
  MIN_CLIP_LENGTH,
  type Track,
  type TrackType,
  UpdateMode,
} from "../../animation/clip.ts";
import { isSameTime, packKeys, pickKeys } from "../../animation/keys.ts";
import {
  asBoolean,
  asComponents,
  asEnum,
  asFinite,
  asItems,
  asText,
  field,
} from "../../variant/read.ts";
import { isCompound, type Variant } from "../../variant/variant.ts";
import { readKeys } from "./read-keys.ts";
import type { PropertyReport } from "./report.ts";

type Properties = ReadonlyMap<string, Variant>;

const CLIP_SETTINGS = new Set(["length", "loop", "loop_mode", "step", "markers", "_compression"]);
const TRACK_PROPERTY = /^tracks\/(\d{1,9})\/(.+)$/;
const WHITE = [1, 1, 1, 1];

/** Whether a property is one of a clip's own, as opposed to a track's. */
export function isClipSetting(name: string): boolean {
  return CLIP_SETTINGS.has(name);
}

/** Whether an Animation's property is part of its `Clip`. */
export function isClipProperty(name: string): boolean {
  return isClipSetting(name) || TRACK_PROPERTY.test(name);
}

/** Splits `tracks/3/path` into 3 and "path". */
export function splitTrackProperty(name: string): { index: number; setting: string } | undefined {
  const [, index, setting] = TRACK_PROPERTY.exec(name) ?? [];
  return setting === undefined ? undefined : { index: Number(index), setting };
}

/** The id of the track that a file numbers `index`. */
export function indexedTrackId(index: number): string {
  return `t${index}`;
}

/** Reads an Animation from its stored properties, in the spelling of any version. */
export function readClip(properties: Properties, report: PropertyReport): Clip {
  const indices = new Set<number>();
  for (const name of properties.keys()) {
    const index = splitTrackProperty(name)?.index;
    if (index !== undefined) indices.add(index);
  }
  if (properties.has("length") && asFinite(properties.get("length")) === undefined) {
    report.fail("length", "an animation's length must be a finite number");
  }
  return {
    ...readClipSettings(properties),
    markers: readMarkers(properties.get("markers")),
    tracks: [...indices]
      .sort((a, b) => a - b)
      .flatMap((index) => readTrack(properties, index, report) ?? []),
  };
}

/** All of a clip but its tracks and markers. A value that makes no sense reads as the default. */
export function readClipSettings(properties: Properties): Omit<Clip, "tracks" | "markers"> {
  const length = asFinite(properties.get("length")) ?? EMPTY_CLIP.length;
  const oldLoopMode = asBoolean(properties.get("loop")) ? LoopMode.linear : LoopMode.none;
  const compression = readCompression(properties.get("_compression"));
  return {
    length: Math.fround(Math.max(length, MIN_CLIP_LENGTH)),
    loopMode: asEnum(properties.get("loop_mode"), LoopMode) ?? oldLoopMode,
    step: Math.fround(asFinite(properties.get("step")) ?? EMPTY_CLIP.step),
    ...(compression && { compression }),
  };
}

/** Undefined, with a warning, for a type of track that we do not know. */
export function readTrack(
  properties: Properties,
  index: number,
  report: PropertyReport,
): Track | undefined {
  const prefix = `tracks/${index}/`;
  const get = (setting: string): Variant | undefined => properties.get(prefix + setting);
  const type = asText(get("type"));
  if (!isTrackType(type)) {
    const reason = `track ${index} has the type "${type ?? ""}", which is kept but not played`;
    report.warn(`${prefix}type`, reason);
    return undefined;
  }
  const stored = get("keys");
  const compressedIndex = asFinite(get("compressed_track"));
  const oldUpdateMode =
    asBoolean(field(stored, "cont")) === false ? UpdateMode.discrete : UpdateMode.continuous;
  const defaults = DEFAULT_TRACK_SETTINGS;
  return {
    id: indexedTrackId(index),
    type,
    path: asText(get("path")) ?? defaults.path,
    enabled: asBoolean(get("enabled")) ?? defaults.enabled,
    imported: asBoolean(get("imported")) ?? defaults.imported,
    interpolation: asEnum(get("interp"), Interpolation) ?? defaults.interpolation,
    loopWrap: asBoolean(get("loop_wrap")) ?? defaults.loopWrap,
    updateMode: asEnum(field(stored, "update"), UpdateMode) ?? oldUpdateMode,
    useBlend: asBoolean(get("use_blend")) ?? defaults.useBlend,
    muted: defaults.muted,
    keys: stored === undefined ? packKeys(type, []) : readOrderedKeys(type, stored, index, report),
    ...(compressedIndex !== undefined && compressedIndex >= 0 && { compressedIndex }),
  };
}

function readOrderedKeys(
  type: TrackType,
  stored: Variant,
  index: number,
  report: PropertyReport,
): Keys {
  const property = `tracks/${index}/keys`;
  const fail = (reason: string): never => report.fail(property, `track ${index} ${reason}`);
  const keys = readKeys(type, stored, fail);
  const { times } = keys;
  if (!times.every(Number.isFinite)) fail("has a key whose time is not a finite number");
  const isSorted = times.every((time, i) => i === 0 || times[i - 1]! <= time);
  if (isSorted && type !== "method") return keys;

  if (!isSorted) report.warn(property, `track ${index} has keys out of order; they play sorted`);
  const order = [...times.keys()].sort((a, b) => times[a]! - times[b]!);
  // Godot inserts method keys one by one, so each replaces one at the same time.
  const survives = (key: number, place: number): boolean =>
    type !== "method" || !isSameTime(times[key]!, times[order[place + 1] ?? -1] ?? Number.NaN);
  const { ids: _ids, ...renumbered } = pickKeys(type, keys, order.filter(survives));
  return renumbered;
}

function readMarkers(stored: Variant | undefined): Marker[] {
  return (asItems(stored) ?? []).flatMap((marker) => {
    const name = asText(field(marker, "name"));
    const time = asFinite(field(marker, "time"));
    const color = asComponents(field(marker, "color"), "Color") ?? WHITE;
    return name === undefined || time === undefined ? [] : [{ name, time, color }];
  });
}

function readCompression(stored: Variant | undefined): Compression | undefined {
  const fps = asFinite(field(stored, "fps"));
  if (fps === undefined || fps <= 0) return undefined;
  const bounds = (asItems(field(stored, "bounds")) ?? []).map(
    (box) => asComponents(box, "AABB") ?? [0, 0, 0, 0, 0, 0],
  );
  const pages = (asItems(field(stored, "pages")) ?? []).flatMap((page) => {
    const data = field(page, "data");
    if (!isCompound(data) || data.type !== "PackedByteArray") return [];
    const timeOffset = asFinite(field(page, "time_offset")) ?? 0;
    return [{ timeOffset, data: data.numbers as Uint8Array }];
  });
  return { fps, bounds, pages };
}
