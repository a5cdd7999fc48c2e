import {
  type Clip,
  Interpolation,
  LoopMode,
  type Track,
  UpdateMode,
} from "../../../animation/clip.ts";
import { keysOf } from "../../../animation/compression/decompress.ts";
import { timingOf } from "../../../animation/sampling/key-cursor.ts";
import { TrackSampler } from "../../../animation/sampling/track-sampler.ts";
import { basisFromQuaternion } from "../../../math/basis.ts";
import { EulerOrder, eulerOf } from "../../../math/euler.ts";
import { normalizeQuaternion } from "../../../math/quaternion.ts";
import { length, scale, type Vector } from "../../../math/vector.ts";
import { setIndexed } from "../../../scene/node-path.ts";
import { Node3D } from "../../../scene/nodes/node-3d.ts";
import { asComponents, asFinite } from "../../../variant/read.ts";
import type { Curve } from "../clips/curve.ts";
import type { Budget } from "../limits.ts";
import { bakeCurve, type Motion } from "./bake-curve.ts";
import {
  type PoseChannel,
  type PoseDriver,
  poseDriverOf,
  type ShapeDriver,
  shapeDriverOf,
  type Targets,
} from "./drivers.ts";

export interface Channel {
  readonly node: number;
  readonly path: PoseChannel | "weights";
  readonly curve: Curve;
  /** The tracks that it stands for. */
  readonly tracks: readonly Track[];
}

interface ClipChannels {
  readonly channels: readonly Channel[];
  /** The tracks that are enabled and have keys, but for which glTF has no place. */
  readonly leftOut: readonly Track[];
}

/** A validator refuses a rotation that is much further than this from unit length. */
const UNIT_TOLERANCE = 1e-5;

/** The channels that play like a clip. Keys are copied where glTF can hold them, and baked elsewhere. */
export function channelsOf(clip: Clip, targets: Targets, keys: Budget): ClipChannels {
  const playing = clip.tracks.filter(
    (track) => track.enabled && timingOf(clip, track).times.length > 0,
  );
  const poseDrivers = playing.flatMap((track) => poseDriverOf(track, targets) ?? []);
  const shapeDrivers = playing.flatMap((track) => shapeDriverOf(track, targets) ?? []);
  const channels: Channel[] = [];
  for (const [{ node }, all] of Map.groupBy(poseDrivers, ({ target }) => target)) {
    for (const path of new Set(all.flatMap((driver) => driver.channels))) {
      const drivers = all.filter((driver) => driver.channels.includes(path));
      const curve = copyKeys(clip, drivers) ?? bakeCurve(poseMotion(clip, drivers, path), keys);
      channels.push({ node, path, curve, tracks: drivers.map(({ track }) => track) });
    }
  }
  for (const [{ node }, drivers] of Map.groupBy(shapeDrivers, ({ target }) => target)) {
    const curve = bakeCurve(shapeMotion(clip, drivers), keys);
    channels.push({ node, path: "weights", curve, tracks: drivers.map(({ track }) => track) });
  }
  const held = new Set(channels.flatMap(({ tracks }) => tracks));
  return { channels, leftOut: playing.filter((track) => !held.has(track)) };
}

/** Undefined unless one track drives the channel, with keys that glTF plays just as Godot does. */
function copyKeys(clip: Clip, [driver, ...others]: readonly PoseDriver[]): Curve | undefined {
  const { track, target } = driver!;
  const { times, values } = keysOf(clip, track);
  if (others.length > 0 || !track.type.endsWith("_3d") || !(values instanceof Float32Array))
    return undefined;
  if (isReordered(driver!)) return undefined;
  const timing = timingOf(clip, track);
  const isStraight =
    track.interpolation === Interpolation.linear && timing.transitions.every((each) => each === 1);
  const wraps =
    timing.wrap !== LoopMode.none &&
    times.length > 1 &&
    (times[0]! > 0 || times.at(-1)! < clip.length);
  const size = values.length / times.length;
  const isUnit = (_: number, key: number): boolean =>
    Math.abs(length([...values.subarray(key * 4, key * 4 + 4)]) - 1) < UNIT_TOLERANCE;
  const fits =
    (timing.isStepped || isStraight) &&
    !wraps &&
    times.every(
      (time, key) => (key === 0 ? time >= 0 : time > times[key - 1]!) && time <= clip.length,
    ) &&
    values.every(Number.isFinite) &&
    (size !== 4 || times.every(isUnit)) &&
    (track.type !== "position_3d" || (target.motionScale ?? 1) === 1);
  return fits
    ? { interpolation: timing.isStepped ? "STEP" : "LINEAR", times, values, size }
    : undefined;
}

function poseMotion(clip: Clip, drivers: readonly PoseDriver[], channel: PoseChannel): Motion {
  const { pose, rotationOrder = EulerOrder.YXZ, motionScale = 1 } = drivers[0]!.target;
  const node = new Node3D();
  node.set("rotation_order", BigInt(rotationOrder));
  const putBack = (): void => {
    node.position = pose.position;
    node.quaternion = pose.rotation;
    // A node with no size has no rotation to read back.
    if (channel === "scale") node.scale = pose.scale;
  };
  putBack();
  const starts = drivers.map(({ track }) => startOf(clip, track));
  const samplers = drivers.map(({ track }) => new TrackSampler(clip, track));
  const valueAt = (time: number): Vector => {
    if (starts.some((start) => time < start)) putBack();
    for (const [index, driver] of drivers.entries()) {
      if (time < starts[index]!) continue;
      const value = samplers[index]!.valueAt(time);
      const rotation = asComponents(value, "Quaternion");
      if (!rotation) setIndexed(node, driver.subnames, value);
      else if (!isReordered(driver)) node.quaternion = unitOr(rotation, node.quaternion);
      else node.rotation = eulerOf(basisFromQuaternion(unitOr(rotation, pose.rotation)));
    }
    if (channel === "rotation") return unitOr(node.quaternion, pose.rotation);
    return channel === "scale" ? node.scale : scale(node.position, motionScale);
  };
  return { ...timesOf(clip, drivers), valueAt, isRotation: channel === "rotation" };
}

function shapeMotion(clip: Clip, drivers: readonly ShapeDriver[]): Motion {
  const samplers = drivers.map(({ track }) => new TrackSampler(clip, track));
  const valueAt = (time: number): Vector => {
    const weights = [...drivers[0]!.target.weights];
    for (const [index, { shape, track }] of drivers.entries()) {
      if (time >= startOf(clip, track))
        weights[shape] = asFinite(samplers[index]!.valueAt(time)) ?? 0;
    }
    return weights;
  };
  return { ...timesOf(clip, drivers), valueAt, isRotation: false };
}

/** Godot writes a rotation track as YXZ angles, which a node of another order reads in its own. */
function isReordered({ track, target: { rotationOrder = EulerOrder.YXZ } }: PoseDriver): boolean {
  return track.type === "rotation_3d" && rotationOrder !== EulerOrder.YXZ;
}

/** A discrete track leaves its property alone until its first key. */
function startOf(clip: Clip, track: Track): number {
  const isDiscrete = track.type === "value" && track.updateMode === UpdateMode.discrete;
  return isDiscrete && clip.loopMode === LoopMode.none ? track.keys.times[0]! : 0;
}

function timesOf(
  clip: Clip,
  drivers: readonly { readonly track: Track }[],
): Pick<Motion, "times" | "isStepped"> {
  const timings = drivers.map(({ track }) => timingOf(clip, track));
  const inside = timings.flatMap(({ times }) =>
    [...times].filter((time) => time > 0 && time < clip.length),
  );
  return {
    times: [...new Set([0, ...inside, clip.length])].sort((a, b) => a - b),
    isStepped: drivers.every(
      ({ track }, index) => track.type !== "bezier" && timings[index]!.isStepped,
    ),
  };
}

function unitOr(rotation: Vector, fallback: Vector): Vector {
  return length(rotation) > 0 && rotation.every(Number.isFinite)
    ? normalizeQuaternion(rotation)
    : fallback;
}
