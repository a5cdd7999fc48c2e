// The seam between playback and scripts. Playback finds the keys; a host decides what they do.
import type { Variant } from "../variant/variant.ts";
import type { Node } from "./node.ts";
import type { SceneObject } from "./scene-object.ts";

export type Verdict = "ran" | "blocked" | "missing" | "failed";

/** A key of a method track, as one mixer sees it. */
export interface MethodKey {
  /** Undefined when the track's path leads nowhere. */
  readonly target: SceneObject | undefined;
  /** The target's path from the scene's root, or the track's own path if there is no target. */
  readonly path: string;
  readonly method: string;
  readonly args: readonly Variant[];
  /** Whether the key or its track is muted. */
  readonly muted: boolean;
  readonly mixer: Node;
  readonly animation: string;
  readonly trackId: string;
  readonly keyId: string;
  /** Seconds into the animation. */
  readonly time: number;
}

export interface CallOutcome {
  readonly verdict: Verdict;
  /** What to do about any verdict but `ran`. */
  readonly reason?: string;
}

/** A method key that was reached. It is logged as the call begins, and has its outcome after. */
export interface MethodCall {
  readonly key: MethodKey;
  outcome: CallOutcome;
}

export interface ScriptHost {
  /** Decides a key's verdict, once, and gives what to run each time the key is reached. */
  bindMethod(key: MethodKey): () => CallOutcome;
  /** A script variable of a node or resource that stores no such property. */
  getVariable?(object: SceneObject, name: string): Variant | undefined;
  /** Offered each write to a node that has a script. True if the host has dealt with it. */
  setVariable?(node: Node, name: string, value: Variant): boolean;
  /** The turn of timers and tweens, at the end of each frame. */
  advance?(delta: number): void;
}

const NOT_RUN: CallOutcome = { verdict: "blocked", reason: "this scene has no script host" };

/** The host of a scene that runs no scripts. */
export const NO_SCRIPTS: ScriptHost = { bindMethod: () => () => NOT_RUN };
