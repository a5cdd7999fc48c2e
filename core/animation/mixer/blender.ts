import type { Node } from "../../scene/node.ts";
import type { Animation } from "../animation.ts";
import { type ClipInstance, isWeightless } from "./instance.ts";
import { NO_ROOT_MOTION, type RootMotion } from "./root-motion.ts";
import { TargetSet } from "./target-set.ts";
import { PlaybackTarget } from "./targets/playback-target.ts";
import type { PoseTarget } from "./targets/pose-target.ts";
import type { Blend, MixerNode, Update } from "./targets/target.ts";

/** An animation's tracks, each tied to its target. */
interface BoundClip {
  readonly targets: readonly number[];
  readonly tracks: readonly { target: number; blend: Blend; runsWeightless: boolean }[];
}

/** Mixes instances into a mixer's targets. Clearing the mixer throws this away. */
export class Blender {
  readonly targets: TargetSet;
  readonly #mixer: MixerNode;
  readonly #names: ReadonlyMap<Animation, string>;
  readonly #isDeterministic: boolean;
  readonly #totals: Float32Array;
  #clips = new WeakMap<Animation, BoundClip>();
  #rootMotionTarget: PoseTarget | undefined;
  /** Changes when a call or another player interrupts the blend that is under way. */
  #turn = 0;

  constructor(mixer: MixerNode, root: Node, animations: ReadonlyMap<string, Animation>) {
    this.targets = new TargetSet(mixer, root, animations);
    this.#mixer = mixer;
    this.#names = new Map([...animations].map(([name, animation]) => [animation, name]));
    this.#isDeterministic = mixer.getBoolean("deterministic");
    this.#totals = new Float32Array(this.targets.targets.length);
    this.rebind();
  }

  get rootMotion(): RootMotion {
    return this.#rootMotionTarget?.rootMotion ?? NO_ROOT_MOTION;
  }

  /** Takes up a new `root_motion_track` or hook. The targets keep their state. */
  rebind(): void {
    const { targets, paths, pathIndices, poseTargets } = this.targets;
    const path = this.#mixer.getText("root_motion_track");
    this.#rootMotionTarget = poseTargets.find(
      (target) => path !== "" && paths[pathIndices[targets.indexOf(target)]!] === path,
    );
    for (const target of poseTargets) {
      target.rootMotion = target === this.#rootMotionTarget ? NO_ROOT_MOTION : undefined;
    }
    this.#clips = new WeakMap();
  }

  /** Puts every sum at rest. */
  begin(): void {
    this.#turn++;
    this.targets.sums.set(this.targets.rests);
    for (const target of this.targets.targets) target.begin?.();
  }

  /** Blends the instances in order, then writes the results. */
  blend(instances: readonly ClipInstance[], update: Update): void {
    const turn = this.#turn;
    const totals = this.#totals.fill(0);
    for (const instance of instances) {
      for (const target of this.#bind(instance.animation).targets) {
        totals[target]! += this.#weightOf(instance, target);
      }
    }
    for (const instance of instances) {
      for (const { target, blend, runsWeightless } of this.#bind(instance.animation).tracks) {
        let weight = this.#weightOf(instance, target);
        if (!this.#isDeterministic) {
          if (isWeightless(totals[target]!)) continue;
          weight = Math.fround(weight / totals[target]!);
        }
        if (runsWeightless || !isWeightless(weight)) blend(instance, weight, update);
        if (turn !== this.#turn) return;
      }
    }
    for (const [index, target] of this.targets.targets.entries()) {
      target.apply?.(totals[index]!);
      if (turn !== this.#turn) return;
    }
  }

  /** Stops the players that tracks have started. */
  releasePlayers(): void {
    for (const target of this.targets.targets)
      if (target instanceof PlaybackTarget) target.release();
  }

  /** Stops the sounds too, and any blend that is under way. */
  release(): void {
    this.#turn++;
    for (const target of this.targets.targets) target.release?.();
  }

  #weightOf({ weight, trackWeights }: ClipInstance, target: number): number {
    const factor = trackWeights ? (trackWeights[this.targets.pathIndices[target]!] ?? 0) : 1;
    return Math.fround(weight * factor);
  }

  #bind(animation: Animation): BoundClip {
    const known = this.#clips.get(animation);
    if (known) return known;
    const { clip } = animation;
    const animationName = this.#names.get(animation) ?? "";
    const tracks = clip.tracks.flatMap((track, index) => {
      const target = this.targets.indexOf(track);
      const source = { animation, animationName, clip, track, index };
      const blend = this.targets.targets[target]?.bind(source);
      return blend ? [{ target, blend, runsWeightless: track.type === "audio" }] : [];
    });
    const bound = { tracks, targets: [...new Set(tracks.map(({ target }) => target))] };
    this.#clips.set(animation, bound);
    return bound;
  }
}
