import type { ClipInstance } from "../animation/mixer/instance.ts";

/** Probes multiply with each level of state machines, and a blend tree can be one long chain. */
const MAX_VISITS = 100_000;
const MAX_DEPTH = 512;

/** What one evaluation of a graph gathers. Its lists are reused from frame to frame. */
export class Frame {
  /** Counts evaluations. */
  number = 0;
  trackPaths: readonly string[] = [];
  readonly instances: ClipInstance[] = [];
  /** Why this frame must write nothing. */
  fault: string | undefined;
  #visits = 0;
  #depth = 0;
  #weightLists: Float32Array[] = [];
  #borrowed = 0;

  begin(trackPaths: readonly string[]): void {
    if (trackPaths !== this.trackPaths) this.#weightLists = [];
    this.number++;
    this.trackPaths = trackPaths;
    this.instances.length = 0;
    this.fault = undefined;
    this.#visits = 0;
    this.#depth = 0;
    this.#borrowed = 0;
  }

  /** False when the node must not be evaluated. Otherwise call `leave` afterwards. */
  enter(): boolean {
    if (++this.#visits > MAX_VISITS || this.#depth >= MAX_DEPTH) {
      this.fault = "its graph is nested too deep to play";
      return false;
    }
    this.#depth++;
    return true;
  }

  leave(): void {
    this.#depth--;
  }

  /** A list with a place for each track, good until the next frame. */
  borrowWeights(): Float32Array {
    this.#weightLists[this.#borrowed] ??= new Float32Array(this.trackPaths.length);
    return this.#weightLists[this.#borrowed++]!;
  }
}
