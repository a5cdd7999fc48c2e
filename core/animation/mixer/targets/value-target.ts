import { hasMinusSign } from "../../../math/scalar.ts";
import type { Node } from "../../../scene/node.ts";
import { setIndexed } from "../../../scene/node-path.ts";
import type { Variant } from "../../../variant/variant.ts";
import { type Track, UpdateMode } from "../../clip.ts";
import { keyValue } from "../../keys.ts";
import { crossedKeys } from "../../sampling/crossed-keys.ts";
import { searchBackward, searchExact, searchForward } from "../../sampling/search.ts";
import { TrackSampler } from "../../sampling/track-sampler.ts";
import { type ClipInstance, isWeightless } from "../instance.ts";
import {
  type Blend,
  DiscreteMode,
  type MixerNode,
  postProcess,
  type Target,
  type TrackSource,
} from "./target.ts";
import { ValueSum } from "./value-sum.ts";

/** A property, or a part of one, that value and Bezier tracks drive. */
export class ValueTarget implements Target {
  readonly sum: ValueSum;
  readonly #mixer: MixerNode;
  readonly #node: Node;
  readonly #subnames: readonly string[];
  readonly #isDeterministic: boolean;
  readonly #discreteMode: number;
  #hasSample = false;
  #hasDiscreteKey = false;
  /** A deterministic mixer puts a property that nothing drives at rest, but only once. */
  #owesRest = true;

  constructor(mixer: MixerNode, node: Node, subnames: readonly string[], rest: Variant) {
    this.sum = new ValueSum(rest);
    this.#mixer = mixer;
    this.#node = node;
    this.#subnames = subnames;
    this.#isDeterministic = mixer.getBoolean("deterministic");
    this.#discreteMode = mixer.getNumber("callback_mode_discrete");
  }

  bind(source: TrackSource): Blend {
    const isForced = this.#discreteMode === DiscreteMode.forceContinuous;
    if (isDiscrete(source.track) && !isForced) return this.#bindDiscrete(source);
    const sample = this.sum.isBlendable ? interpolating(source) : stepping(source.track);
    return (instance, weight) => {
      this.#hasSample = true;
      const value = postProcess(this.#mixer, source, sample(instance), this.#node);
      if (value !== null) this.sum.add(value, weight);
    };
  }

  begin(): void {
    this.sum.reset();
    this.#hasSample = false;
    this.#hasDiscreteKey = false;
  }

  apply(total: number): void {
    if (!this.#isDeterministic && isWeightless(total)) return;
    if (this.#discreteMode !== DiscreteMode.forceContinuous && !this.#claimWrite()) return;
    this.#write(this.sum.result(total));
  }

  #claimWrite(): boolean {
    if (this.#hasSample) {
      if (this.#hasDiscreteKey && this.#discreteMode === DiscreteMode.dominant) return false;
      this.#owesRest = true;
      return true;
    }
    const writesRest = this.#owesRest && this.#isDeterministic && !this.#hasDiscreteKey;
    this.#owesRest = false;
    return writesRest;
  }

  /** Discrete keys are not blended: they go straight to the property. */
  #bindDiscrete(source: TrackSource): Blend {
    const { clip, track } = source;
    const { times } = track.keys;
    const writeKey = (index: number): void => {
      if (index < 0) return;
      this.#hasDiscreteKey = true;
      const value = keyValue(track.type, track.keys, index);
      this.#write(postProcess(this.#mixer, source, value, this.#node));
    };
    return (instance, _weight, { isRewinding }) => {
      if (instance.seek === "none") crossedKeys(clip, times, instance).forEach(writeKey);
      else if (instance.seek === "internal") writeKey(searchExact(times, instance.time));
      else writeKey((isRewinding ? searchBackward : searchForward)(times, instance.time));
    };
  }

  #write(value: Variant): void {
    if (setIndexed(this.#node, this.#subnames, value)) return;
    const path = [this.#node.path, ...this.#subnames].join(":");
    this.#mixer.warn(`the track ${path} is skipped: no such property takes its value`);
  }
}

function isDiscrete(track: Track): boolean {
  return track.type === "value" && track.updateMode === UpdateMode.discrete;
}

function interpolating({ clip, track }: TrackSource): (instance: ClipInstance) => Variant {
  const sampler = new TrackSampler(clip, track);
  return ({ time, delta }) =>
    isDiscrete(track) && hasMinusSign(delta)
      ? sampler.upcomingValueAt(time)
      : sampler.valueAt(time);
}

function stepping({ type, keys }: Track): (instance: ClipInstance) => Variant {
  return ({ time, delta }) => {
    const index = (hasMinusSign(delta) ? searchBackward : searchForward)(keys.times, time);
    return index < 0 ? null : keyValue(type, keys, index);
  };
}
