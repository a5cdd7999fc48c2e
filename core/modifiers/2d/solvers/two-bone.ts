import { Affine2D } from "../../../math/mutable/affine-2d.ts";
import type { Vec2 } from "../../../math/mutable/vec2.ts";
import { clamp } from "../../../math/scalar.ts";
import type { WorkingBone } from "../working-bone.ts";

export interface Limb {
  readonly upper: WorkingBone;
  readonly lower: WorkingBone;
  /** The target counts as no nearer and no farther than these, in world units. */
  readonly minDistance: number;
  readonly maxDistance: number;
  readonly bend: 1 | -1;
}

const world = new Affine2D();

/** Bends a two-bone limb so that its tip reaches `target`, which is in world space. */
export function solveTwoBone(limb: Limb, target: Vec2): void {
  const { upper, lower, bend } = limb;
  const { origin } = upper.world(world);
  const bearing = origin.bearingOf(target);
  const distance = Math.min(
    Math.max(origin.distanceTo(target), limb.minDistance),
    limb.maxDistance,
  );
  const mirror = world.determinant() < 0 ? -1 : 1;
  const upperReach = upper.reach();
  const lowerReach = lower.reach();
  if (distance > upperReach + lowerReach) {
    upper.setWorldRotation(bearing - mirror * upper.angle);
    lower.setWorldRotation(bearing - mirror * lower.angle);
    return;
  }
  const shoulder = bend * angleBetweenSides(distance, upperReach, lowerReach);
  const elbow = bend * angleBetweenSides(lowerReach, upperReach, distance);
  if (Number.isNaN(shoulder + elbow)) {
    upper.claim();
    lower.claim();
    return;
  }
  upper.setWorldRotation(bearing - mirror * (shoulder + upper.angle));
  lower.setLocalRotation(upper.angle - lower.angle - Math.PI - elbow);
}

/** Sides that make no triangle fold flat. NaN if the angle could be any. */
function angleBetweenSides(a: number, b: number, opposite: number): number {
  return Math.acos(clamp((a * a + b * b - opposite * opposite) / (2 * a * b), -1, 1));
}
