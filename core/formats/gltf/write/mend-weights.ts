import type { GLTF } from "@gltf-transform/core";

const FLOAT = 5126;
const VERTEX_SIZE = 16;
/** What rounding to float32 can explain. */
const TOLERANCE = 2e-7;

/**
 * Copies of a model's buffers in which each vertex's skin weights add up to 1. Old exporters round
 * them, and every player makes up for it, but a validator refuses the file. Their accessors lose
 * their optional bounds, which would no longer hold.
 */
export function withUnitWeights(json: GLTF.IGLTF, buffers: readonly Uint8Array[]): Uint8Array[] {
  const copies = buffers.map((bytes) => new Uint8Array(bytes));
  const primitives = (json.meshes ?? []).flatMap((mesh) => mesh.primitives);
  const wholeSets = primitives.flatMap(({ attributes }) =>
    "WEIGHTS_1" in attributes ? [] : (attributes.WEIGHTS_0 ?? []),
  );
  for (const index of new Set(wholeSets)) {
    const accessor = json.accessors![index]!;
    const { bufferView = -1, byteOffset = 0, componentType, count, type } = accessor;
    const view = json.bufferViews?.[bufferView];
    if (!view || componentType !== FLOAT || type !== "VEC4") continue;
    Object.assign(accessor, { min: undefined, max: undefined });
    const data = new DataView(copies[view.buffer]!.buffer, (view.byteOffset ?? 0) + byteOffset);
    for (let vertex = 0; vertex < count; vertex++)
      mendVertex(data, vertex * (view.byteStride ?? VERTEX_SIZE));
  }
  return copies;
}

function mendVertex(data: DataView, start: number): void {
  const places = [start, start + 4, start + 8, start + 12];
  const total = places.reduce((sum, at) => sum + data.getFloat32(at, true), 0);
  if (!(total > 0) || Math.abs(total - 1) <= TOLERANCE) return;
  for (const at of places) data.setFloat32(at, data.getFloat32(at, true) / total, true);
}
