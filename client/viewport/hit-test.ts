import { MathUtils, type Vector2 } from "three";

/** Pixels by which the pointer may miss. */
const REACH = 7;

interface Shape {
  readonly line: readonly Vector2[];
  /** A convex polygon. */
  readonly face?: readonly Vector2[];
}

/** The nearest shape within reach of the pointer. Of equals, the first. */
export function nearestShape<T extends Shape>(
  shapes: readonly T[],
  pointer: Vector2,
): T | undefined {
  let nearest: T | undefined;
  let least = REACH;
  for (const shape of shapes) {
    const { line, face = [] } = shape;
    const distance = isInside(face, pointer)
      ? 0
      : Math.min(distanceTo(line, pointer), distanceTo(face, pointer));
    if (distance < least) [nearest, least] = [shape, distance];
  }
  return nearest;
}

function distanceTo(line: readonly Vector2[], point: Vector2): number {
  const distances = line.map((start, index) => {
    const along = (line[index + 1] ?? start).clone().sub(start);
    const offset = point.clone().sub(start);
    const share = MathUtils.clamp(offset.dot(along) / along.lengthSq() || 0, 0, 1);
    return offset.addScaledVector(along, -share).length();
  });
  return Math.min(...distances);
}

function isInside(face: readonly Vector2[], point: Vector2): boolean {
  const sides = face.map((corner, index) =>
    Math.sign(
      face[(index + 1) % face.length]!.clone().sub(corner).cross(point.clone().sub(corner)),
    ),
  );
  return sides.length > 0 && sides.every((side) => side !== 0 && side === sides[0]);
}
