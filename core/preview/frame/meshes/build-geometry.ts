import { InputError } from "../../../variant/input-error.ts";
import type { VertexGeometry } from "../spatial-items.ts";
import type { SurfaceArrays } from "./surface-arrays.ts";

/** In the order of Godot's `PrimitiveType`. */
const PRIMITIVE_TYPES = ["points", "lines", "lineStrip", "triangles", "triangleStrip"] as const;
const INFLUENCES = 4;

/** Checks a surface's arrays and brings them to the one form that the stage draws. */
export function buildGeometry(arrays: SurfaceArrays, primitiveType: number): VertexGeometry {
  const { positions, normals, uvs, colors, morphs } = arrays;
  const count = positions.length / 3;
  const type = PRIMITIVE_TYPES[primitiveType];
  if (!type) throw new InputError(`its primitive type, ${primitiveType}, is unknown`);
  if (!Number.isInteger(count) || !positions.every(Number.isFinite)) {
    throw new InputError("its positions are not all numbers");
  }
  const columns = [
    [normals, 3],
    [uvs, 2],
    [colors, 4],
    ...morphs.flatMap((morph) => [[morph.positions, 3] as const, [morph.normals, 3] as const]),
  ] as const;
  if (columns.some(([numbers, width]) => numbers && numbers.length !== count * width)) {
    throw new InputError("its arrays differ in length");
  }
  const listed = arrays.indices
    ? Uint32Array.from(arrays.indices)
    : new Uint32Array(count).map((_, i) => i);
  const stray = listed.find((index) => index >= count);
  if (stray !== undefined)
    throw new InputError(`it uses vertex ${stray}, but has ${count} vertices`);
  return {
    kind: "vertices",
    ...assemble(type, listed, arrays.winding),
    ...readInfluences(arrays, count),
    positions,
    normals,
    uvs,
    colors,
    morphs,
  };
}

function assemble(
  type: (typeof PRIMITIVE_TYPES)[number],
  listed: Uint32Array,
  winding: SurfaceArrays["winding"],
): Pick<VertexGeometry, "topology" | "indices"> {
  if (type === "points" || type === "lines") return { topology: type, indices: listed };
  if (type === "lineStrip") {
    const indices = new Uint32Array(Math.max(0, listed.length - 1) * 2);
    return { topology: "lines", indices: indices.map((_, i) => listed[(i + 1) >> 1]!) };
  }
  const isStrip = type === "triangleStrip";
  const triangles = isStrip ? Math.max(0, listed.length - 2) : Math.floor(listed.length / 3);
  const indices = new Uint32Array(triangles * 3).map((_, i) => {
    const triangle = Math.floor(i / 3);
    // Every other triangle of a strip runs the opposite way.
    const isReversed = (winding === "clockwise") !== (isStrip && triangle % 2 === 1);
    return listed[(isStrip ? triangle : triangle * 3) + (isReversed ? 2 - (i % 3) : i % 3)]!;
  });
  return { topology: "triangles", indices };
}

/** Keeps each vertex's four heaviest bones, with weights that add up to 1. */
function readInfluences(
  { bones, weights }: SurfaceArrays,
  count: number,
): Pick<VertexGeometry, "joints" | "weights"> {
  if (!bones || !weights || count === 0) return {};
  const width = bones.length / count;
  if ((width !== 4 && width !== 8) || weights.length !== bones.length) {
    throw new InputError("its bones and weights do not match its vertices");
  }
  const kept = {
    joints: new Uint16Array(count * INFLUENCES),
    weights: new Float32Array(count * INFLUENCES),
  };
  const order = Array.from({ length: width }, (_, i) => i);
  for (let vertex = 0; vertex < count; vertex++) {
    const first = vertex * width;
    if (width > INFLUENCES) order.sort((a, b) => weights[first + b]! - weights[first + a]!);
    let total = 0;
    for (let i = 0; i < INFLUENCES; i++) total += weights[first + order[i]!]!;
    for (let i = 0; i < INFLUENCES; i++) {
      const weight = weights[first + order[i]!]! / total || 0;
      kept.weights[vertex * INFLUENCES + i] = weight;
      if (weight > 0) kept.joints[vertex * INFLUENCES + i] = bones[first + order[i]!]!;
    }
  }
  return kept;
}
