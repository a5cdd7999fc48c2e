import type { Scene } from "../../scene/scene.ts";
import type { MethodCall, Verdict } from "../../scene/script-host.ts";
import { type Json, toJson } from "../../variant/json.ts";

/** A method key that was reached. */
export interface CallRecord {
  readonly node: string;
  readonly method: string;
  readonly args: Json[];
  readonly verdict: Verdict;
  readonly reason?: string;
}

export interface SignalRecord {
  readonly node: string;
  readonly signal: string;
  readonly args: Json[];
}

/** These tell of the runtime's housekeeping, most of them in every frame. */
const UNREPORTED = new Set([
  "mixer_applied",
  "mixer_updated",
  "caches_cleared",
  "animation_list_changed",
  "animation_libraries_updated",
  "skeleton_updated",
  "modification_processed",
]);

/** Collects a scene's calls and signals. Observers that the scene already has are still told. */
export class EventLog {
  #calls: MethodCall[] = [];
  #signals: SignalRecord[] = [];

  constructor(scene: Scene) {
    const { onCall, onSignal } = scene;
    scene.onCall = (call) => {
      this.#calls.push(call);
      onCall?.(call);
    };
    scene.onSignal = (node, signal, args) => {
      if (!UNREPORTED.has(signal)) {
        this.#signals.push({ node: node.path, signal, args: args.map(toJson) });
      }
      onSignal?.(node, signal, args);
    };
  }

  /** What has happened since this was last asked. An empty list is left out. */
  drain(): { calls?: CallRecord[]; signals?: SignalRecord[] } {
    const calls = this.#calls.map(({ key, outcome }) => ({
      node: key.path,
      method: key.method,
      args: key.args.map(toJson),
      verdict: outcome.verdict,
      ...(outcome.reason !== undefined && { reason: outcome.reason }),
    }));
    const signals = this.#signals;
    this.#calls = [];
    this.#signals = [];
    return { ...(calls.length > 0 && { calls }), ...(signals.length > 0 && { signals }) };
  }
}
