import { type Clip, LoopMode, type Track } from "../../core/animation/clip.ts";
import { TrackSampler } from "../../core/animation/sampling/track-sampler.ts";
import {
  AnimationPlayer,
  createNode,
  type LoadedScene,
  type Node,
  Scene,
} from "../../core/index.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { readPose } from "../../core/scene/pose-buffer.ts";
import type { MathValue } from "../../core/variant/variant.ts";
import { type Crowd, phaseOf } from "./crowd.ts";

/** A cross-fade this long stands still for the length of a benchmark. */
const ENDLESS_FADE = 1e9;

export function partsOf(character: Node): { player: AnimationPlayer; skeleton: Skeleton3D } {
  const nodes = character.subtree();
  return {
    player: nodes.find((node) => node instanceof AnimationPlayer)!,
    skeleton: nodes.find((node) => node instanceof Skeleton3D)!,
  };
}

/** Characters in one scene, each playing one clip, or held half way through a fade between two. */
export function ourCrowd(
  loaded: LoadedScene,
  count: number,
  clips: ReadonlyMap<string, Clip>,
): Crowd {
  const scene = new Scene(createNode("Node3D"));
  scene.autoplays = false;
  for (let index = 0; index < count; index++) {
    const { player, skeleton } = partsOf(loaded.instantiate().root);
    // Meshes, modifiers and effects are not part of this work, on either side.
    for (const child of [...skeleton.children]) skeleton.removeChild(child);
    const character = player.root!;
    for (const node of [...character.children]) {
      if (!node.contains(player) && !node.contains(skeleton)) character.removeChild(node);
    }
    scene.root.addChild(character);
    for (const [name, clip] of clips) player.findAnimation(name)!.clip = clip;
    for (const name of clips.keys()) {
      player.play(name, { blend: ENDLESS_FADE });
      player.advance(0);
    }
    if (clips.size > 1) player.advance(ENDLESS_FADE / 2);
    player.advance(phaseOf(index));
  }
  const { skeleton } = partsOf(scene.root);
  return {
    step: (delta) => scene.advance(delta),
    poseOf: (bone) => Object.values(readPose(skeleton.poses, skeleton.findBone(bone))).flat(),
  };
}

/** The bone tracks of a clip, looping. */
export function boneLoop(clip: Clip): Clip {
  const tracks = clip.tracks.filter(({ type, path }) => type.endsWith("_3d") && path.includes(":"));
  return { ...clip, loopMode: LoopMode.linear, tracks };
}

/** The same motion with `factor` times the keys. */
export function densify(clip: Clip, factor: number): Clip {
  const tracks = clip.tracks.map((track): Track => {
    const old = track.keys.times;
    const times = Float32Array.from({ length: old.length * factor }, (_, i) => {
      const place = (i * (old.length - 1)) / (old.length * factor - 1);
      const [from, to] = [old[Math.floor(place)]!, old[Math.ceil(place)]!];
      return from + (to - from) * (place % 1);
    });
    const sampler = new TrackSampler(clip, track);
    const values = [...times].flatMap((time) => (sampler.valueAt(time) as MathValue).components);
    const transitions = new Float32Array(times.length).fill(1);
    return { ...track, keys: { times, transitions, values: Float32Array.from(values) } };
  });
  return { ...clip, tracks };
}
