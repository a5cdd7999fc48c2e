import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { EPSILON } from "../../../math/scalar.ts";
import type { Chain } from "./chain.ts";

const toTip = new Vec3();
const toTarget = new Vec3();
const place = new Vec3();
const turn = new Quat();

/** Cyclic coordinate descent as Godot has it: a joint swings the next point alone, not the rest. */
export function sweepCcd(chain: Chain, target: Vec3): void {
  const { segments, points, tip } = chain;
  for (let first = segments.length - 1; first >= 0; first--) {
    for (let joint = first; joint < segments.length; joint++) {
      if (segments[joint]!.length === 0) continue;
      const pivot = points[joint]!;
      toTip.between(pivot, tip);
      toTarget.between(pivot, target);
      if (toTip.dot(toTip) * toTarget.dot(toTarget) < EPSILON) continue;
      place.between(pivot, points[joint + 1]!).rotate(turn.arc(toTip, toTarget));
      chain.moveForwards(joint + 1, place.add(pivot));
      chain.constrain(joint, "tail");
    }
  }
}
