import { bounce, hasMinusSign, isGreaterOrNear, isLessOrNear, mod } from "../../../math/scalar.ts";
import type { Node } from "../../../scene/node.ts";
import { asText } from "../../../variant/read.ts";
import type { Animation } from "../../animation.ts";
import { LoopMode } from "../../clip.ts";
import { keyValue } from "../../keys.ts";
import { crossedKeys } from "../../sampling/crossed-keys.ts";
import type { ClipInstance } from "../instance.ts";
import { keyInEffect } from "./key-in-effect.ts";
import type { Blend, MixerNode, Target, TrackSource, Update } from "./target.ts";

/** What an animation track asks of the AnimationPlayer that it names. */
export interface ChildPlayer extends Node {
  readonly isPlaying: boolean;
  assignedAnimation: string;
  findAnimation(name: string): Animation | undefined;
  play(name: string): void;
  seek(time: number, options?: { update?: boolean; updateOnly?: boolean }): void;
  stop(options?: { keepState?: boolean }): void;
}

/** The mixer that last started each player, for as long as it has a hold on it. */
const starters = new WeakMap<Node, Node>();

/** Another player, which animation tracks start and stop. */
export class PlaybackTarget implements Target {
  readonly #mixer: MixerNode;
  readonly #child: ChildPlayer;
  #isStarted = false;

  constructor(mixer: MixerNode, child: ChildPlayer) {
    this.#mixer = mixer;
    this.#child = child;
  }

  bind({ clip, track }: TrackSource): Blend {
    const { times } = track.keys;
    const nameAt = (key: number): string => asText(keyValue(track.type, track.keys, key)) ?? "";
    return (instance, _weight, update) => {
      if (instance.seek !== "none") {
        const key = keyInEffect(clip, times, instance.time);
        if (key >= 0) this.#catchUp(nameAt(key), times[key]!, instance, update);
        return;
      }
      const key = crossedKeys(clip, times, instance).at(-1);
      if (key === undefined) return;
      if (this.#child.findAnimation(nameAt(key))) this.#play(nameAt(key));
      else if (this.#letGo()) this.#child.stop();
    };
  }

  release(): void {
    if (this.#letGo()) this.#child.stop({ keepState: true });
  }

  /** Godot measures the child's position against the parent's section, not its own length. */
  #catchUp(name: string, keyTime: number, instance: ClipInstance, update: Update): void {
    const child = this.#child;
    const loopMode = child.findAnimation(name)?.clip.loopMode;
    if (loopMode === undefined) return;
    const { time, delta, start, end } = instance;
    const isInternal = instance.seek === "internal";
    let offset = Math.min(end, time - keyTime);
    if (loopMode !== LoopMode.none) {
      const fold = loopMode === LoopMode.linear ? mod : bounce;
      offset = start + fold(time - keyTime - start, end - start);
    } else if (isInternal) {
      const isOver = hasMinusSign(delta)
        ? isLessOrNear(time, keyTime + start)
        : isGreaterOrNear(time, keyTime + end);
      if (isOver) return;
    }
    if (isInternal || child.isPlaying) {
      child.seek(offset);
      this.#play(name);
    } else {
      child.assignedAnimation = name;
      child.seek(offset, { update: true, updateOnly: update.isSilent });
    }
  }

  #play(name: string): void {
    if (isStartedBy(this.#mixer, this.#child)) {
      this.#mixer.warn(`it and ${this.#child.path} start one another; remove one of those keys`);
    }
    this.#child.play(name);
    this.#isStarted = true;
    starters.set(this.#child, this.#mixer);
  }

  /** Whether this mixer had started the child. */
  #letGo(): boolean {
    const wasStarted = this.#isStarted;
    this.#isStarted = false;
    if (starters.get(this.#child) === this.#mixer) starters.delete(this.#child);
    return wasStarted;
  }
}

function isStartedBy(player: Node, other: Node): boolean {
  const chain = new Set([player]);
  for (const link of chain) chain.add(starters.get(link) ?? link);
  return chain.has(other);
}
