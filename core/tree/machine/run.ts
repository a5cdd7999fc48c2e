import { stringName } from "../../variant/variant.ts";
import { EMPTY_REPORT, type Report, type Request } from "../flow.ts";
import { END, type Machine, START } from "./machine.ts";
import { Playback } from "./playback.ts";

/** A machine in one evaluation, with the playback that this evaluation may change. */
export class Run {
  readonly machine: Machine;
  readonly playback: Playback;
  readonly request: Request;

  constructor(machine: Machine, request: Request) {
    this.machine = machine;
    this.playback = request.isProbe ? new Playback() : machine.playback;
    this.request = request;
  }

  /** The same evaluation, in the group that a state is. */
  groupAt(name: string): Run | undefined {
    const group = this.machine.states.get(name)?.group;
    return group && new Run(group, this.request);
  }

  evaluate(name: string, request: Request): Report {
    return this.machine.states.get(name)?.node.evaluate(request) ?? EMPTY_REPORT;
  }

  enter(name: string): void {
    this.playback.current = name;
    this.announce("state_started", name);
  }

  jumpTo(name: string): void {
    this.enter(name);
    this.playback.hasJumped = true;
  }

  /** Begins to play, at the state of a pending `start` or else at `Start`. */
  begin(): void {
    const { playback } = this;
    playback.isPlaying = true;
    this.jumpTo(playback.wantedStart ?? START);
    playback.wantedStart = undefined;
    playback.wantsStop = false;
  }

  dropOutgoing(): void {
    this.playback.outgoing = undefined;
    this.playback.outgoingReport = EMPTY_REPORT;
  }

  announce(signal: "state_started" | "state_finished", name: string): void {
    if (this.request.isProbe || this.machine.states.get(name)?.group) return;
    this.playback.emit(signal, [stringName(name)]);
    if (name === START || name === END) return;
    let path = name;
    for (let above = this.machine.parent; above; above = above.machine.parent) {
      if (above.machine.playback.current !== above.name) return;
      path = `${above.name}/${path}`;
      above.machine.playback.emit(signal, [stringName(path)]);
    }
  }
}
