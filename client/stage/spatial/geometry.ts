import { BufferAttribute, BufferGeometry } from "three";
import type { Geometry, VertexGeometry } from "../../../core/preview/frame/spatial-items.ts";
import { createPrimitive } from "./primitives.ts";

/** Equal for geometries that draw alike. */
export function keyOf(geometry: Geometry): object | string {
  return geometry.kind === "vertices" ? geometry : JSON.stringify(geometry);
}

export function createGeometry(geometry: Geometry): BufferGeometry {
  return geometry.kind === "vertices" ? fromVertices(geometry) : createPrimitive(geometry);
}

function fromVertices(source: VertexGeometry): BufferGeometry {
  const geometry = new BufferGeometry();
  const attributes = [
    ["position", source.positions, 3],
    ["normal", source.normals, 3],
    ["uv", source.uvs, 2],
    ["color", source.colors, 4],
  ] as const;
  for (const [name, numbers, size] of attributes) {
    if (numbers) geometry.setAttribute(name, new BufferAttribute(numbers, size));
  }
  geometry.setIndex(new BufferAttribute(source.indices, 1));
  return geometry;
}
