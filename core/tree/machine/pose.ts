import { isGreaterOrNear } from "../../math/scalar.ts";
import { lift, scaled, seekTo } from "../flow.ts";
import { END, START } from "./machine.ts";
import type { Run } from "./run.ts";

/** Plays the current state, and the outgoing one while they cross-fade. */
export function pose(run: Run): void {
  const { playback, request } = run;
  const { outgoing } = playback;
  if (outgoing !== undefined && !request.isSeek) {
    playback.fadeElapsed = Math.fround(playback.fadeElapsed + Math.abs(request.delta));
  }
  const [share, outgoingShare] = sharesOf(run);
  const own = playback.owesReset ? seekTo(request, 0) : request;
  playback.owesReset = false;
  playback.report = run.evaluate(playback.current, scaled(own, share));
  if (outgoing === undefined) return;

  const leaving = playback.owesOutgoingReset ? seekTo(request, 0) : request;
  playback.owesOutgoingReset = false;
  playback.outgoingReport = run.evaluate(outgoing, scaled(leaving, outgoingShare));
  if (isGreaterOrNear(playback.fadeElapsed, playback.fadeLength)) {
    run.announce("state_finished", outgoing);
    run.dropOutgoing();
  }
}

function sharesOf({ machine, playback }: Run): [current: number, outgoing: number] {
  const { current, outgoing, fadeElapsed, fadeLength, curve } = playback;
  if (!machine.blendsEnds && outgoing === START) return [1, 0];
  if (!machine.blendsEnds && current === END) return [0, 1];
  const done = outgoing === undefined ? 1 : Math.min(1, fadeElapsed / fadeLength);
  // Godot keeps to the last transition's curve even when its fade is over.
  const share = lift(Math.fround(curve?.(done) ?? done));
  return [share, lift(1 - share)];
}
