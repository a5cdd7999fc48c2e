import type { Animation, AnimationSampler, Node } from "@gltf-transform/core";
import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  EMPTY_CLIP,
  Interpolation,
  MIN_CLIP_LENGTH,
  type Track,
  type TrackType,
} from "../../../animation/clip.ts";
import type { Conversion } from "../conversion.ts";
import { blendShapeNames } from "../scene/meshes.ts";
import type { SceneTree } from "../scene/scene-tree.ts";
import { type Curve, componentOf, normalizeRotations, readCurve } from "./curve.ts";
import { flattenSpline } from "./flatten-spline.ts";

/** The samplers of one node, by what they drive. */
type Samplers = Map<string, AnimationSampler>;

interface NamedCurve {
  readonly type: TrackType;
  readonly path: string;
  readonly curve: Curve;
  /** Names the curve in errors. */
  readonly what: string;
}

const TRANSFORM_CHANNELS = [
  { channel: "translation", type: "position_3d", element: "VEC3", size: 3 },
  { channel: "rotation", type: "rotation_3d", element: "VEC4", size: 4 },
  { channel: "scale", type: "scale_3d", element: "VEC3", size: 3 },
] as const;

const PLAYED_CHANNELS = ["weights", ...TRANSFORM_CHANNELS.map(({ channel }) => channel)];

/** A glTF animation as a clip that plays as the glTF specification says. */
export function readClip(
  animation: Animation,
  name: string,
  tree: SceneTree,
  conversion: Conversion,
): Clip {
  const tracks: Track[] = [];
  let length = MIN_CLIP_LENGTH;
  for (const [node, samplers] of samplersByNode(animation, name, conversion)) {
    const curves = [
      ...transformCurves(samplers, tree.transformPath(node), name, conversion),
      ...blendShapeCurves(samplers, node, tree.meshPath(node), name, conversion),
    ];
    for (const curve of curves) tracks.push(makeTrack(`t${tracks.length}`, curve, conversion));
    // A channel that moves nothing in the scene still takes its time.
    for (const sampler of samplers.values()) {
      const end = sampler.getInput()!.getArray()!.at(-1)!;
      if (Number.isFinite(end)) length = Math.max(length, end);
    }
  }
  return { ...EMPTY_CLIP, length: Math.fround(length), tracks };
}

function samplersByNode(
  animation: Animation,
  name: string,
  conversion: Conversion,
): Map<Node, Samplers> {
  const nodes = new Map<Node, Samplers>();
  for (const channel of animation.listChannels()) {
    const node = channel.getTargetNode();
    const target = channel.getTargetPath()!;
    const sampler = channel.getSampler()!;
    if (!node || !PLAYED_CHANNELS.includes(target)) {
      conversion.warn(`"${name}" has a "${target}" channel that drives no node; it is left out`);
    } else if (sampler.getInput()!.getCount() > 0) {
      nodes.set(node, (nodes.get(node) ?? new Map()).set(target, sampler));
    }
  }
  return nodes;
}

function transformCurves(
  samplers: Samplers,
  path: string | undefined,
  clip: string,
  conversion: Conversion,
): NamedCurve[] {
  return TRANSFORM_CHANNELS.flatMap(({ channel, type, element, size }) => {
    const sampler = samplers.get(channel);
    if (!sampler || path === undefined) return [];
    const what = `the ${channel} of "${path}" in "${clip}"`;
    const stored = readCurve(sampler, element, size, what, conversion);
    const curve = channel === "rotation" ? normalizeRotations(stored, what) : stored;
    return [{ type, path, curve, what }];
  });
}

function blendShapeCurves(
  samplers: Samplers,
  node: Node,
  meshPath: string | undefined,
  clip: string,
  conversion: Conversion,
): NamedCurve[] {
  const sampler = samplers.get("weights");
  const mesh = node.getMesh();
  if (!sampler || !mesh || meshPath === undefined) return [];
  const shapes = blendShapeNames(mesh, conversion);
  if (shapes.length === 0) return [];
  const what = `the weights of "${meshPath}" in "${clip}"`;
  const all = readCurve(sampler, "SCALAR", shapes.length, what, conversion);
  return shapes.map((shape, index) => ({
    type: "blend_shape",
    path: `${meshPath}:${shape}`,
    curve: componentOf(all, index),
    what,
  }));
}

function makeTrack(id: string, source: NamedCurve, conversion: Conversion): Track {
  const { type, path, curve, what } = source;
  const isSpline = curve.interpolation === "CUBICSPLINE";
  if (!isSpline) conversion.keys.spend(curve.times.length);
  const flat = isSpline ? { ...curve, ...flattenSpline(curve, conversion.keys, what) } : curve;
  return { ...importedTrack(type, path, flat), id };
}

/** The track for a curve that has one value for each key. */
export function importedTrack(type: TrackType, path: string, curve: Curve): Track {
  const { times, values } = curve;
  return {
    ...DEFAULT_TRACK_SETTINGS,
    id: "",
    type,
    path,
    imported: true,
    interpolation: curve.interpolation === "STEP" ? Interpolation.nearest : Interpolation.linear,
    // glTF holds the first and last keys, even in a clip that loops.
    loopWrap: false,
    keys: { times, values, transitions: new Float32Array(times.length).fill(1) },
  };
}
