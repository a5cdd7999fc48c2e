import { Vec3 } from "../../../math/mutable/vec3.ts";
import type { Chain } from "./chain.ts";

const place = new Vec3();

/** Drags a chain by its tip to the target, then by its first point back to the root. */
export function sweepFabrik(chain: Chain, target: Vec3): void {
  const { segments, points } = chain;
  chain.moveBackwards(segments.length, target);
  for (let joint = segments.length - 1; joint >= 0; joint--) {
    const leader = points[joint + 1]!;
    place.between(leader, points[joint]!).normalize().scale(segments[joint]!.length);
    chain.moveBackwards(joint, place.add(leader));
    chain.constrain(joint, "head");
  }
  chain.moveForwards(0, chain.root);
  for (let joint = 0; joint < segments.length; joint++) {
    const leader = points[joint]!;
    place
      .between(leader, points[joint + 1]!)
      .normalize()
      .scale(segments[joint]!.length);
    chain.moveForwards(joint + 1, place.add(leader));
    chain.constrain(joint, "tail");
  }
}
