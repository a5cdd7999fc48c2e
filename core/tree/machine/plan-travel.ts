import { findRoute } from "./find-route.ts";
import { END, type Machine, START } from "./machine.ts";

/** The path that each machine on the way is to follow, or which part of the way is missing. */
type TravelPlan = Map<Machine, string[]> | "no route" | "no inner route";

/** The names of a state and the groups that it is in. A group alone stands for its first state. */
export function resolveTarget(machine: Machine, target: string): string[] | undefined {
  const names = target.split("/");
  let level: Machine | undefined = machine;
  for (let depth = 0; depth < names.length; depth++) {
    if (!level?.states.has(names[depth]!)) return undefined;
    level = level.states.get(names[depth]!)!.group;
    const first = level?.states.get(START)?.exits[0];
    if (first && depth === names.length - 1) names.push(first.to);
  }
  return names;
}

export function planTravel(machine: Machine, from: string, target: readonly string[]): TravelPlan {
  const paths = new Map<Machine, string[]>();
  let [level, origin] = [machine, from];
  let isThere = true;
  for (const [depth, name] of target.entries()) {
    if (!planLevel(level, origin, name, paths)) return depth === 0 ? "no route" : "no inner route";
    isThere &&= origin === name;
    const { group } = level.states.get(name)!;
    if (!group) break;
    [level, origin] = [group, isThere ? group.playback.current : START];
  }
  if (!isThere || !machine.allowsTravelToSelf) return paths;
  return target.length === 1 ? "no route" : "no inner route";
}

/** Each group that the route leaves or crosses must be able to reach its own `End`. */
function planLevel(
  machine: Machine,
  from: string,
  to: string,
  paths: Map<Machine, string[]>,
): boolean {
  const route = findRoute(machine, from, to);
  if (!route) return false;
  paths.set(machine, route);
  return [from, ...route].slice(0, -1).every((name) => {
    const group = machine.states.get(name)?.group;
    return !group || planLevel(group, name === from ? group.playback.current : START, END, paths);
  });
}
