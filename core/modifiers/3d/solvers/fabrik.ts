import { Vec3 } from "../../../math/mutable/vec3.ts";
import type { Chain } from "./chain.ts";

const place = new Vec3();

/** Drags a chain by its tip to the target, then by its first point back to the root. */
export function sweepFabrik(chain: Chain, target: Vec3): void {
  const { segments, points } = chain;
  const first = segments.findIndex(hasLength);
  const last = segments.findLastIndex(hasLength);
  if (first < 0) return;
  chain.moveBackwards(last + 1, target);
  for (let joint = last; joint >= first; joint--) {
    const { length } = segments[joint]!;
    if (length === 0) continue;
    const leader = points[joint + 1]!;
    place.between(leader, points[joint]!).normalize().scale(length);
    chain.moveBackwards(joint, place.add(leader));
    chain.constrain(joint, "head");
  }
  chain.moveForwards(first, chain.root);
  for (let joint = first; joint <= last; joint++) {
    const { length } = segments[joint]!;
    if (length === 0) continue;
    const leader = points[joint]!;
    place
      .between(leader, points[joint + 1]!)
      .normalize()
      .scale(length);
    chain.moveForwards(joint + 1, place.add(leader));
    chain.constrain(joint, "tail");
  }
}

function hasLength({ length }: { readonly length: number }): boolean {
  return length > 0;
}
