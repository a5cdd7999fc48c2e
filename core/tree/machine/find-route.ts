import { AdvanceMode, type Machine, type Transition } from "./machine.ts";

interface Visit {
  cost: number;
  previous: string;
}

/**
 * The states after `from` on the way to `to`; undefined when there is no way. It is A* over the
 * states' places in the editor, but like Godot's it stops when it first sees the target.
 */
export function findRoute({ states }: Machine, from: string, to: string): string[] | undefined {
  if (from === to) return [];
  if (!states.has(to)) return undefined;
  const distance = (one: string, other: string): number => {
    const [[x = 0, y = 0], [toX = 0, toY = 0]] = [one, other].map(
      (name) => states.get(name)!.position,
    ) as [number[], number[]];
    return Math.fround(Math.hypot(toX - x, toY - y));
  };
  const visits = new Map<string, Visit>();
  const open: string[] = [];
  const estimate = (name: string): number =>
    Math.fround(visits.get(name)!.cost + distance(name, to));

  let expanded: string | undefined = from;
  while (expanded !== undefined) {
    const base = expanded === from ? 0 : visits.get(expanded)!.cost;
    for (const { to: next, rule } of states.get(expanded)?.exits.filter(isUsable) ?? []) {
      if (next === to) return [...wayTo(expanded, from, visits), to];
      const cost = Math.fround(base + Math.fround(distance(expanded, next) * rule.priority));
      const known = visits.get(next);
      if (next === from || (known && known.cost <= cost)) continue;
      visits.set(next, { cost, previous: expanded });
      if (!known) open.push(next);
    }
    const estimates = open.map(estimate);
    [expanded] = open.splice(estimates.indexOf(Math.min(...estimates)), 1);
  }
  return undefined;
}

function isUsable({ rule }: Transition): boolean {
  return rule.advanceMode !== AdvanceMode.disabled;
}

function wayTo(name: string, from: string, visits: ReadonlyMap<string, Visit>): string[] {
  const way: string[] = [];
  for (let at = name; at !== from; at = visits.get(at)!.previous) way.unshift(at);
  return way;
}
