import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  Interpolation,
  LoopMode,
  type Track,
  UpdateMode,
} from "../../animation/clip.ts";
import { KEY_STRIDES } from "../../animation/keys.ts";
import { shortestFloat32 } from "../../variant/float32.ts";
import { asEntries, asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { writeClipSettings } from "../clip-properties/write-clip.ts";
import { referenceFinder, referenceOf } from "../map-references.ts";
import { resourceIdOf, type Section } from "../section.ts";
import { encodeText, PLAIN_UTF8 } from "../text-encoding.ts";
import {
  type AnimationJson,
  type AnimationsJson,
  JSON_FORMAT,
  JSON_FORMAT_VERSION,
  type TrackJson,
} from "./schema.ts";
import { encodeValue } from "./values.ts";

/** What is nested this deep, such as a key, takes one line: an edit then shows as one in a diff. */
const ONE_LINE_DEPTH = 6;

/** Writes the sections of an AnimationLibrary file as our JSON. */
export function writeJson(library: readonly Section[], encoding = PLAIN_UTF8): Uint8Array {
  return encodeText(`${layOut(libraryToJson(library), 0)}\n`, encoding);
}

export function libraryToJson(library: readonly Section[]): AnimationsJson {
  const find = referenceFinder(library);
  const main = library.find(({ tag }) => tag === "resource");
  const written = new Set<Section>();
  const animations: AnimationJson[] = [];
  const links = new Map<string, Variant>();
  for (const [key, reference] of asEntries(main?.properties.get("_data")) ?? []) {
    const [name, section] = [asText(key) ?? "", find(reference)];
    if (section?.clip && !written.has(section))
      animations.push(animationToJson(name, section, section.clip));
    else links.set(name, reference);
    if (section?.clip) written.add(section);
  }
  const resources = library.filter((section) => referenceOf(section) && !written.has(section));
  return {
    format: JSON_FORMAT,
    formatVersion: JSON_FORMAT_VERSION,
    properties: encodeAll([...(main?.properties ?? [])].filter(([name]) => name !== "_data")),
    resources: resources.length > 0 ? resources.map(resourceToJson) : undefined,
    links: encodeAll([...links]),
    animations,
  };
}

function resourceToJson(section: Section): NonNullable<AnimationsJson["resources"]>[number] {
  const [type, path, uid] = ["type", "path", "uid"].map((name) =>
    asText(section.attributes.get(name)),
  );
  const properties = encodeAll([...section.properties]);
  return {
    id: resourceIdOf(section)!,
    type: type ?? "Resource",
    path: section.tag === "ext_resource" ? (path ?? "") : undefined,
    uid,
    properties,
  };
}

function animationToJson(name: string, section: Section, clip: Clip): AnimationJson {
  const compression = writeClipSettings(clip).get("_compression");
  const markers = clip.markers.map(({ name, time, color }) => ({
    name,
    time,
    color: color.map(shortestFloat32),
  }));
  return {
    name,
    id: resourceIdOf(section),
    length: shortestFloat32(clip.length),
    loopMode: nameOf(LoopMode, clip.loopMode),
    step: shortestFloat32(clip.step),
    markers: markers.length > 0 ? markers : undefined,
    compression: compression && encodeValue(compression),
    properties: encodeAll([...section.properties]),
    tracks: clip.tracks.map(trackToJson),
  };
}

function trackToJson(track: Track): TrackJson {
  const { type, path } = track;
  const flag = (name: "enabled" | "imported" | "loopWrap" | "useBlend"): boolean | undefined =>
    track[name] === DEFAULT_TRACK_SETTINGS[name] ? undefined : track[name];
  return {
    type,
    path,
    enabled: flag("enabled"),
    imported: flag("imported"),
    interpolation: nameOf(Interpolation, track.interpolation),
    loopWrap: flag("loopWrap"),
    updateMode: type === "value" ? nameOf(UpdateMode, track.updateMode) : undefined,
    useBlend: flag("useBlend"),
    compressedIndex: track.compressedIndex,
    // Made when read, so that a million keys are never all objects at once.
    get keys() {
      return keysToJson(track);
    },
  };
}

function keysToJson(track: Track): unknown[] {
  const { times, transitions } = track.keys;
  return Array.from(times, (time, index) => {
    const transition = shortestFloat32(transitions[index]!);
    return {
      time: shortestFloat32(time),
      transition: transition === 1 || !Number.isFinite(transition) ? undefined : transition,
      value: keyValueToJson(track, index),
    };
  });
}

function keyValueToJson({ type, keys: { values } }: Track, index: number): unknown {
  if (!(values instanceof Float32Array)) return encodeValue(values[index] ?? null);
  const stride = KEY_STRIDES[type]!;
  const components = Array.from(
    values.subarray(index * stride, (index + 1) * stride),
    (component) => encodeValue(shortestFloat32(component)),
  );
  return stride === 1 ? components[0] : components;
}

function encodeAll(
  entries: readonly (readonly [string, Variant])[],
): Record<string, unknown> | undefined {
  return entries.length > 0
    ? Object.fromEntries(entries.map(([name, value]) => [name, encodeValue(value)]))
    : undefined;
}

function nameOf<Name extends string>(
  members: Readonly<Record<Name, number>>,
  number: number,
): Name | undefined {
  return (Object.keys(members) as Name[]).find((name) => members[name] === number);
}

function layOut(json: unknown, depth: number): string {
  if (typeof json !== "object" || json === null || depth >= ONE_LINE_DEPTH)
    return JSON.stringify(json);
  const isList = Array.isArray(json);
  if (isList && json.every((item) => typeof item === "number")) return JSON.stringify(json);
  const indent = `\n${"  ".repeat(depth)}`;
  const lines = Object.entries(json)
    .filter(([, item]) => item !== undefined)
    .map(
      ([name, item]) =>
        `${indent}  ${isList ? "" : `${JSON.stringify(name)}: `}${layOut(item, depth + 1)}`,
    );
  return isList ? `[${lines.join(",")}${indent}]` : `{${lines.join(",")}${indent}}`;
}
