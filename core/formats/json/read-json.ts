import type { ZodType } from "zod";
import {
  DEFAULT_TRACK_SETTINGS,
  Interpolation,
  type Keys,
  LoopMode,
  type Track,
  type TrackType,
  UpdateMode,
} from "../../animation/clip.ts";
import { fitKeyValue, indexedKeyId, type Key, packKeys } from "../../animation/keys.ts";
import { InputError, SourceError } from "../../variant/input-error.ts";
import { packRun, withRun } from "../../variant/math-run.ts";
import { asFloats } from "../../variant/read.ts";
import { math, type Variant } from "../../variant/variant.ts";
import { indexedTrackId, readClipSettings } from "../clip-properties/read-clip.ts";
import { NameScope } from "../gltf/names.ts";
import { libraryFile } from "../library-file.ts";
import { referenceOf } from "../map-references.ts";
import { parseJson } from "../parse-json.ts";
import { definedEntries, makeSection, type Section } from "../section.ts";
import { shortHash } from "../short-hash.ts";
import {
  type AnimationJson,
  type AnimationsJson,
  animationsFile,
  JSON_FORMAT,
  JSON_FORMAT_VERSION,
  keySchema,
  type TrackJson,
} from "./schema.ts";
import { splitKeys } from "./split-keys.ts";
import { decodeValue } from "./values.ts";

type KeysFor = (listed: unknown[]) => unknown[];

/** A tool that sorts keys puts "format" after the animations, so it may be at either end. */
const SNIFFED_BYTES = 4096;
const FORMAT_FIELD = new RegExp(`"format"\\s*:\\s*"${JSON_FORMAT}"`);
const WHITE = [1, 1, 1, 1];

/** Tells our JSON from the other JSON files of a project, without parsing those. */
export function isAnimationsJson(bytes: Uint8Array): boolean {
  const ends = [bytes.subarray(0, SNIFFED_BYTES), bytes.subarray(-SNIFFED_BYTES)];
  return ends.some((end) =>
    FORMAT_FIELD.test(String.fromCharCode(...end.filter((byte) => byte !== 0))),
  );
}

/** Reads our JSON as the sections of an AnimationLibrary file. Throws an `InputError` that names the place. */
export function readJson(file: string, bytes: Uint8Array): Section[] {
  return at(file, () => {
    try {
      const { outline, keysFor } = splitKeys(bytes);
      return libraryFromJson(outline, keysFor);
    } catch (error) {
      // Only the whole file can tell the cause and place of bad syntax.
      if (!(error instanceof InputError)) parseJson(file, bytes);
      throw error;
    }
  });
}

export function libraryFromJson(json: unknown, keysFor: KeysFor = (keys) => keys): Section[] {
  const { properties, resources = [], links, animations } = check(json);
  const ids = new NameScope("_");
  const resourceSections = resources.map(({ id, type, path, uid, properties }, index) => {
    if (path === undefined) ids.claim(id);
    const section = makeSection(
      `r${index}`,
      path === undefined ? "sub_resource" : "ext_resource",
      { type, uid, path, id },
      {},
    );
    return { ...section, properties: at(`resources[${index}]`, () => decodeAll(properties)) };
  });
  const entries = at("links", () => decodeAll(links));
  const clips = animations.map((animation, index) => {
    if (entries.has(animation.name))
      throw new InputError(`two animations are named "${animation.name}"`);
    const id = ids.claim(animation.id ?? `Animation_${shortHash(animation.name)}`);
    const section = at(`animations[${index}]`, () =>
      readAnimation(
        animation,
        makeSection(`a${index}`, "sub_resource", { type: "Animation", id }, {}),
        keysFor,
      ),
    );
    entries.set(animation.name, referenceOf(section)!);
    return section;
  });
  return libraryFile(
    [...resourceSections, ...clips],
    entries,
    at("properties", () => decodeAll(properties)),
  );
}

function check(json: unknown): AnimationsJson {
  const { format, formatVersion } = Object(json) as Record<string, unknown>;
  if (format !== JSON_FORMAT)
    throw new InputError(`this is not Inbetween's JSON, which has "format": "${JSON_FORMAT}"`);
  if (typeof formatVersion === "number" && formatVersion > JSON_FORMAT_VERSION) {
    throw new InputError(
      `format version ${formatVersion} is from a newer Inbetween; up to ${JSON_FORMAT_VERSION} can be read`,
    );
  }
  return checked(animationsFile, json);
}

function checked<Shape>(schema: ZodType<Shape>, json: unknown): Shape {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const place = path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`))
    .join("");
  throw new InputError(place ? `${place.slice(1)}: ${message}` : message);
}

function readAnimation(json: AnimationJson, section: Section, keysFor: KeysFor): Section {
  const settings = definedEntries({
    length: json.length,
    step: json.step,
    loop_mode: LoopMode[json.loopMode ?? "none"],
    _compression: decodeValue(json.compression),
  });
  const clip = {
    ...readClipSettings(new Map(settings)),
    markers: (json.markers ?? []).map(({ name, time, color = WHITE }) => ({
      name,
      time,
      color: color.map(Math.fround),
    })),
    tracks: json.tracks.map((track, index) =>
      at(`tracks[${index}]`, () => readTrack({ ...track, keys: keysFor(track.keys) }, index)),
    ),
  };
  return { ...section, properties: decodeAll(json.properties), clip };
}

function readTrack(
  { keys, interpolation = "linear", updateMode = "continuous", ...settings }: TrackJson,
  index: number,
): Track {
  const read = keys
    .map((key, place) => at(`keys[${place}]`, () => readKey(settings.type, key)))
    .sort((a, b) => a.time - b.time)
    .map((key, place) => ({ ...key, id: indexedKeyId(place) }));
  const given = Object.entries(settings).filter(([, setting]) => setting !== undefined);
  return {
    ...DEFAULT_TRACK_SETTINGS,
    ...Object.fromEntries(given),
    id: indexedTrackId(index),
    type: settings.type,
    interpolation: Interpolation[interpolation],
    updateMode: UpdateMode[updateMode],
    keys: compactKeys(packKeys(settings.type, read)),
  };
}

function compactKeys({ values, ...timing }: Keys): Keys {
  const run = values instanceof Float32Array ? undefined : packRun(values);
  return run ? withRun(timing, "values", run) : { ...timing, values };
}

function readKey(type: TrackType, json: unknown): Omit<Key, "id"> {
  const { time, transition = 1, value } = checked(keySchema, json);
  return { time, transition, value: readKeyValue(type, value) };
}

function readKeyValue(type: TrackType, json: unknown): Variant {
  const value = decodeValue(json);
  const components = type.endsWith("_3d") ? asFloats(value) : undefined;
  const isVector = components?.length === 3 || components?.length === 4;
  const fitted = fitKeyValue(
    type,
    isVector ? math(components.length === 3 ? "Vector3" : "Quaternion", components) : value,
  );
  if (fitted === undefined) throw new InputError(`this is not the value of a ${type} key`);
  return fitted;
}

function decodeAll(values: Record<string, unknown> = {}): Map<string, Variant> {
  return new Map(
    Object.entries(values).map(([name, value]) => [name, at(name, () => decodeValue(value))]),
  );
}

/** Puts `place` before the message of what goes wrong, unless that already starts with it. */
function at<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error.message.startsWith(`${place}:`)) throw error;
    throw new InputError(
      `${place}: ${error instanceof SourceError ? error.reason : error.message}`,
    );
  }
}
