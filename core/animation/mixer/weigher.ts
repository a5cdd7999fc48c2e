import type { Node } from "../../scene/node.ts";
import type { BoundClip } from "./bound-clip.ts";
import { type ClipInstance, isWeightless } from "./instance.ts";
import { share } from "./share.ts";
import type { Workspace } from "./workspace.ts";

/** A weight beyond this is taken for a mistake, since it could overflow a pose. */
const LARGEST_WEIGHT = 1e9;

/** Works out what each instance weighs on each of a mixer's targets, in float32 as Godot does. */
export class Weigher {
  readonly targetCount: number;
  /** If not, the weights on a target are scaled to sum to 1. */
  readonly isDeterministic: boolean;
  /** For each target, its place in an instance's `trackWeights`. */
  readonly #pathIndices: Int32Array;
  /** Whether every instance weighs the same on all targets, as a character's clips mostly do. */
  #isEven = false;

  constructor(mixer: Node, pathIndices: readonly number[]) {
    this.targetCount = pathIndices.length;
    this.isDeterministic = mixer.getBoolean("deterministic");
    this.#pathIndices = share(Int32Array.from(pathIndices));
  }

  /** Fills in the totals. `clips` are those of `instances`. */
  sumUp(
    instances: readonly ClipInstance[],
    clips: readonly BoundClip[],
    { totals }: Workspace,
  ): void {
    const { targetCount } = this;
    let isEven = true;
    let total = 0;
    for (let i = 0; i < instances.length; i++) {
      isEven &&= !instances[i]!.trackWeights && clips[i]!.targets.length === targetCount;
      total = Math.fround(total + Math.fround(instances[i]!.weight));
    }
    this.#isEven = isEven;
    for (let target = 0; target < targetCount; target++) totals[target] = isEven ? total : 0;
    if (isEven) return;
    for (let i = 0; i < instances.length; i++) {
      const { targets } = clips[i]!;
      for (let at = 0; at < targets.length; at++) {
        totals[targets[at]!]! += this.#ownWeight(instances[i]!, targets[at]!);
      }
    }
  }

  /** Fills in the weights of one instance's targets. */
  weigh(instance: ClipInstance, { targets }: BoundClip, { totals, weights }: Workspace): void {
    if (this.#isEven) {
      const weight = this.#normalized(Math.fround(instance.weight), totals[0]!);
      for (let target = 0; target < targets.length; target++) weights[target] = weight;
      return;
    }
    for (let at = 0; at < targets.length; at++) {
      const target = targets[at]!;
      weights[target] = this.#normalized(this.#ownWeight(instance, target), totals[target]!);
    }
  }

  #ownWeight({ weight, trackWeights }: ClipInstance, target: number): number {
    return Math.fround(trackWeights ? weight * trackWeights[this.#pathIndices[target]!]! : weight);
  }

  #normalized(own: number, total: number): number {
    if (!this.isDeterministic && isWeightless(total)) return 0;
    const weight = this.isDeterministic ? own : Math.fround(own / total);
    return isWeightless(weight) || Math.abs(weight) > LARGEST_WEIGHT ? 0 : weight;
  }
}
