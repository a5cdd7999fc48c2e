import type { Node } from "../../scene/node.ts";
import type { Animation } from "../animation.ts";
import { type BoundClip, bindClip } from "./bound-clip.ts";
import { type ClipInstance, isWeightless } from "./instance.ts";
import { BoneWriter } from "./poses/bone-writer.ts";
import { NO_ROOT_MOTION, type RootMotion } from "./root-motion.ts";
import { TargetSet } from "./target-set.ts";
import { PlaybackTarget } from "./targets/playback-target.ts";
import { PoseTarget } from "./targets/pose-target.ts";
import type { MixerNode, Target, Update } from "./targets/target.ts";
import { Weigher } from "./weigher.ts";
import { currentWorkspace } from "./workspace.ts";

/** Mixes instances into a mixer's targets. Clearing the mixer throws this away. */
export class Blender {
  readonly set: TargetSet;
  readonly #mixer: MixerNode;
  readonly #names: ReadonlyMap<Animation, string>;
  readonly #rests: Float64Array;
  readonly #weigher: Weigher;
  /** The latest instances' clips, by place in the list: most updates repeat the one before. */
  #latest: BoundClip[] = [];
  #clips = new WeakMap<Animation, BoundClip>();
  /** In the order of writing: runs of bones, and the indices of the other targets. */
  #writers: (BoneWriter | number)[] = [];
  #rootMotionTarget: PoseTarget | undefined;
  /** Changes when a call or another player interrupts the blend that is under way. */
  #turn = 0;

  constructor(mixer: MixerNode, root: Node, animations: ReadonlyMap<string, Animation>) {
    this.set = new TargetSet(mixer, root, animations);
    this.#mixer = mixer;
    this.#names = new Map([...animations].map(([name, animation]) => [animation, name]));
    this.#rests = this.set.rests;
    this.#weigher = new Weigher(mixer, this.set.pathIndices);
    this.rebind();
  }

  get rootMotion(): RootMotion {
    return this.#rootMotionTarget?.rootMotion ?? NO_ROOT_MOTION;
  }

  /** Takes up a new `root_motion_track`, `motion_scale` or hook. The targets keep their state. */
  rebind(): void {
    const { targets, paths, pathIndices } = this.set;
    const path = this.#mixer.getText("root_motion_track");
    if (this.#rootMotionTarget) this.#rootMotionTarget.rootMotion = undefined;
    this.#rootMotionTarget = targets.find(
      (target, index): target is PoseTarget =>
        target instanceof PoseTarget && path !== "" && paths[pathIndices[index]!] === path,
    );
    if (this.#rootMotionTarget) this.#rootMotionTarget.rootMotion = NO_ROOT_MOTION;
    this.#latest = [];
    this.#clips = new WeakMap();
    this.#writers = writersFor(targets);
  }

  /** Forgets the previous update. */
  begin(): void {
    this.#turn++;
    for (const writer of this.#writers) {
      if (typeof writer === "number") this.set.targets[writer]!.begin?.();
      else if (writer.motionScale !== writer.skeleton.motionScale) this.rebind();
    }
  }

  /** Blends the instances in order, then writes the results. */
  blend(instances: readonly ClipInstance[], update: Update): void {
    const turn = this.#turn;
    const workspace = currentWorkspace();
    workspace.reset(this.#weigher.targetCount, this.#rests);
    const { totals, weights, sums } = workspace;
    const clips = this.#latest;
    for (let i = 0; i < instances.length; i++) {
      const { animation } = instances[i]!;
      if (clips[i]?.animation !== animation) clips[i] = this.#bind(animation);
    }
    this.#weigher.sumUp(instances, clips, workspace);
    for (let i = 0; i < instances.length; i++) {
      const instance = instances[i]!;
      const clip = clips[i]!;
      this.#weigher.weigh(instance, clip, workspace);
      for (const group of clip.groups) group.blend(instance, workspace);
      for (const { target, blend, runsWeightless } of clip.tracks) {
        const isWeighed = this.#weigher.isDeterministic || !isWeightless(totals[target]!);
        if (runsWeightless ? isWeighed : weights[target] !== 0)
          blend(instance, weights[target]!, update);
        if (turn !== this.#turn) return;
      }
    }
    for (const writer of this.#writers) {
      if (typeof writer === "number") this.set.targets[writer]!.apply!(totals[writer]!);
      else writer.write(sums, this.#weigher.isDeterministic ? undefined : totals);
      if (turn !== this.#turn) return;
    }
  }

  /** Stops the players that tracks have started. */
  releasePlayers(): void {
    for (const target of this.set.targets) if (target instanceof PlaybackTarget) target.release();
  }

  /** Stops the sounds too, and any blend that is under way. */
  release(): void {
    this.#turn++;
    for (const target of this.set.targets) target.release?.();
  }

  #bind(animation: Animation): BoundClip {
    let clip = this.#clips.get(animation);
    if (!clip) {
      clip = bindClip(this.#mixer, this.set, animation, this.#names.get(animation) ?? "");
      this.#clips.set(animation, clip);
    }
    return clip;
  }
}

function writersFor(targets: readonly Target[]): (BoneWriter | number)[] {
  const skeletonAt = (index: number): Node | undefined => {
    const target = targets[index];
    return target instanceof PoseTarget && target.bone >= 0 && !target.rootMotion
      ? target.node
      : undefined;
  };
  const writers: (BoneWriter | number)[] = [];
  for (let first = 0, end = 1; first < targets.length; first = end++) {
    const skeleton = skeletonAt(first);
    while (skeleton && skeletonAt(end) === skeleton) end++;
    if (skeleton) writers.push(new BoneWriter(targets.slice(first, end) as PoseTarget[], first));
    else if (targets[first]!.apply) writers.push(first);
  }
  return writers;
}
