import type { Settle, Side } from "./three-way.ts";

/** One thing that both sides of a merge changed, differently. */
export interface Conflict {
  /** Names the place, such as "run: Hip:position, the key at 0.5 s, time". Unique in its merge. */
  readonly place: string;
  /** What each side has there, in words. */
  readonly ours: string;
  readonly theirs: string;
  /** The side that the result has. */
  readonly chosen: Side;
}

/**
 * Picks a side for the conflict at `place`. Where it picks none, theirs stands; but a deleted key
 * stays deleted (M3), and anything larger that one side deleted and the other changed is kept.
 */
export type ChooseSide = (place: string) => Side | undefined;

export function collectConflicts(choose?: ChooseSide): { settle: Settle; conflicts: Conflict[] } {
  const conflicts: Conflict[] = [];
  const counts = new Map<string, number>();
  const settle: Settle = ({ place: [outer = "", ...inner], ours, theirs, usual }) => {
    const name = inner.length > 0 ? `${outer}: ${inner.join(", ")}` : outer;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const place = count > 1 ? `${name} (${count})` : name;
    const chosen = choose?.(place) ?? usual;
    conflicts.push({ place, ours, theirs, chosen });
    return chosen;
  };
  return { settle, conflicts };
}
