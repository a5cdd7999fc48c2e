import { type Clip, type Track, UpdateMode } from "../../animation/clip.ts";
import { KEY_STRIDES } from "../../animation/keys.ts";
import { normalizeQuaternion } from "../../math/quaternion.ts";
import { dot, type Vector } from "../../math/vector.ts";
import { asFloats, asNumber, asText, field } from "../../variant/read.ts";
import { nodePath, type Variant } from "../../variant/variant.ts";
import { readClip, readTrack, splitTrackProperty } from "../clip-properties/read-clip.ts";
import type { PropertyReport } from "../clip-properties/report.ts";
import { groupByTrack } from "../clip-properties/rewrite-clip.ts";
import { addRest, convertKeys, TRANSFORM_KEY_SIZE, TRANSFORM_PARTS } from "./convert-keys.ts";
import { findRename, type Rename } from "./renames.ts";
import type { Targets } from "./targets.ts";

type Properties = ReadonlyMap<string, Variant>;

/** Of the squared length, within which Godot takes a quaternion for a rotation. */
const UNIT_TOLERANCE = 0.001;

export const GODOT_3_STEP = 0.1;
/** By Godot 3's number. The third, "trigger", is gone: it was discrete but for seeking. */
export const GODOT_3_UPDATE_MODES = [
  UpdateMode.continuous,
  UpdateMode.discrete,
  UpdateMode.discrete,
  UpdateMode.capture,
];

/** Reads a Godot 3 Animation as the clip that moves the same things the same way in Godot 4. */
export function upgradeClip(
  properties: Properties,
  targets: Targets,
  report: PropertyReport,
): Clip {
  const blocks = [...groupByTrack(properties).values()].sort(
    (a, b) => a.formerIndex! - b.formerIndex!,
  );
  const tracks = blocks.flatMap(({ properties: block, formerIndex }): Track | Track[] => {
    if (asText(block.get("type")) === "transform")
      return splitTransform(block, formerIndex!, targets, report);
    const track = readTrack(properties, formerIndex!, report);
    if (!track) return [];
    const updateMode = GODOT_3_UPDATE_MODES[asNumber(field(block.get("keys"), "update")) ?? -1];
    return renameProperty({ ...track, updateMode: updateMode ?? track.updateMode }, targets);
  });
  const loose = tracks.find(
    ({ type, path }) => type === "position_3d" && path.includes(":") && !targets.restAt(path),
  );
  if (loose)
    report.warn(
      "length",
      `the skeleton of "${loose.path}" is not in this file, so bone keys stay relative to the rest pose, as in Godot 3`,
    );
  const settings = [...properties].filter(([name]) => !splitTrackProperty(name));
  return { ...readClip(new Map([["step", GODOT_3_STEP], ...settings]), report), tracks };
}

/** A property track's path in Godot 4, and the rename that decides the unit of its values. */
export function upgradePath(
  path: string,
  targets: Targets,
): { path: string; convert?: Rename["convert"] } {
  const [node, ...names] = path.split(":");
  const renames = names.map((name, depth) =>
    findRename(name, depth === 0 ? targets.classAt(path) : undefined),
  );
  const renamed = names.map((name, depth) =>
    renames[depth] ? name.replace(renames[depth].before, renames[depth].now) : name,
  );
  return { path: [node, ...renamed].join(":"), convert: renames[0]?.convert };
}

function renameProperty(track: Track, targets: Targets): Track {
  if (track.type !== "value" && track.type !== "bezier") return track;
  const { path, convert } = upgradePath(track.path, targets);
  return { ...track, path, keys: convert ? convertKeys(track, convert.upgrade) : track.keys };
}

function splitTransform(
  block: Properties,
  index: number,
  targets: Targets,
  report: PropertyReport,
): Track[] {
  const prefix = `tracks/${index}/`;
  const fail = (reason: string): never => report.fail(`${prefix}keys`, `track ${index} ${reason}`);
  const numbers = block.has("keys")
    ? (asFloats(block.get("keys")) ?? fail("needs a list of numbers for its keys"))
    : new Float32Array();
  if (numbers.length % TRANSFORM_KEY_SIZE !== 0) {
    fail(`has ${numbers.length} numbers, but each transform key takes ${TRANSFORM_KEY_SIZE}`);
  }
  // The Blender exporter ends the path of a node with a colon.
  const path = (asText(block.get("path")) ?? "").replace(/:$/, "");
  const rest = path.includes(":") ? targets.restAt(path) : undefined;
  let start = 2;
  return TRANSFORM_PARTS.map((type) => {
    const size = KEY_STRIDES[type]!;
    const keys: number[] = [];
    for (let at = 0; at < numbers.length; at += TRANSFORM_KEY_SIZE) {
      const stored = [...numbers.subarray(at + start, at + start + size)];
      const value = type === "rotation_3d" ? asUnit(stored) : stored;
      keys.push(numbers[at]!, numbers[at + 1]!, ...(rest ? addRest(type, value, rest) : value));
    }
    start += size;
    const part = new Map(block)
      .set("type", type)
      .set("path", nodePath(path))
      .set("keys", { type: "PackedFloat32Array", numbers: Float32Array.from(keys) });
    const track = readTrack(
      new Map([...part].map(([name, value]) => [prefix + name, value])),
      index,
      report,
    )!;
    return { ...track, id: `${track.id}${type[0]}` };
  });
}

/** The Blender exporter wrote rotations of any length, which Godot 4 refuses to interpolate. */
function asUnit(rotation: Vector): Vector {
  const squared = dot(rotation, rotation);
  const isOff = squared > 0 && Math.abs(squared - 1) > UNIT_TOLERANCE;
  return isOff ? normalizeQuaternion(rotation) : rotation;
}
