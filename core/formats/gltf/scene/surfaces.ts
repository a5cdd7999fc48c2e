import { type Accessor, type GLTF, Primitive } from "@gltf-transform/core";
import { InputError } from "../../../variant/input-error.ts";
import { packNumbers } from "../../../variant/packed.ts";
import { array, type DictionaryValue, type PackedNumbers } from "../../../variant/variant.ts";
import { definedEntries, type Properties } from "../../section.ts";
import type { Conversion } from "../conversion.ts";
import { addMaterial } from "./materials.ts";

/** Godot's `PrimitiveType` for each glTF mode. Loops and fans are given new indices to fit. */
const PRIMITIVE_TYPES = [0n, 1n, 2n, 2n, 3n, 4n, 3n];

/**
 * One entry of an ArrayMesh's `_surfaces`. Where Godot would pack `vertex_data` for the GPU, this
 * has plain arrays in glTF's conventions: `vertices`, `normals`, `uvs`, linear `colors`, four
 * `bones` and `weights` a vertex, counter-clockwise `indices`, and `blend_shapes` as differences.
 */
export function readSurface(
  primitive: Primitive,
  shapeCount: number,
  mesh: string,
  conversion: Conversion,
): DictionaryValue {
  const vertexCount = primitive.getAttribute("POSITION")!.getCount();
  const read = (
    owner: Pick<Primitive, "getAttribute">,
    semantic: string,
    type: GLTF.AccessorType,
  ): Float32Array | undefined => {
    const accessor = owner.getAttribute(semantic);
    if (!accessor) return undefined;
    const what = `the ${semantic} values of ${mesh}`;
    if (accessor.getCount() !== vertexCount) {
      throw new InputError(`${what} number ${accessor.getCount()}, for ${vertexCount} vertices`);
    }
    // Exporters do write NaN normals for faces with no area, and those harm nothing.
    if (semantic === "POSITION") return conversion.readFinite(accessor, type, what);
    return conversion.readNumbers(accessor, type, what);
  };

  const targets = primitive.listTargets();
  if (targets.length !== shapeCount) {
    throw new InputError(`the primitives of ${mesh} differ in their number of morph targets`);
  }
  const vertices = read(primitive, "POSITION", "VEC3")!;
  const shapes = targets.map((target) => {
    const offsets = read(target, "POSITION", "VEC3");
    if (!offsets) conversion.numbers.spend(vertices.length);
    return record({
      vertices: packed("PackedVector3Array", offsets ?? new Float32Array(vertices.length)),
      normals: packed("PackedVector3Array", read(target, "NORMAL", "VEC3")),
    });
  });
  const isOpaque = primitive.getAttribute("COLOR_0")?.getType() === "VEC3";
  const colors = read(primitive, "COLOR_0", isOpaque ? "VEC3" : "VEC4");
  const bones = read(primitive, "JOINTS_0", "VEC4");
  const weights = read(primitive, "WEIGHTS_0", "VEC4");
  const indices = readIndices(primitive, vertexCount, mesh, conversion);
  return record({
    primitive: PRIMITIVE_TYPES[primitive.getMode()],
    material: addMaterial(primitive, conversion),
    vertices: packed("PackedVector3Array", vertices),
    normals: packed("PackedVector3Array", read(primitive, "NORMAL", "VEC3")),
    uvs: packed("PackedVector2Array", read(primitive, "TEXCOORD_0", "VEC2")),
    colors: packed("PackedColorArray", colors && isOpaque ? withAlpha(colors) : colors),
    bones: bones && weights && packNumbers("PackedInt32Array", bones),
    weights: bones && packed("PackedFloat32Array", weights),
    indices: indices && packNumbers("PackedInt32Array", indices),
    blend_shapes: array(shapes),
  });
}

function record(fields: Properties): DictionaryValue {
  return { type: "Dictionary", entries: definedEntries(fields) };
}

/** Shares the numbers, which `packNumbers` would copy. */
function packed(type: PackedNumbers["type"], numbers?: Float32Array): PackedNumbers | undefined {
  return numbers && { type, numbers };
}

function withAlpha(colors: Float32Array): Float32Array {
  const result = new Float32Array((colors.length / 3) * 4).fill(1);
  for (let i = 0; i < colors.length; i++) result[i + Math.floor(i / 3)] = colors[i]!;
  return result;
}

function readIndices(
  primitive: Primitive,
  vertexCount: number,
  mesh: string,
  conversion: Conversion,
): ArrayLike<number> | undefined {
  const accessor = primitive.getIndices();
  const indices = accessor ? checkedIndices(accessor, vertexCount, mesh, conversion) : undefined;
  const count = indices?.length ?? vertexCount;
  const vertexAt = (place: number): number => indices?.[place] ?? place;
  const mode = primitive.getMode();
  if (mode === Primitive.Mode.LINE_LOOP && count > 0) {
    return new Int32Array(count + 1).map((_, place) => vertexAt(place % count));
  }
  if (mode !== Primitive.Mode.TRIANGLE_FAN) return indices;
  return new Int32Array(Math.max(0, count - 2) * 3).map((_, place) => {
    const corner = place % 3;
    return vertexAt(corner === 0 ? 0 : Math.floor(place / 3) + corner);
  });
}

function checkedIndices(
  accessor: Accessor,
  vertexCount: number,
  mesh: string,
  conversion: Conversion,
): ArrayLike<number> {
  // Not through floats, which would round the indices of a very large mesh.
  const indices = accessor.getArray()!;
  conversion.numbers.spend(indices.length);
  for (const index of indices) {
    if (index >= 0 && index < vertexCount) continue;
    throw new InputError(`${mesh} uses vertex ${index}, but has ${vertexCount} vertices`);
  }
  return indices;
}
