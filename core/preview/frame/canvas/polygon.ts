import earcut from "earcut";
import { apply2D, invert2D, multiply2D, type Transform2D } from "../../../math/transform-2d.ts";
import { CanvasItem } from "../../../scene/nodes/canvas-item.ts";
import { asFloats, asItems, asText } from "../../../variant/read.ts";
import type { TrianglesShape } from "../canvas-items.ts";
import { WHITE } from "../properties.ts";
import { readTexture } from "../resources/texture.ts";
import type { Subject } from "../subject.ts";
import { isBone, skeletonRestOf } from "./skeleton.ts";

interface Influence {
  /** From a vertex at rest to the posed vertex, both in the polygon's space. */
  readonly transform: Transform2D;
  readonly weights: Float32Array;
}

const MAX_INFLUENCES = 4;

export function readPolygon(polygon: Subject<CanvasItem>): TrianglesShape | undefined {
  const offset = polygon.vector("offset", [0, 0]);
  const vertices = Array.from(polygon.floats("polygon"), (value, i) => value + offset[i % 2]!);
  const count = vertices.length >> 1;
  const outline = vertices.slice(
    0,
    2 * (count - polygon.integer("internal_vertex_count", 0, 0, count)),
  );
  if (count < 3) return undefined;
  const isInverted = polygon.isOn("invert_enabled");
  const border = isInverted ? borderAround(outline, polygon.number("invert_border", 100)) : [];
  const points = isInverted ? [...border, ...outline] : vertices;
  const ownUvs = polygon.floats("uv");
  const colors = polygon.floats("vertex_colors");
  return {
    kind: "triangles",
    points: isInverted ? points : deform(points, influencesOn(polygon, count)),
    indices: isInverted
      ? earcut(points, [border.length / 2])
      : triangulate(polygon, points, outline),
    colors: colors.length === points.length * 2 ? [...colors] : polygon.vector("color", WHITE),
    texture: readTexture(polygon.resource("texture"), polygon.warn),
    uvs: placeTexture(polygon, ownUvs.length === points.length ? [...ownUvs] : points),
    uvUnit: "pixel",
  };
}

function triangulate(
  polygon: Subject,
  points: readonly number[],
  outline: readonly number[],
): number[] {
  const faces = asItems(polygon.object.get("polygons")) ?? [];
  if (faces.length === 0) return earcut(outline);
  return faces.flatMap((face) => {
    const corners = [...(asFloats(face) ?? [])];
    if (!corners.every((corner) => Number.isInteger(corner) && points[corner * 2] !== undefined)) {
      polygon.warn("one of its polygons uses a vertex that it does not have");
      return [];
    }
    const ring = corners.flatMap((corner) => points.slice(corner * 2, corner * 2 + 2));
    return earcut(ring).map((index) => corners[index]!);
  });
}

function borderAround(points: readonly number[], margin: number): number[] {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const sorted = points.filter((_, i) => i % 2 === axis).sort((a, b) => a - b);
    return [sorted[0]! - margin, sorted.at(-1)! + margin];
  }) as [[number, number], [number, number]];
  return [left, top, right, top, right, bottom, left, bottom];
}

function placeTexture(polygon: Subject, uvs: readonly number[]): number[] {
  const angle = polygon.number("texture_rotation", 0);
  const offset = polygon.vector("texture_offset", [0, 0]);
  const scale = polygon.vector("texture_scale", [1, 1]);
  const turned = [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), ...offset];
  return uvs.map((_, i) => {
    const [axis, x] = [i % 2, i - (i % 2)];
    return (
      (turned[axis]! * uvs[x]! + turned[axis + 2]! * uvs[x + 1]! + offset[axis]!) * scale[axis]!
    );
  });
}

function influencesOn(polygon: Subject<CanvasItem>, vertexCount: number): Influence[] {
  const path = polygon.text("skeleton");
  // The list alternates between a bone's path and its weights.
  const bones = asItems(polygon.object.get("bones")) ?? [];
  if (!path || bones.length === 0) return [];
  const skeleton = polygon.node.findNode(path);
  if (!(skeleton instanceof CanvasItem)) {
    polygon.warn(`its skeleton, ${path}, is missing; it is drawn at rest`);
    return [];
  }
  const global = polygon.node.globalTransform;
  const toSkeleton = multiply2D(invert2D(skeleton.globalTransform), global);
  return bones.flatMap((entry, i) => {
    const bone = i % 2 === 0 ? skeleton.findNode(asText(entry) ?? "") : undefined;
    const weights = asFloats(bones[i + 1]);
    if (!isBone(bone) || weights?.length !== vertexCount) return [];
    const toBone = multiply2D(invert2D(skeletonRestOf(bone)), toSkeleton);
    return {
      transform: multiply2D(invert2D(global), multiply2D(bone.globalTransform, toBone)),
      weights,
    };
  });
}

function deform(points: readonly number[], influences: readonly Influence[]): number[] {
  const posed = [...points];
  for (let vertex = 0; vertex < points.length / 2; vertex++) {
    const strongest = influences
      .filter(({ weights }) => weights[vertex]! > 0)
      .sort((a, b) => b.weights[vertex]! - a.weights[vertex]!)
      .slice(0, MAX_INFLUENCES);
    const total = strongest.reduce((sum, { weights }) => sum + weights[vertex]!, 0);
    const rest = points.slice(vertex * 2, vertex * 2 + 2);
    for (const { transform, weights } of strongest) {
      for (const [axis, value] of apply2D(transform, rest).entries()) {
        posed[vertex * 2 + axis]! += ((value - rest[axis]!) * weights[vertex]!) / total;
      }
    }
  }
  return posed;
}
