import { InputError } from "../../../variant/input-error.ts";
import { asComponents, asFinite, field } from "../../../variant/read.ts";
import type { Variant } from "../../../variant/variant.ts";
import { asBytes } from "../properties.ts";
import type { Morph } from "../spatial-items.ts";
import { Stream } from "./stream.ts";
import type { SurfaceArrays } from "./surface-arrays.ts";
import { type Column, layoutOf, type VertexLayout } from "./vertex-layout.ts";

/** Whether blend shapes hold whole meshes, or what they add to the base. */
export type BlendShapeMode = "normalized" | "relative";

const MAX_SHORT_INDEXED = 1 << 16;

/** Unpacks a surface as Godot 4 saves it. Throws `InputError` when it is damaged. */
export function unpackSurface(surface: Variant, mode: BlendShapeMode): SurfaceArrays {
  const format = field(surface, "format");
  const count = asFinite(field(surface, "vertex_count")) ?? 0;
  if (typeof format !== "bigint" || !Number.isInteger(count) || count < 1) {
    throw new InputError("it has no format or no vertices");
  }
  const layout = layoutOf(format, count);
  const stream = (name: string): Stream => new Stream(name, asBytes(field(surface, name)), count);
  const attributes = stream("attribute_data");
  const skin = stream("skin_data");
  const base = readVertices(stream("vertex_data"), layout, surface);

  const shapeBytes = asBytes(field(surface, "blend_shapes")) ?? new Uint8Array(0);
  const morphs: Morph[] = [];
  for (let at = 0; at < shapeBytes.length; at += layout.vertexBytes) {
    const shape = readVertices(
      new Stream("blend_shapes", shapeBytes.subarray(at), count),
      layout,
      surface,
    );
    morphs.push(mode === "relative" ? shape : differenceOf(shape, base));
  }
  return {
    ...base,
    uvs: layout.uv && readUvs(attributes, layout.uv, layout, surface),
    colors: layout.color && attributes.read(layout.color, 4, "byteFraction"),
    bones: layout.bones && skin.read(layout.bones, layout.bonesPerVertex, "short"),
    weights: layout.weights && skin.read(layout.weights, layout.bonesPerVertex, "shortFraction"),
    indices: readIndices(asBytes(field(surface, "index_data")), count),
    winding: "clockwise",
    morphs,
  };
}

function readVertices(stream: Stream, layout: VertexLayout, surface: Variant): Morph {
  if (layout.isFlat) {
    const flat = stream.read(layout.position, 2, "float");
    const positions = new Float32Array(flat.length * 1.5);
    return { positions: positions.map((_, i) => (i % 3 === 2 ? 0 : flat[i - Math.floor(i / 3)]!)) };
  }
  const directions =
    layout.normal && unfoldOctahedra(stream.read(layout.normal, 2, "shortFraction"));
  if (!layout.isCompressed)
    return { positions: stream.read(layout.position, 3, "float"), normals: directions };

  const box = asComponents(field(surface, "aabb"), "AABB");
  if (!box) throw new InputError("it is compressed, but has no aabb");
  const fractions = stream.read(layout.position, 3, "shortFraction");
  const angles = stream.read({ ...layout.position, start: 6 }, 1, "shortFraction");
  return {
    positions: fractions.map((fraction, i) => box[i % 3]! + fraction * box[3 + (i % 3)]!),
    normals: directions && normalsFromRotations(directions, angles),
  };
}

function readUvs(
  stream: Stream,
  column: Column,
  layout: VertexLayout,
  surface: Variant,
): Float32Array {
  if (!layout.isCompressed) return stream.read(column, 2, "float");
  const fractions = stream.read(column, 2, "shortFraction");
  // The scale is zero when every UV already lies between 0 and 1.
  const scale = asComponents(field(surface, "uv_scale"), "Vector4");
  if (!scale?.some(Boolean)) return fractions;
  return fractions.map((fraction, i) => (fraction - 0.5) * scale[i % 2]!);
}

export function readIndices(
  bytes: Uint8Array | undefined,
  vertexCount: number,
): ArrayLike<number> | undefined {
  if (!bytes?.length) return undefined;
  const Indices = vertexCount <= MAX_SHORT_INDEXED ? Uint16Array : Uint32Array;
  if (bytes.length % Indices.BYTES_PER_ELEMENT !== 0)
    throw new InputError("index_data is cut short");
  return new Indices(new Uint8Array(bytes).buffer);
}

/** Unit vectors from their octahedral form: two fractions each. */
export function unfoldOctahedra(pairs: Float32Array): Float32Array {
  const vectors = new Float32Array(pairs.length * 1.5);
  for (let i = 0; i < pairs.length / 2; i++) {
    const u = pairs[i * 2]! * 2 - 1;
    const v = pairs[i * 2 + 1]! * 2 - 1;
    const z = 1 - Math.abs(u) - Math.abs(v);
    const x = z >= 0 ? u : Math.sign(u) * (1 - Math.abs(v));
    const y = z >= 0 ? v : Math.sign(v) * (1 - Math.abs(u));
    const length = Math.hypot(x, y, z);
    vectors.set([x / length, y / length, z / length], i * 3);
  }
  return vectors;
}

/** Each normal is the last row of a rotation, whose angle's fraction runs from -π to π. */
function normalsFromRotations(axes: Float32Array, angles: Float32Array): Float32Array {
  const normals = new Float32Array(axes.length);
  for (let i = 0; i < angles.length; i++) {
    const [x = 0, y = 0, z = 0] = axes.subarray(i * 3, i * 3 + 3);
    // The sign only tells which way the binormal points.
    const angle = Math.abs(angles[i]! * 2 - 1) * Math.PI;
    const sin = Math.sin(angle);
    const along = z * (1 - Math.cos(angle));
    normals.set([x * along - y * sin, y * along + x * sin, z * along + Math.cos(angle)], i * 3);
  }
  return normals;
}

function differenceOf(shape: Morph, base: Morph): Morph {
  return {
    positions: shape.positions.map((value, i) => value - base.positions[i]!),
    normals: shape.normals?.map((value, i) => value - base.normals![i]!),
  };
}
