// The points of a Line2D, which trails and slashes add and take away.
import type { Arguments } from "../../scene/method-table.ts";
import type { SceneObject } from "../../scene/scene-object.ts";
import { asItems } from "../../variant/read.ts";
import { array, math, type Variant } from "../../variant/variant.ts";
import { indexAt, type WorldMethods } from "./world-method.ts";

export const LINE_METHODS: WorldMethods = {
  get_point_count: (line) => BigInt(pointsOf(line).length),
  get_point_position: (line, args) => pointsOf(line)[pointIndexAt(line, args)],
  set_point_position: (line, args) =>
    redraw(line, pointsOf(line).with(pointIndexAt(line, args), positionAt(args, 1))),
  add_point(line, args) {
    const points = pointsOf(line);
    const index = args.number(1, -1);
    redraw(line, points.toSpliced(index < 0 ? points.length : index, 0, positionAt(args, 0)));
  },
  remove_point: (line, args) => redraw(line, pointsOf(line).toSpliced(pointIndexAt(line, args), 1)),
  clear_points: (line) => redraw(line, []),
};

function pointsOf(line: SceneObject): readonly Variant[] {
  return asItems(line.get("points")) ?? [];
}

function redraw(line: SceneObject, points: readonly Variant[]): void {
  line.store("points", array(points));
}

function pointIndexAt(line: SceneObject, args: Arguments): number {
  return indexAt(args, 0, pointsOf(line).length);
}

function positionAt(args: Arguments, index: number): Variant {
  return math("Vector2", args.components(index, "Vector2"));
}
