import type { Track } from "../../core/animation/clip.ts";
import { TrackSampler } from "../../core/animation/sampling/track-sampler.ts";
import { apply3D, IDENTITY_3D, multiply3D } from "../../core/math/transform-3d.ts";
import { scale, type Vector } from "../../core/math/vector.ts";
import type { Node } from "../../core/scene/node.ts";
import { parseNodePath } from "../../core/scene/node-path.ts";
import { Node3D } from "../../core/scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { asComponents } from "../../core/variant/read.ts";
import { lastShownTime, treesIn } from "../editor/clip-run.ts";
import type { Editor } from "../editor/editor.ts";

/** The way that root motion would carry a character in a game. */
export interface RootMotionPath {
  readonly node: Node;
  readonly keyTimes: Float32Array;
  /** In the world. */
  positionAt(time: number): Vector;
}

/** For the track that the open clip's player, or a tree that uses it, takes as root motion. Reads signals. */
export function rootMotionPathOf(editor: Editor): RootMotionPath | undefined {
  const clip = editor.clip.value;
  const track = rootMotionTrackOf(editor);
  const node = track && editor.targetOf(track.path);
  if (!track || !(node instanceof Node3D)) return undefined;
  const [boneName] = parseNodePath(track.path).subnames;
  const bone =
    node instanceof Skeleton3D ? node.bones.find(({ name }) => name === boneName) : undefined;
  let space = node.parent instanceof Node3D ? node.parent.globalTransform : IDENTITY_3D;
  let factor = 1;
  if (bone && node instanceof Skeleton3D) {
    space = multiply3D(
      node.globalTransform,
      bone.parent < 0 ? IDENTITY_3D : node.globalPose(bone.parent),
    );
    factor = node.motionScale;
  }
  const sampler = new TrackSampler(clip, track);
  return {
    node,
    keyTimes: track.keys.times,
    positionAt(time) {
      const position = asComponents(
        sampler.valueAt(Math.min(time, lastShownTime(clip))),
        "Vector3",
      );
      return apply3D(space, scale(position ?? [0, 0, 0], factor));
    },
  };
}

function rootMotionTrackOf({ scene, entry, clip }: Editor): Track | undefined {
  const root = scene.root.value;
  const player = entry.value?.player === undefined ? undefined : root?.findNode(entry.value.player);
  if (!root || !player) return undefined;
  const trees = treesIn(root).filter(
    (tree) => tree.findNode(tree.getText("anim_player")) === player,
  );
  const paths = [player, ...trees].map((mixer) => mixer.getText("root_motion_track"));
  return clip.value.tracks.find(
    ({ type, path, keys, enabled }) =>
      type === "position_3d" && enabled && keys.times.length > 0 && paths.includes(path),
  );
}
