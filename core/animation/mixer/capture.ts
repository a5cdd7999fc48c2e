import { tweenCurve } from "../../math/easing.ts";
import { isLessOrNear } from "../../math/scalar.ts";
import type { Node } from "../../scene/node.ts";
import { getIndexed, parseNodePath } from "../../scene/node-path.ts";
import { Animation } from "../animation.ts";
import { type Clip, EMPTY_CLIP, type Track, UpdateMode } from "../clip.ts";
import { packKeys } from "../keys.ts";
import { type ClipInstance, createInstance } from "./instance.ts";

export interface CaptureOptions {
  /** Seconds. */
  readonly duration: number;
  /** Godot's `Tween.TransitionType` and `Tween.EaseType`. Linear by default. */
  readonly transition?: number;
  readonly ease?: number;
}

/** The values that some properties had, fading out under whatever plays now. */
export class Capture {
  readonly #snapshot: ClipInstance;
  readonly #options: CaptureOptions;
  #remaining = 1;

  /** Takes the present values of the properties of `tracks`, whose paths start at `root`. */
  constructor(root: Node, tracks: readonly Track[], options: CaptureOptions) {
    const held = tracks.map((track) => {
      const { node, subnames } = parseNodePath(track.path);
      const object = root.findNode(node);
      const value = (object && getIndexed(object, subnames)) ?? null;
      return { ...track, keys: packKeys("value", [{ id: "", time: 0, transition: 1, value }]) };
    });
    this.#snapshot = createInstance(new Animation({ ...EMPTY_CLIP, tracks: held }));
    this.#options = options;
  }

  /** Moves on by `elapsed` seconds. Gives the instances with the snapshot, or undefined once over. */
  mixInto(instances: readonly ClipInstance[], elapsed: number): ClipInstance[] | undefined {
    const { duration, transition = 0, ease = 0 } = this.#options;
    this.#remaining -= Math.abs(elapsed) / duration;
    if (isLessOrNear(this.#remaining, 0)) return undefined;
    const share = Math.fround(tweenCurve(this.#remaining, transition, ease));
    return [
      ...instances.map((instance) => ({ ...instance, weight: instance.weight * (1 - share) })),
      { ...this.#snapshot, weight: share },
    ];
  }
}

export function captureTracksOf(clip: Clip): Track[] {
  return clip.tracks.filter(
    ({ type, enabled, updateMode }) =>
      enabled && type === "value" && updateMode === UpdateMode.capture,
  );
}
