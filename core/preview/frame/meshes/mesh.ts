import { InputError } from "../../../variant/input-error.ts";
import { asFinite, asItems, field } from "../../../variant/read.ts";
import { isCompound, type Variant } from "../../../variant/variant.ts";
import { Properties, type Warn } from "../properties.ts";
import { PLACEHOLDER_MATERIAL, readMaterial } from "../resources/material.ts";
import type { Material, Surface, VertexGeometry } from "../spatial-items.ts";
import { buildGeometry } from "./build-geometry.ts";
import { decodeGodot3Surface, listGodot3Surfaces } from "./godot-3-surface.ts";
import { readPrimitive } from "./primitive.ts";
import { readPlainSurface } from "./surface-arrays.ts";
import { type BlendShapeMode, unpackSurface } from "./unpack-surface.ts";

export const PLACEHOLDER_SURFACE: Surface = {
  geometry: { kind: "box", size: [0.25, 0.25, 0.25] },
  material: PLACEHOLDER_MATERIAL,
};

const TRIANGLES = 3;
/** Of a model, of Godot 4, and of Godot 3's two forms. */
const VERTEX_FIELDS = ["vertices", "vertex_data", "array_data", "arrays"];
const OTHER_SIDE = { front: "back", back: "front", both: "both" } as const;

// By the array of vertices, which every running copy of a scene shares with its file.
const decoded = new WeakMap<object, VertexGeometry | InputError>();

/** The surfaces of a mesh, with the materials that `node` puts over the mesh's own. */
export function readSurfaces(mesh: Properties, node: Properties, warn: Warn): Surface[] {
  const materialOf = (index: number, own: Properties | undefined): Material =>
    readMaterial(
      node.resource("material_override") ??
        node.resource(`surface_material_override/${index}`) ??
        own,
      warn,
    );
  const primitive = readPrimitive(mesh);
  if (primitive) {
    const material = materialOf(0, mesh.resource("material"));
    const sides = mesh.isOn("flip_faces") ? OTHER_SIDE[material.sides] : material.sides;
    return [{ geometry: primitive, material: { ...material, sides } }];
  }
  const surfaces = asItems(mesh.object.get("_surfaces")) ?? listGodot3Surfaces(mesh);
  if (surfaces.length === 0 && (mesh.className !== "ArrayMesh" || mesh.isUnread)) {
    warn(`its ${mesh.label} cannot be drawn; a placeholder stands in`);
    return [PLACEHOLDER_SURFACE];
  }
  const mode = mesh.choice("blend_shape_mode", ["normalized", "relative"] as const, 1);
  return surfaces.map((surface, index) => {
    const geometry = decodeOnce(surface, mode);
    if (geometry instanceof InputError) {
      warn(`surface ${index} of its mesh is damaged: ${geometry.message}; a placeholder stands in`);
      return PLACEHOLDER_SURFACE;
    }
    return { geometry, material: materialOf(index, Properties.of(field(surface, "material"))) };
  });
}

function decodeOnce(surface: Variant, mode: BlendShapeMode): VertexGeometry | InputError {
  const key = VERTEX_FIELDS.map((name) => field(surface, name)).find(isCompound);
  if (!key) return new InputError("it has no vertices");
  if (!decoded.has(key)) {
    try {
      decoded.set(key, decode(surface, mode));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      decoded.set(key, error);
    }
  }
  return decoded.get(key)!;
}

function decode(surface: Variant, mode: BlendShapeMode): VertexGeometry {
  const type = asFinite(field(surface, "primitive")) ?? TRIANGLES;
  if (field(surface, "vertices")) return buildGeometry(readPlainSurface(surface), type);
  if (field(surface, "vertex_data")) return buildGeometry(unpackSurface(surface, mode), type);
  return decodeGodot3Surface(surface);
}
