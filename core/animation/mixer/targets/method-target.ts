import { Node } from "../../../scene/node.ts";
import type { SceneObject } from "../../../scene/scene-object.ts";
import type { CallOutcome, MethodCall, MethodKey } from "../../../scene/script-host.ts";
import { asItems, asText, field } from "../../../variant/read.ts";
import { keyId, keyValue } from "../../keys.ts";
import { crossedKeys } from "../../sampling/crossed-keys.ts";
import { searchExact } from "../../sampling/search.ts";
import { keyInEffect } from "./key-in-effect.ts";
import { type Blend, MethodMode, type MixerNode, type Target, type TrackSource } from "./target.ts";

interface BoundKey {
  readonly key: MethodKey;
  readonly run: () => CallOutcome;
}

const UNDER_WAY: CallOutcome = { verdict: "ran" };

/** The object whose methods a track calls. The scene's script host decides what each call does. */
export class MethodTarget implements Target {
  readonly #mixer: MixerNode;
  readonly #object: SceneObject | undefined;
  readonly #path: string;

  /** Calls to an object that is absent are still reported. */
  constructor(mixer: MixerNode, object: SceneObject | undefined, path: string) {
    this.#mixer = mixer;
    this.#object = object;
    this.#path = path;
  }

  bind(source: TrackSource): Blend {
    const { clip, track } = source;
    const { times } = track.keys;
    const call = this.#caller(source);
    const fire = (index: number): void => {
      if (index < 0) return;
      if (this.#mixer.getNumber("callback_mode_method") === MethodMode.immediate) call(index);
      else this.#mixer.scene?.defer(() => call(index));
    };
    return (instance, _weight, { isSilent }) => {
      if (isSilent) return;
      if (instance.seek === "none") crossedKeys(clip, times, instance).forEach(fire);
      else if (instance.seek === "internal") fire(searchExact(times, instance.time));
      else fire(keyInEffect(clip, times, instance.time));
    };
  }

  /** Verdicts are kept until a script or the tree changes, so a call costs one indexed read. */
  #caller(source: TrackSource): (index: number) => void {
    const { scene } = this.#mixer;
    if (!scene) return () => {};
    const bindKeys = (): BoundKey[] =>
      Array.from(source.track.keys.times, (_, index) => {
        const key = this.#keyAt(source, index);
        return { key, run: scene.host.bindMethod(key) };
      });
    let revision = scene.methodRevision;
    let bound = bindKeys();
    return (index) => {
      if (revision !== scene.methodRevision) {
        revision = scene.methodRevision;
        bound = bindKeys();
      }
      const { key, run } = bound[index]!;
      const call: MethodCall = { key, outcome: UNDER_WAY };
      scene.onCall?.(call);
      call.outcome = run();
    };
  }

  #keyAt({ track, animationName }: TrackSource, index: number): MethodKey {
    const value = keyValue(track.type, track.keys, index);
    const hasLeft = this.#object instanceof Node && !this.#object.scene;
    return {
      target: hasLeft ? undefined : this.#object,
      path: this.#path,
      method: asText(field(value, "method")) ?? "",
      args: asItems(field(value, "args")) ?? [],
      muted: track.muted || (track.keys.muted?.has(index) ?? false),
      mixer: this.#mixer,
      animation: animationName,
      trackId: track.id,
      keyId: keyId(track.keys, index),
      time: track.keys.times[index]!,
    };
  }
}
