import { isPackedNumbers } from "../../../variant/packed.ts";
import { asFloats, asItems, field } from "../../../variant/read.ts";
import type { Variant } from "../../../variant/variant.ts";
import type { Morph } from "../spatial-items.ts";

/** A surface's attributes, unpacked but not yet checked. */
export interface SurfaceArrays {
  readonly positions: Float32Array;
  readonly normals?: Float32Array | undefined;
  readonly uvs?: Float32Array | undefined;
  readonly colors?: Float32Array | undefined;
  /** Four or eight for each vertex. */
  readonly bones?: Float32Array | undefined;
  readonly weights?: Float32Array | undefined;
  readonly indices?: ArrayLike<number> | undefined;
  readonly winding: "clockwise" | "counterClockwise";
  readonly morphs: readonly Morph[];
}

/** Reads a surface of a glTF model, whose arrays the model reader leaves plain. */
export function readPlainSurface(surface: Variant): SurfaceArrays {
  const floats = (name: string, owner = surface): Float32Array | undefined =>
    asFloats(field(owner, name));
  const indices = field(surface, "indices");
  return {
    positions: floats("vertices") ?? new Float32Array(0),
    normals: floats("normals"),
    uvs: floats("uvs"),
    colors: floats("colors"),
    bones: floats("bones"),
    weights: floats("weights"),
    indices:
      isPackedNumbers(indices) && indices.numbers instanceof Int32Array
        ? indices.numbers
        : undefined,
    winding: "counterClockwise",
    morphs: (asItems(field(surface, "blend_shapes")) ?? []).map((shape) => ({
      positions: floats("vertices", shape) ?? new Float32Array(0),
      normals: floats("normals", shape),
    })),
  };
}
