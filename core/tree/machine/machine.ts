// A state machine's settings: all that stays the same while it plays.
import type { Vector } from "../../math/vector.ts";
import type { Curve } from "../../scene/curve.ts";
import type { GraphNode } from "../graph-node.ts";
import type { Parameter } from "../parameters.ts";
import type { Condition, Site } from "../site.ts";
import type { Playback } from "./playback.ts";

export const START = "Start";
export const END = "End";

export const MachineType = { root: 0, nested: 1, grouped: 2 } as const;
export const AdvanceMode = { disabled: 0, enabled: 1, auto: 2 } as const;
export const SwitchMode = { immediate: 0, sync: 1, atEnd: 2 } as const;

export interface Machine {
  readonly site: Site;
  readonly type: number;
  readonly allowsTravelToSelf: boolean;
  /** Whether fades from `Start` and to `End` blend with the rest pose. */
  readonly blendsEnds: boolean;
  readonly states: ReadonlyMap<string, State>;
  readonly transitions: readonly Transition[];
  /** The real one. A probe runs on a new one instead. */
  readonly playback: Playback;
  /** For a group: the machine of which it is a state. */
  parent: { readonly machine: Machine; readonly name: string } | undefined;
}

export interface State {
  readonly node: GraphNode;
  /** In the graph editor. Travel takes the shortest way across that picture. */
  readonly position: Vector;
  /** Present when the state is a grouped machine. */
  readonly group: Machine | undefined;
  /** The transitions that leave it, in order. */
  readonly exits: Transition[];
}

export interface Transition {
  readonly from: string;
  readonly to: string;
  readonly rule: Rule;
}

/** An `AnimationNodeStateMachineTransition`. */
export interface Rule {
  readonly advanceMode: number;
  readonly switchMode: number;
  readonly condition: { readonly name: string; readonly parameter: Parameter<boolean> } | undefined;
  readonly expression: { readonly source: string; readonly holds: Condition } | undefined;
  readonly priority: number;
  /** Seconds, float32. */
  readonly fadeTime: number;
  readonly curve: Curve | undefined;
  readonly resets: boolean;
  readonly breaksLoop: boolean;
}
