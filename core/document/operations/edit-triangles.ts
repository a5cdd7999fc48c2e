// The triangles of a 2D blend space.
import type * as Y from "yjs";
import { inAscendingOrder, triangulate } from "../../tree/space/triangulate.ts";
import { InputError } from "../../variant/input-error.ts";
import { asComponents, asFloats } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { joinGraph } from "../graph-parts.ts";
import { changeGraph, findGraph, findMember, replaceProperties } from "./change-graph.ts";

type Settings = ReadonlyMap<string, Variant>;

/** Triangles set by hand start as the automatic ones. */
export function setTriangulation(doc: Y.Doc, graphId: string, mode: "automatic" | "manual"): void {
  const graph = findGraph(doc, graphId, "blendSpace");
  const properties = joinGraph(graph.layout, graph);
  properties.delete("auto_triangles");
  properties.delete("triangles");
  const points = graph.members.map(
    (member) => asComponents(member.properties.get("pos"), "Vector2") ?? [0, 0],
  );
  // Godot ignores triangles that it reads before `auto_triangles`, or before their points.
  const manual = withTriangles(
    new Map([["auto_triangles", false], ...properties]),
    triangulate(points),
  );
  replaceProperties(doc, graphId, mode === "manual" ? manual : properties);
}

/** Joins three points with a triangle, or takes away the one that joins them. */
export function toggleTriangle(doc: Y.Doc, graphId: string, points: readonly string[]): void {
  const graph = findGraph(doc, graphId, "blendSpace");
  if (graph.settings.get("auto_triangles") !== false) {
    throw new InputError("turn automatic triangles off before you change them");
  }
  if (new Set(points).size !== 3) throw new InputError("a triangle needs three points");
  const triangle = inAscendingOrder(points.map((name) => Number(findMember(graph, name).name)));
  const all = trianglesIn(graph.settings);
  const others = all.filter((other) => inAscendingOrder(other).join() !== triangle.join());
  const triangles = others.length < all.length ? others : [...all, triangle];
  changeGraph(doc, graph, { settings: withTriangles(graph.settings, triangles) });
}

/** Drops the triangles that have lost a corner. */
export function renumberTriangles(
  settings: Settings,
  renumber: (point: string) => string | undefined,
): Settings {
  const triangles = trianglesIn(settings)
    .map((corners) => corners.map((corner) => Number(renumber(String(corner)))))
    .filter((corners) => corners.every(Number.isInteger));
  return withTriangles(settings, triangles);
}

function trianglesIn(settings: Settings): number[][] {
  const corners = [...(asFloats(settings.get("triangles")) ?? [])];
  return Array.from({ length: Math.floor(corners.length / 3) }, (_, index) =>
    corners.slice(3 * index, 3 * index + 3),
  );
}

function withTriangles(settings: Settings, triangles: readonly (readonly number[])[]): Settings {
  const changed = new Map(settings);
  const numbers = Int32Array.from(triangles.flat());
  if (numbers.length > 0) changed.set("triangles", { type: "PackedInt32Array", numbers });
  else changed.delete("triangles");
  return changed;
}
