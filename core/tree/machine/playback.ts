import type { Curve } from "../../scene/curve.ts";
import { type MethodTable, methodFrom } from "../../scene/method-table.ts";
import { Resource } from "../../scene/resource.ts";
import type { Method } from "../../scene/scene-object.ts";
import { array, stringName } from "../../variant/variant.ts";
import { EMPTY_REPORT } from "../flow.ts";
import { START } from "./machine.ts";

/** A transition that was taken, and why. */
interface TakenTransition {
  readonly from: string;
  readonly to: string;
  /** Such as "travel to Run" or "the condition is_moving holds, and Idle has ended". */
  readonly reason: string;
}

const METHODS: MethodTable<Playback> = {
  travel: (playback, args) => playback.travel(args.text(0), { resets: args.boolean(1, true) }),
  start: (playback, args) => playback.start(args.text(0), { resets: args.boolean(1, true) }),
  next: (playback) => playback.next(),
  stop: (playback) => playback.stop(),
  is_playing: ({ isPlaying }) => isPlaying,
  get_current_node: ({ current }) => stringName(current),
  get_travel_path: ({ path }) => array(path.map(stringName)),
  get_fading_from_node: ({ outgoing }) => stringName(outgoing ?? ""),
  get_current_play_position: ({ report }) => Math.fround(report.position),
  get_current_length: ({ report }) => Math.fround(report.length),
  get_fading_from_play_position: ({ outgoingReport }) => Math.fround(outgoingReport.position),
  get_fading_from_length: ({ outgoingReport }) => Math.fround(outgoingReport.length),
  get_fading_position: ({ fadeElapsed }) => fadeElapsed,
  get_fading_length: ({ fadeLength }) => fadeLength,
};

/** Godot's `AnimationNodeStateMachinePlayback`: where a machine stands, and what it has been asked. */
export class Playback extends Resource {
  isPlaying = false;
  current = START;
  report = EMPTY_REPORT;
  /** The states still ahead on a travel. */
  path: string[] = [];
  lastTransition: TakenTransition | undefined;

  outgoing: string | undefined;
  outgoingReport = EMPTY_REPORT;
  /** Seconds, float32. */
  fadeElapsed = 0;
  fadeLength = 0;
  curve: Curve | undefined;

  /** Whether each state's next evaluation is to be a seek to 0. */
  owesReset = false;
  owesOutgoingReset = false;
  /** The current state was reached with no transition, and has yet to be probed. */
  hasJumped = false;

  /** A group is driven through its ancestor, and ignores the calls below. */
  isGrouped = false;
  wantedStart: string | undefined;
  wantedTravel: { readonly target: string; readonly resets: boolean } | undefined;
  wantsNext = false;
  wantsStop = false;

  constructor() {
    super("AnimationNodeStateMachinePlayback");
  }

  /** Goes to `target` along the transitions, or straight there if there is no way. */
  travel(target: string, { resets } = { resets: true }): void {
    if (this.isGrouped) return;
    this.wantedTravel = { target, resets };
    this.wantsStop = false;
  }

  start(state: string, options = { resets: true }): void {
    if (!this.isGrouped) this.queueStart(state, options);
  }

  /** `start`, as an ancestor calls it on a group. */
  queueStart(state: string, { resets }: { resets: boolean }): void {
    this.wantedStart = state;
    this.wantedTravel = undefined;
    this.wantsStop = false;
    this.path = [];
    this.owesReset = resets;
  }

  /** Takes the next transition without waiting for a fade or an end. */
  next(): void {
    if (!this.isGrouped) this.wantsNext = true;
  }

  stop(): void {
    if (!this.isGrouped) this.wantsStop = true;
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(METHODS, this, name);
  }
}
