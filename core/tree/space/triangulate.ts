import type { Vector } from "../../math/vector.ts";
import type { Triangle } from "./shares.ts";

type Edge = readonly [number, number];

/** How many times the points' extent the first, enclosing triangle reaches out. */
const REACH = 16;

/**
 * Delaunay triangles by Bowyer and Watson's method. A library's would differ from Godot's in order
 * and where four points share a circle, and both show in the blend.
 */
export function triangulate(points: readonly Vector[]): Triangle[] {
  const count = points.length;
  if (count < 3) return [];
  const all = [...points, ...enclose(points)];
  let triangles: Triangle[] = [[count, count + 1, count + 2]];
  for (const [index, point] of points.entries()) {
    const removed = triangles.filter((triangle) => encircles(all, triangle, point));
    triangles = [
      ...triangles.filter((triangle) => !removed.includes(triangle)),
      ...outlineOf(removed.toReversed()).map((edge): Triangle => [...edge, index]),
    ];
  }
  return triangles.filter((triangle) => Math.max(...triangle) < count).map(inAscendingOrder);
}

export function inAscendingOrder(corners: readonly number[]): Triangle {
  const [a = 0, b = 0, c = 0] = corners.toSorted((one, other) => one - other);
  return [a, b, c];
}

function enclose(points: readonly Vector[]): Vector[] {
  const [xs, ys] = [points.map(([x = 0]) => x), points.map(([, y = 0]) => y)];
  const [x, y] = [middleOf(xs), middleOf(ys)];
  const size = Math.max(spanOf(xs), spanOf(ys));
  return [
    [x - REACH * size, y - size],
    [x, y + REACH * size],
    [x + REACH * size, y - size],
  ];
}

function middleOf(numbers: readonly number[]): number {
  return Math.min(...numbers) + spanOf(numbers) / 2;
}

function spanOf(numbers: readonly number[]): number {
  return Math.max(...numbers) - Math.min(...numbers);
}

/** Whether a point lies strictly inside the circle through a triangle's corners. */
function encircles(points: readonly Vector[], triangle: Triangle, [x = 0, y = 0]: Vector): boolean {
  const spokes = triangle.map((index) => [points[index]![0]! - x, points[index]![1]! - y] as const);
  let [turn, lifted] = [0, 0];
  for (const [corner, [ownX, ownY]] of spokes.entries()) {
    const [[ax, ay], [bx, by]] = [spokes[(corner + 1) % 3]!, spokes[(corner + 2) % 3]!];
    const area = ax * by - ay * bx;
    turn += area;
    lifted += area * (ownX * ownX + ownY * ownY);
  }
  return lifted * turn > 0;
}

/** The edges that only one of the triangles has, each with its lower index first. */
function outlineOf(triangles: readonly Triangle[]): Edge[] {
  const edges = triangles.flatMap((triangle) =>
    triangle.map((from, corner): Edge => {
      const to = triangle[(corner + 1) % 3]!;
      return from < to ? [from, to] : [to, from];
    }),
  );
  const alike = Map.groupBy(edges, String);
  return edges.filter((edge) => alike.get(String(edge))!.length === 1);
}
