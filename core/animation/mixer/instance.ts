import { EPSILON } from "../../math/scalar.ts";
import type { Animation } from "../animation.ts";
import type { Step } from "../sampling/crossed-keys.ts";

/** One animation's part in one update. A player or tree lists these, and may reuse them. */
export interface ClipInstance extends Step {
  animation: Animation;
  /** An internal seek fires only a key at exactly its time; an external one, the last before it. */
  seek: "none" | "internal" | "external";
  weight: number;
  /** A further factor for each of the mixer's `trackPaths`. */
  trackWeights: Float32Array | undefined;
}

/** The least weight that still mixes in and fires keys. Weights are float32. */
export const LEAST_WEIGHT = Math.fround(EPSILON);

export function isWeightless(weight: number): boolean {
  return !(Math.abs(weight) >= LEAST_WEIGHT);
}

/** An instance that stands at the start of `animation`, with full weight. */
export function createInstance(animation: Animation): ClipInstance {
  return {
    animation,
    time: 0,
    delta: 0,
    start: 0,
    end: animation.clip.length,
    passed: undefined,
    seek: "none",
    weight: 1,
    trackWeights: undefined,
  };
}
