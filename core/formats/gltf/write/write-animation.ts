import type { GLTF } from "@gltf-transform/core";
import { type Clip, LoopMode, type Track } from "../../../animation/clip.ts";
import type { Asset } from "./asset.ts";
import type { Channel } from "./channels.ts";
import type { PoseTarget } from "./drivers.ts";

const MAX_NAMED_TRACKS = 20;

/**
 * Channels that last as long as the clip: a glTF animation ends with its last key. It must also
 * have a channel, so a clip that moves nothing holds `anchor` in its place.
 */
export function lastingChannels(
  channels: readonly Channel[],
  { length }: Clip,
  anchor: PoseTarget,
): readonly Channel[] {
  if (channels.some(({ curve }) => curve.times.at(-1)! >= length)) return channels;
  const [first = holdInPlace(anchor), ...others] = channels;
  const { times, values, size } = first.curve;
  const curve = {
    ...first.curve,
    times: Float32Array.from([...times, length]),
    values: Float32Array.from([...values, ...values.subarray(-size)]),
  };
  return [{ ...first, curve }, ...others];
}

export function addSampler(asset: Asset, { path, curve }: Channel): GLTF.IAnimationSampler {
  const type = (
    { translation: "VEC3", rotation: "VEC4", scale: "VEC3", weights: "SCALAR" } as const
  )[path];
  return {
    input: asset.addAccessor(curve.times, { type: "SCALAR", hasBounds: true }),
    output: asset.addAccessor(curve.values, { type }),
    interpolation: curve.interpolation,
  };
}

export function channelDefinitions(channels: readonly Channel[]): GLTF.IAnimationChannel[] {
  return channels.map(({ node, path }, sampler) => ({ sampler, target: { node, path } }));
}

/** Names what other programs will not find in a clip's channels. Undefined when that is nothing. */
export function describeLosses(clip: Clip, leftOut: readonly Track[]): string | undefined {
  const unnamed = leftOut.length - MAX_NAMED_TRACKS;
  const losses = [
    ...leftOut.slice(0, MAX_NAMED_TRACKS).map(({ type, path }) => `the ${type} track "${path}"`),
    ...(unnamed > 0 ? [`${unnamed} more tracks`] : []),
    ...clip.markers.map(({ name }) => `the marker "${name}"`),
    ...(clip.loopMode === LoopMode.none ? [] : ["its loop mode"]),
  ];
  return losses.length > 0 ? losses.join(", ") : undefined;
}

function holdInPlace({ node, pose }: PoseTarget): Channel {
  const curve = {
    interpolation: "STEP",
    times: Float32Array.of(0),
    values: Float32Array.from(pose.position),
    size: 3,
  } as const;
  return { node, path: "translation", curve, tracks: [] };
}
