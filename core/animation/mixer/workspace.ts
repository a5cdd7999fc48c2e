// An update can set off others, through immediate calls and animation tracks. Each depth has one
// workspace, which all mixers use in turn, so that a crowd is blended in memory that stays cached.
// Players that set one another off would never return, so a chain is cut when it grows too large.

/** Scratch for one update. The arrays may be longer than the mixer needs. */
export class Workspace {
  /** For each target, the summed weight of the instances that have a track for it. */
  totals = new Float32Array(0);
  /** For each target, the weight of the instance being blended; 0 to skip it. */
  weights = new Float32Array(0);
  /** The poses of the 3D targets, each at its slot. */
  sums = new Float64Array(0);

  /** Makes room, and puts every pose at rest. */
  reset(targetCount: number, rests: Float64Array): void {
    if (this.totals.length < targetCount) {
      this.totals = new Float32Array(targetCount);
      this.weights = new Float32Array(targetCount);
    }
    if (this.sums.length < rests.length) this.sums = new Float64Array(rests.length);
    this.sums.set(rests);
  }
}

const MAX_DEPTH = 32;
const MAX_UPDATES = 10_000;

const workspaces = Array.from({ length: MAX_DEPTH }, () => new Workspace());
let depth = 0;
let updates = 0;

/** Whether another update may begin. If so, `leaveUpdate` must follow. */
export function enterUpdate(): boolean {
  if (depth === 0) updates = 0;
  if (depth >= MAX_DEPTH || ++updates > MAX_UPDATES) return false;
  depth++;
  return true;
}

export function leaveUpdate(): void {
  depth--;
}

/** That of the update under way. */
export function currentWorkspace(): Workspace {
  return workspaces[depth - 1]!;
}
