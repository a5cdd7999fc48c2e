import { Interpolation, type Track, type TrackType, UpdateMode } from "../../animation/clip.ts";
import type { AnimationMixer } from "../../animation/mixer/mixer.ts";
import { multiplyQuaternions, normalizeQuaternion } from "../../math/quaternion.ts";
import { add, type Vector } from "../../math/vector.ts";
import type { Node } from "../../scene/node.ts";
import { getIndexed, parseNodePath, pathBetween } from "../../scene/node-path.ts";
import { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { POSE_PARTS, type PosePart, readPose } from "../../scene/pose-buffer.ts";
import { math, type Variant } from "../../variant/variant.ts";

/** Something whose value is noted in each frame, and becomes a track. */
export interface Channel {
  readonly type: TrackType;
  readonly path: string;
  /** Called once a frame. */
  read(): Variant | undefined;
  /** A channel that no track drives is kept only if it moves. */
  readonly isDriven: boolean;
  readonly isDiscrete?: boolean;
  readonly isAngle?: boolean;
}

const PARTS: Partial<Record<TrackType, PosePart>> = {
  position_3d: "position",
  rotation_3d: "rotation",
  scale_3d: "scale",
};
const SAMPLED: readonly TrackType[] = ["value", "bezier", "blend_shape"];

/** All that a mixer's tracks drive, and the bones under its root, which modifiers may move. */
export function listChannels(mixer: AnimationMixer, root: Node): Channel[] {
  const tracks = [...mixer.libraries.animations.values()].flatMap(({ clip }) => clip.tracks);
  const channels = [
    ...tracks.filter(({ enabled }) => enabled).flatMap((track) => channelOf(mixer, root, track)),
    ...root.subtree().flatMap((node) => boneChannels(root, node)),
  ];
  // `%Skeleton:Arm` and `Rig/Skeleton:Arm` are one channel.
  const alike = Map.groupBy(channels, ({ type, path }) => {
    const { node, subnames } = parseNodePath(path);
    return JSON.stringify([type, root.findNode(node)?.path, subnames]);
  });
  return Array.from(alike.values(), ([first]) => first!);
}

function channelOf(mixer: AnimationMixer, root: Node, track: Track): Channel | [] {
  const { type, path } = track;
  const { node: nodePath, subnames } = parseNodePath(path);
  const node = root.findNode(nodePath);
  const part = PARTS[type];
  if (!node || !(part || SAMPLED.includes(type))) return [];
  const driven = { type, path, isDriven: true };
  if (part) {
    const isRootMotion = path === mixer.getText("root_motion_track");
    const read = isRootMotion ? rootMotionReader(mixer, part) : poseReader(node, subnames[0], part);
    return { ...driven, read };
  }
  if (type === "blend_shape")
    return { ...driven, read: () => node.get(`blend_shapes/${subnames[0]}`) };
  return {
    ...driven,
    type: "value",
    read: () => getIndexed(node, subnames),
    isDiscrete: type === "value" && track.updateMode === UpdateMode.discrete,
    isAngle: track.interpolation >= Interpolation.linearAngle || subnames.join() === "rotation",
  };
}

function boneChannels(root: Node, node: Node): Channel[] {
  const path = pathBetween(root, node);
  if (node instanceof Skeleton3D) {
    return node.bones.flatMap(({ name }) =>
      Object.entries(PARTS).map(([type, part]) => ({
        type: type as TrackType,
        path: `${path}:${name}`,
        read: poseReader(node, name, part),
        isDriven: false,
      })),
    );
  }
  return (node.isA("Bone2D") ? ["position", "rotation", "scale"] : []).map((property) => ({
    type: "value",
    path: `${path}:${property}`,
    read: () => node.get(property),
    isDriven: false,
    isAngle: property === "rotation",
  }));
}

function poseReader(node: Node, boneName: string | undefined, part: PosePart): Channel["read"] {
  if (!(node instanceof Skeleton3D) || boneName === undefined) {
    return () => node.get(part === "rotation" ? "quaternion" : part);
  }
  const bone = node.findBone(boneName);
  // A mixer multiplies a bone's position keys by this.
  const divisor = part === "position" ? node.motionScale : 1;
  return () => {
    if (bone < 0) return undefined;
    const components = readPose(node.publishedPoses, bone)[part].map((number) => number / divisor);
    return math(POSE_PARTS[part].type, components);
  };
}

/** The mixer holds this track still and reports its steps, so they are added up again. */
function rootMotionReader(mixer: AnimationMixer, part: PosePart): Channel["read"] {
  let total: Vector | undefined;
  return () => {
    const { movement, accumulator } = mixer.rootMotion;
    if (!total) total = accumulator[part];
    else if (part !== "rotation") total = add(total, movement[part]);
    else total = normalizeQuaternion(multiplyQuaternions(total, movement.rotation));
    return math(POSE_PARTS[part].type, total);
  };
}
