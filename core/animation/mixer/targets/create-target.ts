import { normalizeQuaternion } from "../../../math/quaternion.ts";
import { decompose3D, type Pose } from "../../../math/transform-3d.ts";
import type { Node } from "../../../scene/node.ts";
import { getIndexed, parseNodePath } from "../../../scene/node-path.ts";
import { MeshInstance3D } from "../../../scene/nodes/mesh-instance-3d.ts";
import { Node3D } from "../../../scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../../scene/nodes/skeleton-3d.ts";
import { IDENTITY_POSE } from "../../../scene/pose-buffer.ts";
import { asObject } from "../../../scene/scene-object.ts";
import { asFinite, asItems } from "../../../variant/read.ts";
import { isMath, type Variant } from "../../../variant/variant.ts";
import type { Clip, Track } from "../../clip.ts";
import { keysOf } from "../../compression/decompress.ts";
import { keyValue } from "../../keys.ts";
import { zeroLike } from "../../sampling/blendable.ts";
import { AudioTarget } from "./audio-target.ts";
import { BlendShapeTarget } from "./blend-shape-target.ts";
import { MethodTarget } from "./method-target.ts";
import { type ChildPlayer, PlaybackTarget } from "./playback-target.ts";
import { PART_OF_TRACK, PoseTarget } from "./pose-target.ts";
import type { MixerNode, Target } from "./target.ts";
import { ValueTarget } from "./value-target.ts";

interface TargetContext {
  readonly mixer: MixerNode;
  /** Where track paths start. */
  readonly root: Node;
  /** The clip of the animation `RESET`, which gives rest values. */
  readonly reset: Clip | undefined;
  /** The place among the poses for the next 3D target. */
  readonly slot: number;
}

/** The target that `track` is the first to drive, or else the reason why it has none. */
export function createTarget(context: TargetContext, track: Track): Target | string {
  const { mixer, root } = context;
  const { node: nodePath, subnames } = parseNodePath(track.path);
  const node = root.findNode(nodePath);
  if (track.type === "method") {
    const object = node && asObject(getIndexed(node, subnames));
    return new MethodTarget(mixer, object, node ? [node.path, ...subnames].join(":") : track.path);
  }
  if (!node) return `there is no node ${nodePath}`;
  switch (track.type) {
    case "value":
    case "bezier": {
      if (subnames.length === 0) return "it names no property";
      const rest = resetValue(context, track) ?? zeroLike(plainValue(track, track.keys));
      return new ValueTarget(mixer, node, subnames, rest);
    }
    case "blend_shape": {
      const shape = subnames[0] ?? "";
      if (!(node instanceof MeshInstance3D && node.findBlendShape(shape))) {
        return `${node.name} has no blend shape ${shape}`;
      }
      return new BlendShapeTarget(mixer, node, shape, asFinite(resetValue(context, track)) ?? 0);
    }
    case "audio":
      if (!node.className.startsWith("AudioStreamPlayer")) return `${node.name} plays no sound`;
      return new AudioTarget(mixer, node);
    case "animation":
      if (node === mixer) return "a player cannot start itself";
      if (!node.isA("AnimationPlayer")) return `${node.name} is not an AnimationPlayer`;
      return new PlaybackTarget(mixer, node as ChildPlayer);
    default:
      return createPoseTarget(context, track, node, subnames);
  }
}

function createPoseTarget(
  context: TargetContext,
  track: Track,
  node: Node,
  subnames: readonly string[],
): Target | string {
  const { mixer, slot } = context;
  if (!(node instanceof Node3D)) return `${node.name} is not a Node3D`;
  if (!(node instanceof Skeleton3D) || subnames.length !== 1) {
    return new PoseTarget(mixer, { node, bone: -1, slot, rest: restOfNode(context, track) });
  }
  const bone = node.findBone(subnames[0]!);
  if (bone < 0) return `${node.name} has no bone ${subnames[0]}`;
  const rest = decompose3D(node.bones[bone]!.rest);
  return new PoseTarget(mixer, { node, bone, slot, rest });
}

/** Godot looks in `RESET` only for the part that the first track drives. */
function restOfNode(context: TargetContext, track: Track): Pose {
  const value = resetValue(context, track);
  if (!isMath(value) || !value.components.every(Number.isFinite)) return IDENTITY_POSE;
  const part = PART_OF_TRACK[track.type]!;
  const { components } = value;
  return {
    ...IDENTITY_POSE,
    [part]: part === "rotation" ? normalizeQuaternion(components) : components,
  };
}

function resetValue({ reset }: TargetContext, { type, path }: Track): Variant | undefined {
  const track = reset?.tracks.find((other) => other.type === type && other.path === path);
  const keys = reset && track?.enabled ? keysOf(reset, track) : undefined;
  return track && keys?.times.length ? plainValue(track, keys) : undefined;
}

/** The first key's value, without a Bezier key's handles. */
function plainValue({ type }: Track, keys: Track["keys"]): Variant {
  const value = keyValue(type, keys, 0);
  return type === "bezier" ? asItems(value)![0]! : value;
}
