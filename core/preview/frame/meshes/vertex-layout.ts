// Where each attribute of an ArrayMesh surface lies in its three byte arrays, by its `format`.

const Bit = {
  normal: 1,
  tangent: 2,
  color: 3,
  uv: 4,
  uv2: 5,
  firstCustom: 6,
  bones: 10,
  weights: 11,
  firstCustomFormat: 13,
  flat: 25,
  eightBones: 27,
  compressed: 29,
  /** Since Godot 4.2, all positions come before all normals. Until then they alternated. */
  separateNormals: 35,
} as const;

/** Bytes for each of the eight formats of a custom channel. */
const CUSTOM_SIZES = [4, 4, 4, 8, 4, 8, 12, 16];

/** The attribute of vertex `i` is at `start + i * stride`, in bytes. */
export interface Column {
  readonly start: number;
  readonly stride: number;
}

export interface VertexLayout {
  /** Positions and UVs are 16-bit fractions, and a rotation stands for the normal and tangent. */
  readonly isCompressed: boolean;
  /** Positions have no z. */
  readonly isFlat: boolean;
  readonly bonesPerVertex: number;
  /** The length of `vertex_data`, and of each blend shape. */
  readonly vertexBytes: number;
  readonly position: Column;
  readonly normal?: Column | undefined;
  readonly color?: Column | undefined;
  readonly uv?: Column | undefined;
  readonly bones?: Column | undefined;
  readonly weights?: Column | undefined;
}

export function layoutOf(format: bigint, vertexCount: number): VertexLayout {
  const has = (bit: number): boolean => ((format >> BigInt(bit)) & 1n) === 1n;
  const sizeIf = (bit: number, size: number): number => (has(bit) ? size : 0);
  const columnIf = (bit: number, start: number, stride: number): Column | undefined =>
    has(bit) ? { start, stride } : undefined;
  const isSeparate = has(Bit.separateNormals);
  const isCompressed = isSeparate && has(Bit.compressed);
  const isFlat = has(Bit.flat);

  const positionSize = isFlat || isCompressed ? 8 : 12;
  const normalSize = sizeIf(Bit.normal, 4) + sizeIf(Bit.tangent, isCompressed ? 0 : 4);
  const vertexSize = positionSize + normalSize;

  const uvSize = isCompressed ? 4 : 8;
  let attributeSize = sizeIf(Bit.color, 4) + sizeIf(Bit.uv, uvSize) + sizeIf(Bit.uv2, uvSize);
  for (let channel = 0; channel < 4; channel++) {
    const customFormat = Number((format >> BigInt(Bit.firstCustomFormat + 3 * channel)) & 7n);
    attributeSize += sizeIf(Bit.firstCustom + channel, CUSTOM_SIZES[customFormat]!);
  }

  const bonesPerVertex = has(Bit.eightBones) ? 8 : 4;
  const bonesSize = sizeIf(Bit.bones, 2 * bonesPerVertex);
  const skinSize = bonesSize + sizeIf(Bit.weights, 2 * bonesPerVertex);
  return {
    isCompressed,
    isFlat,
    bonesPerVertex,
    vertexBytes: vertexSize * vertexCount,
    position: { start: 0, stride: isSeparate ? positionSize : vertexSize },
    normal: isSeparate
      ? columnIf(Bit.normal, positionSize * vertexCount, normalSize)
      : columnIf(Bit.normal, positionSize, vertexSize),
    color: columnIf(Bit.color, 0, attributeSize),
    uv: columnIf(Bit.uv, sizeIf(Bit.color, 4), attributeSize),
    bones: columnIf(Bit.bones, 0, skinSize),
    weights: columnIf(Bit.weights, bonesSize, skinSize),
  };
}
