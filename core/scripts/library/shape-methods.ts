// Rect2, AABB and Plane. A box is its position followed by its size, in two or three dimensions.
import { add, dot, length, scale, subtract, type Vector } from "../../math/vector.ts";
import { math } from "../../variant/variant.ts";
import { float, vector } from "./arguments.ts";
import type { MathMethods } from "./math-methods.ts";
import { paired } from "./vector-methods.ts";

const low = (box: Vector): Vector => box.slice(0, box.length / 2);
const size = (box: Vector): Vector => box.slice(box.length / 2);
const high = (box: Vector): Vector => add(low(box), size(box));
const between = (from: Vector, to: Vector): Vector => [...from, ...subtract(to, from)];
const least = (a: Vector, b: Vector): Vector => a.map((value, i) => Math.min(value, b[i]!));
const most = (a: Vector, b: Vector): Vector => a.map((value, i) => Math.max(value, b[i]!));
const isBelow = (a: Vector, b: Vector): boolean => a.every((value, i) => value < b[i]!);
const isAtMost = (a: Vector, b: Vector): boolean => a.every((value, i) => value <= b[i]!);
const measure = (box: Vector): number => size(box).reduce((product, side) => product * side);
const isSolid = (box: Vector): boolean => size(box).every((side) => side > 0);

function overlap(a: Vector, b: Vector): Vector {
  return between(most(low(a), low(b)), least(high(a), high(b)));
}

export const BOX_METHODS: MathMethods = {
  abs: (box) => between(least(low(box), high(box)), most(low(box), high(box))),
  get_center: (box) =>
    math(box.length === 4 ? "Vector2" : "Vector3", add(low(box), scale(size(box), 0.5))),
  get_area: measure,
  get_volume: measure,
  has_area: isSolid,
  has_volume: isSolid,
  get_longest_axis_size: (box) => Math.max(...size(box)),
  has_point(box, where) {
    const point = vector(where, box.length / 2);
    return isAtMost(low(box), point) && (box.length === 4 ? isBelow : isAtMost)(point, high(box));
  },
  encloses: paired((a, b) => isAtMost(low(a), low(b)) && isAtMost(high(b), high(a))),
  intersects: paired((a, b) => isSolid(overlap(a, b))),
  intersection: paired((a, b) => (isSolid(overlap(a, b)) ? overlap(a, b) : scale(a, 0))),
  merge: paired((a, b) => between(least(low(a), low(b)), most(high(a), high(b)))),
  expand(box, where) {
    const point = vector(where, box.length / 2);
    return between(least(low(box), point), most(high(box), point));
  },
  grow(box, by) {
    const margin = low(box).map(() => float(by));
    return between(subtract(low(box), margin), add(high(box), margin));
  },
  grow_individual: (box, left, top, right, bottom) =>
    between(
      subtract(low(box), [float(left), float(top)]),
      add(high(box), [float(right), float(bottom)]),
    ),
};

const normalOf = (plane: Vector): Vector => plane.slice(0, 3);
const heightOver = (plane: Vector, point: Vector): number =>
  dot(normalOf(plane), point) - plane[3]!;

export const PLANE_METHODS: MathMethods = {
  normalized: (plane) => scale(plane, 1 / (length(normalOf(plane)) || Number.POSITIVE_INFINITY)),
  get_center: (plane) => math("Vector3", scale(normalOf(plane), plane[3]!)),
  distance_to: (plane, point) => heightOver(plane, vector(point, 3)),
  is_point_over: (plane, point) => heightOver(plane, vector(point, 3)) > 0,
  project(plane, where) {
    const point = vector(where, 3);
    return math("Vector3", subtract(point, scale(normalOf(plane), heightOver(plane, point))));
  },
  intersects_ray(plane, from, direction) {
    const [start, way] = [vector(from, 3), vector(direction, 3)];
    const distance = -heightOver(plane, start) / dot(normalOf(plane), way);
    const isAhead = Number.isFinite(distance) && distance >= 0;
    return isAhead ? math("Vector3", add(start, scale(way, distance))) : null;
  },
};
