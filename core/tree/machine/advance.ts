import { isLessOrNear } from "../../math/scalar.ts";
import { asProbe, asStep, type Request, remainingTime, scaled, seekTo } from "../flow.ts";
import { findCandidate } from "./find-candidate.ts";
import { END, START, SwitchMode, type Transition } from "./machine.ts";
import type { Run } from "./run.ts";

/** Takes the transitions that are due, and gives the last candidate, whether taken or waiting. */
export function advance(run: Run): Transition | undefined {
  const { playback } = run;
  playback.owesOutgoingReset = false;
  const visited = [playback.current];
  for (;;) {
    const candidate = findCandidate(run);
    if (!candidate) return undefined;
    const isForced = serveNext(run);
    if (!(isForced || isDue(run, candidate)) || visited.includes(candidate.to)) return candidate;
    visited.push(candidate.to);
    const reason = isForced ? "next() was called" : explain(run, candidate);
    playback.lastTransition = { from: candidate.from, to: candidate.to, reason };
    take(run, candidate);
    if (candidate.to === END || candidate.rule.fadeTime > 0) return candidate;
  }
}

/** A restart that moves no track. */
export function silentRestart({ request }: Run): Request {
  return { ...seekTo(scaled(request, 0), 0), isExternal: false };
}

/** Whether a call of `next` forces this machine's candidate. A group is handed the call instead. */
function serveNext(run: Run): boolean {
  const { playback } = run;
  if (!playback.wantsNext) return false;
  playback.wantsNext = false;
  const group = run.groupAt(playback.current);
  if (!group) return true;
  group.playback.wantsNext = true;
  if (playback.outgoing !== undefined) run.announce("state_finished", playback.outgoing);
  run.dropOutgoing();
  playback.fadeElapsed = 0;
  return false;
}

function isDue({ playback }: Run, { from, rule }: Transition): boolean {
  if (playback.outgoing !== undefined) return false;
  if (rule.switchMode !== SwitchMode.atEnd || from === START) return true;
  return isLessOrNear(remainingTime(playback.report, rule), rule.fadeTime);
}

function take(run: Run, { from, to, rule }: Transition): void {
  const { playback } = run;
  const restart = silentRestart(run);
  if (rule.fadeTime > 0) playback.outgoing = from;
  else {
    if (playback.owesReset) run.evaluate(from, restart);
    run.announce("state_finished", from);
    run.dropOutgoing();
  }
  playback.fadeElapsed = 0;
  playback.fadeLength = rule.fadeTime;
  playback.curve = rule.curve;
  playback.path.shift();
  run.enter(to);
  if (to === END) return;

  playback.owesOutgoingReset = playback.owesReset;
  playback.owesReset = rule.resets;
  playback.outgoingReport = playback.report;
  if (rule.switchMode === SwitchMode.sync) {
    run.evaluate(to, seekTo(restart, playback.report.position));
  }
  playback.report = run.evaluate(to, asProbe(rule.resets ? restart : asStep(restart)));
}

function explain({ playback: { path } }: Run, { from, rule }: Transition): string {
  const causes = path.length > 0 ? [`it lies on the way to ${path.at(-1)}`] : [];
  if (path.length === 0 && rule.condition) causes.push(`${rule.condition.name} is on`);
  if (path.length === 0 && rule.expression) causes.push(`${rule.expression.source} holds`);
  if (rule.switchMode === SwitchMode.atEnd && from !== START) causes.push(`${from} is ending`);
  return causes.join(", and ") || "it is automatic";
}
