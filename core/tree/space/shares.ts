// Which points of a blend space play at a position, and how much. Godot works in float32 here, and
// that decides ties.
import { clamp } from "../../math/scalar.ts";
import type { Vector } from "../../math/vector.ts";

/** The weight of each chosen point, by its index. A chosen point plays even with no weight. */
export type Shares = ReadonlyMap<number, number>;

/** Indices of points, ascending. */
export type Triangle = readonly [number, number, number];

const f32 = Math.fround;

/** The lowest index wins a tie; -1 when there are no points. */
export function nearestPoint(points: readonly Vector[], position: Vector): number {
  const distances = points.map((point) => distanceSquared(point, position));
  return distances.indexOf(Math.min(...distances));
}

export function sharesOnLine(points: readonly Vector[], [x = 0]: Vector): Shares {
  let [below, above] = [-1, -1];
  const at = (index: number): number => points[index]![0]!;
  for (const index of points.keys()) {
    if (at(index) <= x) below = below < 0 || at(index) > at(below) ? index : below;
    else above = above < 0 || at(index) < at(above) ? index : above;
  }
  if (below < 0 || above < 0)
    return new Map(points.length > 0 ? [[Math.max(below, above), 1]] : []);
  const part = f32(f32(x - at(below)) / f32(at(above) - at(below)));
  return new Map([
    [below, f32(1 - part)],
    [above, part],
  ]);
}

export function sharesInPlane(
  points: readonly Vector[],
  triangles: readonly Triangle[],
  position: Vector,
): Shares {
  let best = { distance: Number.POSITIVE_INFINITY, shares: new Map<number, number>() };
  for (const triangle of triangles) {
    const corners = triangle.map((index) => points[index]!);
    const inside = sharesWithin(corners, position);
    if (inside) return new Map(triangle.map((index, corner) => [index, inside[corner]!]));
    for (const corner of triangle.keys()) {
      const next = (corner + 1) % 3;
      const { part, distance } = nearestOnEdge(corners[corner]!, corners[next]!, position);
      if (distance >= best.distance) continue;
      const shares = new Map(triangle.map((index) => [index, 0]));
      shares.set(triangle[corner]!, f32(1 - part)).set(triangle[next]!, part);
      best = { distance, shares };
    }
  }
  return best.shares;
}

/** Barycentric weights, if the triangle holds the position. */
function sharesWithin(corners: readonly Vector[], [x = 0, y = 0]: Vector): number[] | undefined {
  const spokes = corners.map(([cornerX = 0, cornerY = 0]) => [f32(cornerX - x), f32(cornerY - y)]);
  const areas = spokes.map((_, corner) => {
    const [[ax = 0, ay = 0], [bx = 0, by = 0]] = [
      spokes[(corner + 1) % 3]!,
      spokes[(corner + 2) % 3]!,
    ];
    return f32(f32(ax * by) - f32(ay * bx));
  });
  if (areas.some((area) => area > 0 !== areas[0]! > 0)) return undefined;
  const total = areas[0]! + areas[1]! + areas[2]!;
  return total === 0 ? [1, 0, 0] : areas.map((area) => f32(Math.abs(area / total)));
}

function nearestOnEdge(
  from: Vector,
  to: Vector,
  position: Vector,
): { part: number; distance: number } {
  const edge = to.map((end, axis) => f32(end - from[axis]!));
  const along = edge.reduce((sum, step, axis) => sum + step * (position[axis]! - from[axis]!), 0);
  const part = f32(clamp(along / distanceSquared(from, to), 0, 1)) || 0;
  const nearest = part === 1 ? to : from.map((start, axis) => f32(start + f32(edge[axis]! * part)));
  return { part, distance: f32(Math.sqrt(distanceSquared(nearest, position))) };
}

function distanceSquared(a: Vector, b: Vector): number {
  return a.reduce((sum, part, axis) => f32(sum + f32(f32(part - b[axis]!) ** 2)), 0);
}
