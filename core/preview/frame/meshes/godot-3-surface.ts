// The surfaces of a Godot 3 ArrayMesh, without their blend shapes. The editor saves one array in
// which each vertex has all its attributes; the Blender exporter saves an array for each attribute.
import { InputError } from "../../../variant/input-error.ts";
import { asFinite, asFloats, asItems, field } from "../../../variant/read.ts";
import type { Variant } from "../../../variant/variant.ts";
import { asBytes, type Properties } from "../properties.ts";
import type { VertexGeometry } from "../spatial-items.ts";
import { buildGeometry } from "./build-geometry.ts";
import { type Encoding, Stream } from "./stream.ts";
import { readIndices, unfoldOctahedra } from "./unpack-surface.ts";

/** In the order of the arrays, and of the bits of `format`. */
const ATTRIBUTES = [
  "positions",
  "normals",
  "tangents",
  "colors",
  "uvs",
  "uvs2",
  "bones",
  "weights",
  "indices",
] as const;
type Attribute = (typeof ATTRIBUTES)[number];
type Arrays = Partial<Record<Attribute, Float32Array>>;
type Packing = readonly [width: number, encoding: Encoding, bytes: number];

const Bit = { firstCompressed: 9, shortBones: 19, octahedral: 21 } as const;
/** Godot 4's number for each primitive type. It has no line loops and no fans. */
const PRIMITIVE_TYPES = [0, 1, 2, undefined, 3, 4];

export function listGodot3Surfaces({ object }: Properties): Variant[] {
  const surfaces: Variant[] = [];
  for (
    let next = object.get("surfaces/0");
    next;
    next = object.get(`surfaces/${surfaces.length}`)
  ) {
    surfaces.push(next);
  }
  return surfaces;
}

/** Throws `InputError` when the surface is damaged. */
export function decodeGodot3Surface(surface: Variant): VertexGeometry {
  const type = PRIMITIVE_TYPES[asFinite(field(surface, "primitive")) ?? -1];
  if (type === undefined) throw new InputError("it is not made of points, lines or triangles");
  const listed = asItems(field(surface, "arrays"));
  const { positions, ...arrays } = listed ? readListed(listed) : unpack(surface);
  if (!positions) throw new InputError("it has no vertices");
  const indices =
    arrays.indices ??
    readIndices(asBytes(field(surface, "array_index_data")), positions.length / 3);
  return buildGeometry({ ...arrays, positions, indices, winding: "clockwise", morphs: [] }, type);
}

function readListed(listed: readonly Variant[]): Arrays {
  return Object.fromEntries(ATTRIBUTES.map((name, index) => [name, asFloats(listed[index])]));
}

function unpack(surface: Variant): Arrays {
  const format = asFinite(field(surface, "format")) ?? 0;
  const count = Math.max(0, Math.trunc(asFinite(field(surface, "vertex_count")) ?? 0));
  const packings = packingsOf(format);
  const stride = packings.reduce((sum, [, [, , bytes]]) => sum + bytes, 0);
  const stream = new Stream("array_data", asBytes(field(surface, "array_data")), count);
  const arrays: Arrays = {};
  let start = 0;
  for (const [name, [width, encoding, bytes]] of packings) {
    const numbers = stream.read({ start, stride }, width, encoding);
    const isFolded = name === "normals" && width === 2;
    arrays[name] = isFolded ? unfoldOctahedra(numbers.map((signed) => (signed + 1) / 2)) : numbers;
    start += bytes;
  }
  return arrays;
}

/** The attributes that a vertex has, in order. */
function packingsOf(format: number): [Attribute, Packing][] {
  const has = (bit: number): boolean => ((format >> bit) & 1) === 1;
  const isPresent = (name: Attribute): boolean => has(ATTRIBUTES.indexOf(name));
  const isCompressed = (name: Attribute): boolean =>
    isPresent(name) && has(Bit.firstCompressed + ATTRIBUTES.indexOf(name));
  const either = (name: Attribute, [width, encoding, bytes]: Packing): Packing =>
    isCompressed(name) ? [width, encoding, bytes] : [width, "float", 4 * width];
  const folded: Packing =
    isCompressed("normals") && isCompressed("tangents")
      ? [2, "signedByteFraction", 2]
      : [2, "signedShortFraction", 4];
  const all: [Attribute, Packing][] = [
    ["positions", either("positions", [3, "half", 8])],
    ["normals", has(Bit.octahedral) ? folded : either("normals", [3, "signedByteFraction", 4])],
    ["tangents", has(Bit.octahedral) ? folded : either("tangents", [4, "signedByteFraction", 4])],
    ["colors", either("colors", [4, "byteFraction", 4])],
    ["uvs", either("uvs", [2, "half", 4])],
    ["uvs2", either("uvs2", [2, "half", 4])],
    ["bones", has(Bit.shortBones) ? [4, "short", 8] : [4, "byte", 4]],
    ["weights", either("weights", [4, "shortFraction", 8])],
  ];
  return all.filter(([name]) => isPresent(name));
}
