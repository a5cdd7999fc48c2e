// What scripts did in one run of a scene, as JSON. Whoever replays it runs no script.
import type { MethodKey, Verdict } from "../scene/script-host.ts";
import type { ScriptPlace } from "./script-set.ts";
import type { Wire } from "./wire.ts";

/** One thing that a script asked of the scene. Objects go by number, and the scene's root is 0. */
export interface Operation {
  /** Absent for what belongs to no object, such as `load`. */
  readonly target?: number;
  readonly method: string;
  readonly args: readonly Wire[];
  /** The numbers to give to the objects in the result, in order. */
  readonly yields?: readonly number[];
}

/** Everything that scripts did in one go: for one method key, or in one frame's tweens and timers. */
export interface Effect {
  /** Seconds since the scene started. */
  readonly time: number;
  /** The method key that caused it, as `identifyKey` names it. */
  readonly key?: string;
  readonly operations: readonly Operation[];
}

/** A method key that was reached. `file` and `line` are those of the failure, or else the method. */
export interface LoggedCall extends Partial<ScriptPlace> {
  /** Seconds since the scene started. */
  readonly time: number;
  readonly node: string;
  readonly method: string;
  /** Each as JSON text, cut short if it is long. */
  readonly args: readonly string[];
  readonly verdict: Verdict;
  readonly reason?: string | undefined;
  /** The path of the player or tree. */
  readonly mixer: string;
  readonly animation: string;
  readonly trackId: string;
  readonly keyId: string;
}

export interface LogEntry extends Partial<ScriptPlace> {
  /** Seconds since the scene started. */
  readonly time: number;
  readonly level: "print" | "warning" | "error";
  readonly text: string;
}

/** The answer of the preview route. */
export interface Recording {
  readonly effects: readonly Effect[];
  readonly calls: readonly LoggedCall[];
  readonly log: readonly LogEntry[];
}

export const EMPTY_RECORDING: Recording = { effects: [], calls: [], log: [] };

export function identifyKey({ mixer, animation, trackId, keyId }: MethodKey): string {
  return [mixer.path, animation, trackId, keyId].join(":");
}
