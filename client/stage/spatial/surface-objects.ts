// The three.js objects that draw surfaces. Frames give world matrices, so none has a parent's.
import { type BufferGeometry, InstancedMesh, LineSegments, Mesh, Points } from "three";
import type { Geometry } from "../../../core/preview/frame/spatial-items.ts";
import { DeformedMesh } from "./deformed-mesh.ts";

export type SurfaceObject = Mesh | LineSegments | Points;

/** `shared` is `source` at rest, which objects that never deform have in common. */
export function createSurfaceObject(source: Geometry, shared: BufferGeometry): SurfaceObject {
  if (source.kind !== "vertices") return new Mesh(shared);
  if (source.topology === "lines") return new LineSegments(shared);
  if (source.topology === "points") return new Points(shared);
  return source.joints || source.morphs.length > 0 ? new DeformedMesh(source) : new Mesh(shared);
}

export function disposeSurfaceObject(object: SurfaceObject): void {
  object.removeFromParent();
  if (object instanceof DeformedMesh || object instanceof InstancedMesh) object.geometry.dispose();
  if (object instanceof InstancedMesh) object.dispose();
}
