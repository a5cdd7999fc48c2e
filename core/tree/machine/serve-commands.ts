import { isRestart } from "../flow.ts";
import { nameOf } from "../site.ts";
import { END, MachineType } from "./machine.ts";
import { planTravel, resolveTarget } from "./plan-travel.ts";
import type { Run } from "./run.ts";

/** Carries out a restart and the calls made since the last frame. False if nothing is to play. */
export function serveCommands(run: Run): boolean {
  const { machine, playback } = run;
  if (isRestart(run.request)) restart(run);
  const { wantedStart, wantedTravel, wantsStop } = playback;
  playback.wantsStop = false;
  if (wantsStop) {
    Object.assign(playback, {
      isPlaying: false,
      path: [],
      wantedStart: undefined,
      wantedTravel: undefined,
    });
    return false;
  }
  if (wantedStart === undefined && !wantedTravel) return true;
  if (!playback.isPlaying && wantedStart !== undefined && wantedTravel) {
    playback.wantedStart = undefined;
    return false;
  }
  if (machine.type !== MachineType.grouped) resetGroups(run);
  return serveStart(run) && serveTravel(run);
}

function restart(run: Run): void {
  const { machine, playback } = run;
  const hasEnded = playback.current === END && playback.outgoing === undefined;
  playback.owesReset = true;
  if (machine.type === MachineType.nested && playback.isPlaying && !hasEnded) {
    playback.hasJumped = true;
    return;
  }
  if (machine.type !== MachineType.grouped) {
    playback.path = [];
    resetGroups(run);
  }
  if (playback.wantedStart === undefined || !serveStart(run)) run.begin();
  playback.owesReset = true;
}

function serveStart(run: Run): boolean {
  const { machine, playback } = run;
  const { wantedStart, owesReset } = playback;
  if (wantedStart === undefined) return true;
  playback.wantedStart = undefined;
  // An ancestor has already told each level of groups its part.
  const target = playback.isGrouped ? [wantedStart] : resolveTarget(machine, wantedStart);
  if (!target) return complain(run, wantedStart);
  if (!playback.isGrouped) playback.path = [];
  if (target.length > 1) playback.owesReset = false;
  startGroups(run, target, { resets: owesReset });
  playback.wantedStart = target[0];
  run.begin();
  return true;
}

function serveTravel(run: Run): boolean {
  const { machine, playback } = run;
  if (!playback.wantedTravel) return true;
  const { target: name, resets } = playback.wantedTravel;
  playback.wantedTravel = undefined;
  if (!playback.isPlaying) run.begin();
  const target = resolveTarget(machine, name);
  if (!target) return complain(run, name);

  const plan = planTravel(machine, playback.current, target);
  if (plan instanceof Map) {
    for (const [{ playback: own }, path] of plan) own.path = path;
    return true;
  }
  playback.path = [];
  startGroups(run, target, { resets });
  const owesReset = resets && plan === "no route";
  if (playback.current !== target[0] || owesReset) {
    run.jumpTo(target[0]!);
    playback.owesReset = owesReset;
  }
  return true;
}

/** Starts each group on the way to `target` at its part of it. Only the innermost may reset. */
function startGroups(
  run: Run,
  [name, ...inner]: readonly string[],
  { resets }: { resets: boolean },
): void {
  const group = run.groupAt(name!);
  if (!group || inner.length === 0) return;
  group.playback.queueStart(inner[0]!, { resets: resets && inner.length === 1 });
  startGroups(group, inner, { resets });
}

function resetGroups(run: Run): void {
  for (const name of run.machine.states.keys()) {
    const group = run.groupAt(name);
    if (!group) continue;
    group.playback.path = [];
    resetGroups(group);
    if (name !== run.playback.current) group.begin();
  }
}

function complain({ machine: { site } }: Run, name: string): false {
  site.context.tree.warn(`${nameOf(site)} has no state "${name}"`);
  return false;
}
