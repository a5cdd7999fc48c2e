import { lerp, TAU } from "../../../math/scalar.ts";
import { add, cross, normalize, scale, type Vector } from "../../../math/vector.ts";
import type { Emitter } from "./emitter.ts";
import type { Random } from "./random.ts";

/** Where a particle is born, in the emitter's space. */
export function pickPosition(emitter: Emitter, random: Random): Vector {
  return pickInShape(emitter, random).map((value, axis) =>
    emitter.isFlat && axis === 2
      ? 0
      : value * emitter.shapeScale[axis]! + emitter.shapeOffset[axis]!,
  );
}

/** The unit vector along which a particle sets off. */
export function pickDirection(
  { direction, spread, flatness, isFlat }: Emitter,
  random: Random,
): Vector {
  const sideways = (random() * 2 - 1) * spread;
  if (isFlat) {
    const heading = Math.atan2(direction[1]!, direction[0]!) + sideways;
    return [Math.cos(heading), Math.sin(heading), 0];
  }
  const upward = (random() * 2 - 1) * spread * (1 - flatness);
  const [side, up, forward] = axesAround(direction);
  const level = add(scale(forward, Math.cos(sideways)), scale(side, Math.sin(sideways)));
  return add(scale(level, Math.cos(upward)), scale(up, Math.sin(upward)));
}

function pickInShape({ shape, isFlat }: Emitter, random: Random): Vector {
  switch (shape.kind) {
    case "ball":
    case "shell": {
      const angle = random() * TAU;
      const z = isFlat ? 0 : random() * 2 - 1;
      const across = Math.sqrt(1 - z * z);
      const depth = shape.kind === "ball" ? random() : 1;
      return scale([across * Math.cos(angle), across * Math.sin(angle), z], shape.radius * depth);
    }
    case "box":
      return shape.extents.map((extent) => (random() * 2 - 1) * extent);
    case "points": {
      const first = 3 * Math.floor((random() * shape.points.length) / 3);
      return [0, 1, 2].map((axis) => shape.points[first + axis] ?? 0);
    }
    case "ring": {
      const [side, up, axis] = axesAround(shape.axis);
      const angle = random() * TAU;
      const radius = Math.sqrt(lerp(shape.innerRadius ** 2, shape.radius ** 2, random()));
      const onRing = add(
        scale(side, radius * Math.cos(angle)),
        scale(up, radius * Math.sin(angle)),
      );
      return add(onRing, scale(axis, (random() - 0.5) * shape.height));
    }
  }
}

/** Three unit vectors at right angles, of which the last is along `direction`. */
function axesAround(direction: Vector): [side: Vector, up: Vector, forward: Vector] {
  const forward = direction.some(Boolean) ? normalize(direction) : [0, 0, 1];
  const level = cross([0, 1, 0], forward);
  const side = level.some(Boolean) ? normalize(level) : [0, 0, 1];
  return [side, cross(forward, side), forward];
}
