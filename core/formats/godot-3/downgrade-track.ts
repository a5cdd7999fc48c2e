import type { Clip, Track } from "../../animation/clip.ts";
import { keysOf } from "../../animation/compression/decompress.ts";
import { DEFAULT_KEY_VALUES, keyValue } from "../../animation/keys.ts";
import { TrackSampler } from "../../animation/sampling/track-sampler.ts";
import { asEntries, asText } from "../../variant/read.ts";
import { dictionary, type MathValue, type Variant } from "../../variant/variant.ts";
import { writeTrack } from "../clip-properties/write-clip.ts";
import { convertKeys, removeRest, TRANSFORM_PARTS, type TransformPart } from "./convert-keys.ts";
import { findRenameTo } from "./renames.ts";
import type { Targets } from "./targets.ts";
import { GODOT_3_UPDATE_MODES, upgradePath } from "./upgrade-clip.ts";

/** The tracks that Godot 3 stores as one: the parts of a transform, or else a single track. */
export type TrackGroup = readonly [Track, ...Track[]];

const SETTINGS = ["type", "path", "interp", "loop_wrap", "imported", "enabled", "keys"];

export function isTransformPart(track: Track): boolean {
  return TRANSFORM_PARTS.includes(track.type as TransformPart);
}

/** A track's properties as Godot 3 stores them. `oldPath` is how the file spells its path, if it has it. */
export function downgradeTrack(
  clip: Clip,
  stored: TrackGroup,
  targets: Targets,
  oldPath?: string,
): Map<string, Variant> {
  const group = stored.map((each) => ({
    ...each,
    keys: keysOf(clip, each),
    compressedIndex: undefined,
  }));
  const track = group[0]!;
  const properties = writeTrack(
    isTransformPart(track) ? track : withOldProperty(track, targets, oldPath),
  );
  if (isTransformPart(track))
    properties.set("type", "transform").set("keys", joinTransform(clip, group, targets));
  else properties.set("keys", downgradeKeyFields(properties.get("keys"), track));
  return new Map(SETTINGS.map((name) => [name, properties.get(name) ?? null]));
}

function withOldProperty(track: Track, targets: Targets, oldPath: string | undefined): Track {
  if (track.type === "blend_shape") {
    const keys = { ...track.keys, values: [...track.keys.values] };
    return { ...track, type: "value", path: track.path.replace(":", ":blend_shapes/"), keys };
  }
  if (track.type !== "value" && track.type !== "bezier") return track;
  const isKnown = oldPath !== undefined && upgradePath(oldPath, targets).path === track.path;
  const path = isKnown ? oldPath : downgradePath(track.path, targets);
  const { convert } = upgradePath(path, targets);
  return { ...track, path, keys: convert ? convertKeys(track, convert.downgrade) : track.keys };
}

function downgradePath(path: string, targets: Targets): string {
  const [node, ...names] = path.split(":");
  const renamed = names.map((name, depth) => {
    const rename = findRenameTo(name, depth === 0 ? targets.classAt(path) : "Resource");
    return rename ? name.replace(rename.now, rename.before) : name;
  });
  return [node, ...renamed].join(":");
}

function downgradeKeyFields(keys: Variant | undefined, { updateMode }: Track): Variant {
  const fields = new Map((asEntries(keys) ?? []).map(([name, value]) => [asText(name)!, value]));
  fields.delete("handle_modes");
  if (fields.has("update")) fields.set("update", BigInt(GODOT_3_UPDATE_MODES.indexOf(updateMode)));
  return dictionary(Object.fromEntries(fields));
}

/** Every key holds all three parts, so a part that has no key at some time is sampled there. */
function joinTransform(clip: Clip, group: readonly Track[], targets: Targets): Variant {
  const { path } = group[0]!;
  const rest = path.includes(":") ? targets.restAt(path) : undefined;
  const transitions = new Map<number, number>();
  for (const { keys } of group) {
    for (const [index, time] of keys.times.entries()) {
      if ((transitions.get(time) ?? 1) === 1) transitions.set(time, keys.transitions[index]!);
    }
  }
  const partAt = TRANSFORM_PARTS.map((type) => {
    const track = group.find((each) => each.type === type && each.keys.times.length > 0);
    const indices = new Map(Array.from(track?.keys.times ?? [], (time, index) => [time, index]));
    const sampler = track && new TrackSampler(clip, track);
    return (time: number): readonly number[] => {
      if (!track) return (DEFAULT_KEY_VALUES[type] as MathValue).components;
      const index = indices.get(time);
      const value = ((index === undefined && sampler!.valueAt(time)) ||
        keyValue(type, track.keys, index ?? 0)) as MathValue;
      return rest ? removeRest(type, value.components, rest) : value.components;
    };
  });
  const numbers = [...transitions]
    .sort(([a], [b]) => a - b)
    .flatMap(([time, transition]) => [
      time,
      transition,
      ...partAt.flatMap((valueAt) => valueAt(time)),
    ]);
  return { type: "PackedFloat32Array", numbers: Float32Array.from(numbers) };
}
