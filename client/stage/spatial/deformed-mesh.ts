// Skins and blend shapes are worked out here, not in a shader. With no GPU that is several times
// faster, and picking and framing need the posed vertices anyway. The loops allocate nothing.
import {
  BufferAttribute,
  type BufferGeometry,
  type Camera,
  DoubleSide,
  DynamicDrawUsage,
  type Material,
  Mesh,
  type Scene,
  type WebGLRenderer,
} from "three";
import type { VertexGeometry } from "../../../core/preview/frame/spatial-items.ts";
import { clipMatrixOf, isSeenFromOutside, listNearSides } from "./far-sides.ts";
import { createGeometry } from "./geometry.ts";
import { TRANSFORM_SIZE } from "./read-transform.ts";
import { findShells, type Shells } from "./shells.ts";

const INFLUENCES = 4;
const blended = new Float64Array(TRANSFORM_SIZE);

/** A mesh with vertices of its own, which `pose` moves. */
export class DeformedMesh extends Mesh<BufferGeometry> {
  readonly #rest: VertexGeometry;
  readonly #positions: Float32Array;
  readonly #normals: Float32Array | undefined;
  readonly #indices: Uint32Array;
  #shells: Shells | undefined;

  constructor(rest: VertexGeometry) {
    super(createGeometry(rest));
    this.#rest = rest;
    this.#positions = this.#own("position", rest.positions);
    this.#normals = rest.normals && this.#own("normal", rest.normals);
    this.#indices = rest.indices.slice();
    this.geometry.setIndex(new BufferAttribute(this.#indices, 1).setUsage(DynamicDrawUsage));
    // Its bounds change with every pose.
    this.frustumCulled = false;
  }

  pose(skin: Float32Array | undefined, morphWeights: readonly number[] = []): void {
    const { positions, normals, joints, weights, morphs } = this.#rest;
    this.#positions.set(positions);
    this.#normals?.set(normals!);
    for (const [index, morph] of morphs.entries()) {
      addScaled(this.#positions, morph.positions, morphWeights[index]);
      addScaled(this.#normals, morph.normals, morphWeights[index]);
    }
    if (skin && joints && weights) this.#applySkin(skin, joints, weights);
    const { position, normal } = this.geometry.attributes;
    position!.needsUpdate = true;
    if (normal) normal.needsUpdate = true;
  }

  override onBeforeRender(
    _renderer: WebGLRenderer,
    _scene: Scene,
    camera: Camera,
    _geometry: BufferGeometry,
    material: Material,
  ): void {
    const { side, transparent, alphaTest, depthTest } = material;
    const hidesFarSides = side === DoubleSide && !transparent && alphaTest === 0 && depthTest;
    // Without shells, the indices have never changed.
    if (!hidesFarSides && !this.#shells) return;
    const toClip = clipMatrixOf(this.matrixWorld, camera);
    let count = this.#indices.length;
    if (hidesFarSides && isSeenFromOutside(this.#positions, toClip)) {
      this.#shells ??= findShells(this.#rest);
      count = listNearSides(this.#shells, this.#positions, toClip, this.#indices);
    } else {
      this.#indices.set(this.#rest.indices);
    }
    this.geometry.setDrawRange(0, count);
    this.geometry.index!.needsUpdate = true;
  }

  #own(name: string, numbers: Float32Array): Float32Array {
    const copy = numbers.slice();
    this.geometry.setAttribute(name, new BufferAttribute(copy, 3).setUsage(DynamicDrawUsage));
    return copy;
  }

  #applySkin(skin: Float32Array, joints: Uint16Array, weights: Float32Array): void {
    const positions = this.#positions;
    const normals = this.#normals;
    for (let at = 0, first = 0; at < positions.length; at += 3, first += INFLUENCES) {
      for (let i = 0; i < TRANSFORM_SIZE; i++) blended[i] = 0;
      for (let influence = first; influence < first + INFLUENCES; influence++) {
        const weight = weights[influence]!;
        if (weight === 0) continue;
        const bind = joints[influence]! * TRANSFORM_SIZE;
        for (let i = 0; i < TRANSFORM_SIZE; i++) blended[i]! += skin[bind + i]! * weight;
      }
      applyBlended(positions, at, 1);
      if (normals) applyBlended(normals, at, 0);
    }
  }
}

/** `w` is 1 for a point and 0 for a direction. */
function applyBlended(vectors: Float32Array, at: number, w: number): void {
  const x = vectors[at]!;
  const y = vectors[at + 1]!;
  const z = vectors[at + 2]!;
  for (let axis = 0, row = 0; axis < 3; axis++, row += 3) {
    vectors[at + axis] =
      blended[row]! * x + blended[row + 1]! * y + blended[row + 2]! * z + blended[9 + axis]! * w;
  }
}

function addScaled(
  sums: Float32Array | undefined,
  offsets: Float32Array | undefined,
  weight = 0,
): void {
  if (!sums || !offsets || weight === 0) return;
  for (let at = 0; at < sums.length; at++) sums[at]! += offsets[at]! * weight;
}
