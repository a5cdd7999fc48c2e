// Blender exports materials as double-sided, and with no GPU a hidden triangle costs as much as one
// that shows. The far side of a closed, opaque shell is always hidden, so it can be left out.
import { type Camera, Matrix4, Vector4 } from "three";
import type { Shells } from "./shells.ts";

const toClip = new Matrix4();
const eye = new Vector4();

/** From the space of a mesh to the camera's clip space. The matrix is reused. */
export function clipMatrixOf(world: Matrix4, camera: Camera): Matrix4 {
  return toClip
    .multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse)
    .multiply(world);
}

/** Whether the near plane cuts nothing away, so that the camera cannot look into any shell. */
export function isSeenFromOutside(positions: Float32Array, { elements: m }: Matrix4): boolean {
  const [x, y, z, w] = [m[2] + m[3], m[6] + m[7], m[10] + m[11], m[14] + m[15]];
  for (let at = 0; at < positions.length; at += 3) {
    if (positions[at]! * x + positions[at + 1]! * y + positions[at + 2]! * z + w <= 0) return false;
  }
  return true;
}

/** Writes the triangles that can be seen from outside, and gives the count of their indices. */
export function listNearSides(
  { closed, open }: Shells,
  positions: Float32Array,
  clipMatrix: Matrix4,
  into: Uint32Array,
): number {
  // With w = 0, this is the direction toward an orthogonal camera.
  eye.set(0, 0, -1, 0).applyMatrix4(clipMatrix.invert());
  into.set(open);
  let count = open.length;
  for (const shell of closed) count = addNearSide(shell, positions, into, count);
  return count;
}

function addNearSide(
  shell: Uint32Array,
  positions: Float32Array,
  into: Uint32Array,
  start: number,
): number {
  let count = start;
  let volume = 0;
  for (let first = 0; first < shell.length; first += 3) {
    const a = shell[first]! * 3;
    const b = shell[first + 1]! * 3;
    const c = shell[first + 2]! * 3;
    const x = positions[a]!;
    const y = positions[a + 1]!;
    const z = positions[a + 2]!;
    const bx = positions[b]! - x;
    const by = positions[b + 1]! - y;
    const bz = positions[b + 2]! - z;
    const cx = positions[c]! - x;
    const cy = positions[c + 1]! - y;
    const cz = positions[c + 2]! - z;
    const nx = by * cz - bz * cy;
    const ny = bz * cx - bx * cz;
    const nz = bx * cy - by * cx;
    const offset = nx * x + ny * y + nz * z;
    volume += offset;
    if (nx * eye.x + ny * eye.y + nz * eye.z < offset * eye.w) continue;
    for (let corner = first; corner < first + 3; corner++) into[count++] = shell[corner]!;
  }
  if (volume > 0) return count;
  // It is inside out, as modelled or as a mirroring bone has left it.
  into.set(shell, start);
  return start + shell.length;
}
