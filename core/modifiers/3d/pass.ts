import { Affine3D } from "../../math/mutable/affine-3d.ts";
import type { Vec3 } from "../../math/mutable/vec3.ts";
import type { Node3D } from "../../scene/nodes/node-3d.ts";
import type { Bone } from "../../scene/nodes/skeleton-3d.ts";
import { worldPositionOf } from "./node-space.ts";
import { WorkingPose } from "./working-pose.ts";

/** What one run over a skeleton's modifiers gives each of them. A skeleton reuses its own. */
export class Pass {
  readonly pose: WorkingPose;
  /** The skeleton's transform. */
  readonly world = new Affine3D();
  /** Seconds. */
  delta = 0;
  /** Whether this is the pass made on entering the tree. */
  isEntry = false;

  constructor(bones: readonly Bone[]) {
    this.pose = new WorkingPose(bones);
  }

  /** Runs a step, and keeps only a share of what it changed. */
  run(step: Step, influence: number): void {
    if (influence < 1) this.pose.mark();
    step(this);
    if (influence < 1) this.pose.blendFromMark(influence);
  }

  /** A node's position in skeleton space. */
  locate(node: Node3D, out: Vec3): Vec3 {
    return this.world.applyInverse(worldPositionOf(node, out));
  }
}

/** A modifier, or one of its settings, ready to run. */
export type Step = (pass: Pass) => void;
