// Which glTF channels a track has a say in.
import type { Track } from "../../../animation/clip.ts";
import type { Pose } from "../../../math/transform-3d.ts";
import { parseNodePath } from "../../../scene/node-path.ts";

export type PoseChannel = "translation" | "rotation" | "scale";

/** A glTF node that tracks can move. */
export interface PoseTarget {
  readonly node: number;
  /** Where it is while no track moves it. */
  readonly pose: Pose;
  readonly rotationOrder?: number;
  /** A skeleton multiplies the positions of its bones by this. */
  readonly motionScale?: number;
}

/** A glTF node whose mesh has morph targets. */
export interface ShapeTarget {
  readonly node: number;
  readonly names: readonly string[];
  readonly weights: readonly number[];
}

/** Each gives the same object whenever it finds the same thing. */
export interface Targets {
  findPose(nodePath: string, bone?: string): PoseTarget | undefined;
  findShapes(nodePath: string): ShapeTarget | undefined;
}

export interface PoseDriver {
  readonly track: Track;
  readonly target: PoseTarget;
  /** The Node3D property that it writes, and perhaps a component of that. */
  readonly subnames: readonly string[];
  readonly channels: readonly PoseChannel[];
}

export interface ShapeDriver {
  readonly track: Track;
  readonly target: ShapeTarget;
  readonly shape: number;
}

const SHAPE_PREFIX = "blend_shapes/";
const TRACK_PROPERTIES = new Map([
  ["position_3d", "position"],
  ["rotation_3d", "quaternion"],
  ["scale_3d", "scale"],
]);
const CHANNELS = new Map<string | undefined, readonly PoseChannel[]>([
  ["position", ["translation"]],
  ["quaternion", ["rotation"]],
  ["rotation", ["rotation"]],
  ["rotation_degrees", ["rotation"]],
  ["scale", ["scale"]],
  ["basis", ["rotation", "scale"]],
  ["transform", ["translation", "rotation", "scale"]],
]);

export function poseDriverOf(track: Track, targets: Targets): PoseDriver | undefined {
  const path = parseNodePath(track.path);
  const property = TRACK_PROPERTIES.get(track.type);
  if (!property && !isPropertyTrack(track)) return undefined;
  const subnames = property ? [property] : path.subnames;
  const channels = CHANNELS.get(subnames[0]);
  const target = channels && targets.findPose(path.node, property && path.subnames[0]);
  return target && { track, target, subnames, channels };
}

export function shapeDriverOf(track: Track, targets: Targets): ShapeDriver | undefined {
  const name = shapeNameOf(track);
  const target =
    name === undefined ? undefined : targets.findShapes(parseNodePath(track.path).node);
  const shape = target?.names.indexOf(name!) ?? -1;
  return target && shape >= 0 ? { track, target, shape } : undefined;
}

/** The blend shape that a track drives, as a track of its own type or as a property. */
export function shapeNameOf(track: Track): string | undefined {
  const [name] = parseNodePath(track.path).subnames;
  if (track.type === "blend_shape") return name;
  return isPropertyTrack(track) && name?.startsWith(SHAPE_PREFIX)
    ? name.slice(SHAPE_PREFIX.length)
    : undefined;
}

function isPropertyTrack({ type }: Track): boolean {
  return type === "value" || type === "bezier";
}
