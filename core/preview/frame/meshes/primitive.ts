import type { Properties } from "../properties.ts";
import type { Primitive } from "../spatial-items.ts";

// Godot's default sphere has 4,000 triangles. A preview cannot tell it from one with 1,300.
const MAX_SEGMENTS = 36;
const MAX_RINGS = 17;
const AXES = ["x", "y", "z"] as const;
const UNIT = [1, 1, 1];

/** Reads a primitive mesh, or the CSG node of the same shape. Undefined for any other class. */
export function readPrimitive(mesh: Properties): Primitive | undefined {
  const radius = mesh.number("radius", 0.5);
  const segments = (name: string, fallback: number): number =>
    mesh.integer(name, fallback, 3, MAX_SEGMENTS);
  const round = (
    height: number,
    rings: number,
  ): { height: number; segments: number; rings: number } => ({
    height: mesh.number("height", height),
    segments: segments("radial_segments", 64),
    rings: mesh.integer("rings", rings, 1, MAX_RINGS),
  });
  const radii = {
    innerRadius: mesh.number("inner_radius", 0.5),
    outerRadius: mesh.number("outer_radius", 1),
  };
  switch (mesh.className) {
    case "BoxMesh":
    case "CSGBox3D":
      return { kind: "box", size: mesh.vector("size", UNIT) };
    case "PrismMesh":
      return {
        kind: "prism",
        size: mesh.vector("size", UNIT),
        apex: mesh.number("left_to_right", 0.5),
      };
    case "PlaneMesh":
      return readPlane(mesh, 2, "y");
    case "QuadMesh":
      return readPlane(mesh, 1, "z");
    case "SphereMesh":
      return {
        kind: mesh.isOn("is_hemisphere") ? "hemisphere" : "sphere",
        radius,
        ...round(1, 32),
      };
    case "CSGSphere3D":
      return {
        kind: "sphere",
        radius,
        ...round(2 * radius, 6),
        segments: segments("radial_segments", 12),
      };
    case "CapsuleMesh":
      return { kind: "capsule", radius, ...round(2, 8) };
    case "CylinderMesh":
      return {
        kind: "cylinder",
        ...round(2, 4),
        topRadius: mesh.number("top_radius", 0.5),
        bottomRadius: mesh.number("bottom_radius", 0.5),
        capTop: !mesh.isOff("cap_top"),
        capBottom: !mesh.isOff("cap_bottom"),
      };
    case "CSGCylinder3D":
      return {
        kind: "cylinder",
        ...round(2, 1),
        segments: segments("sides", 8),
        topRadius: mesh.isOn("cone") ? 0 : radius,
        bottomRadius: radius,
        capTop: true,
        capBottom: true,
      };
    case "TorusMesh": {
      const rings = mesh.integer("ring_segments", 32, 3, MAX_RINGS);
      return { kind: "torus", ...radii, segments: segments("rings", 64), rings };
    }
    case "CSGTorus3D":
      return {
        kind: "torus",
        ...radii,
        segments: segments("sides", 8),
        rings: segments("ring_sides", 6),
      };
    default:
      return undefined;
  }
}

function readPlane(mesh: Properties, side: number, facing: (typeof AXES)[number]): Primitive {
  return {
    kind: "plane",
    size: mesh.vector("size", [side, side]),
    facing: mesh.choice("orientation", AXES, AXES.indexOf(facing)),
    center: mesh.vector("center_offset", [0, 0, 0]),
  };
}
