import type { Vec3 } from "../../../math/mutable/vec3.ts";
import type { WorkingPose } from "../working-pose.ts";
import type { Chain } from "./chain.ts";

export interface Iteration {
  /** Moves a chain's points once towards the target. */
  readonly sweep: (chain: Chain, target: Vec3) => void;
  readonly maxIterations: number;
  /** The tip has arrived when it is this near. */
  readonly minDistance: number;
  /** Radians that a joint may turn in one iteration. */
  readonly maxTurn: number;
}

/** Carries a chain on from its last solution towards `target`, which is in skeleton space. */
export function solveChain(
  pose: WorkingPose,
  chain: Chain,
  target: Vec3,
  iteration: Iteration,
): void {
  chain.measure(pose);
  chain.fit(Math.PI);
  for (let count = 0; count < iteration.maxIterations; count++) {
    iteration.sweep(chain, target);
    chain.followPoints();
    chain.fit(iteration.maxTurn);
    if (chain.tip.distanceTo(target) <= iteration.minDistance) break;
  }
  chain.write(pose);
}
