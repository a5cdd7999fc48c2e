import type { Node } from "../../../scene/node.ts";
import type { SceneObject } from "../../../scene/scene-object.ts";
import type { Variant } from "../../../variant/variant.ts";
import type { Animation } from "../../animation.ts";
import type { Clip, Track } from "../../clip.ts";
import type { ClipInstance } from "../instance.ts";

/** Godot's `AnimationCallbackModeDiscrete`. */
export const DiscreteMode = { dominant: 0, recessive: 1, forceContinuous: 2 } as const;

/** Godot's `AnimationCallbackModeMethod`. */
export const MethodMode = { deferred: 0, immediate: 1 } as const;

/** A track with the animation that it belongs to. */
export interface TrackSource {
  readonly animation: Animation;
  readonly animationName: string;
  readonly clip: Clip;
  readonly track: Track;
  readonly index: number;
}

/** A sampled value on its way to being blended. */
export interface SampledKey {
  readonly animation: Animation;
  readonly track: number;
  readonly value: Variant;
  readonly object: SceneObject;
  /** The index of the bone or blend shape, or -1. */
  readonly subIndex: number;
}

/** Godot's `_post_process_key_value`: gives the value to blend in place of the sampled one. */
export type KeyValueHook = (key: SampledKey) => Variant;

/** What targets need of their mixer. */
export interface MixerNode extends Node {
  readonly postProcessKeyValue: KeyValueHook | undefined;
}

/** What holds for every track in one update. */
export interface Update {
  /** Godot's `update_only`: method and audio keys are left out. */
  readonly isSilent: boolean;
  /** Whether it was made by a seek to an earlier time. */
  readonly isRewinding: boolean;
}

/** Mixes one track of one instance into its target. */
export type Blend = (instance: ClipInstance, weight: number, update: Update) => void;

/** Something that tracks drive: a property, a bone, a node's methods, a sound or another player. */
export interface Target {
  bind(source: TrackSource): Blend;
  /** Before the blends of an update. */
  begin?(): void;
  /** After them. `total` is the summed weight of the instances that have a track for this. */
  apply?(total: number): void;
  /** The mixer is being cleared. */
  release?(): void;
}

/** Passes a value through the mixer's hook, if it has one. */
export function postProcess(
  mixer: MixerNode,
  { animation, index }: TrackSource,
  value: Variant,
  object: SceneObject,
  subIndex = -1,
): Variant {
  const hook = mixer.postProcessKeyValue;
  return hook ? hook({ animation, track: index, value, object, subIndex }) : value;
}
