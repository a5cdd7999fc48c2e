import {
  type BufferGeometry,
  type Camera,
  Color,
  InstancedBufferAttribute,
  InstancedMesh,
  Matrix4,
  Quaternion,
  SRGBColorSpace,
  Vector3,
} from "three";
import { PARTICLE_STRIDE } from "../../../core/preview/frame/pictures.ts";
import type { Material, ParticlesItem } from "../../../core/preview/frame/spatial-items.ts";
import { faceCamera } from "./billboard.ts";
import { readTransform } from "./read-transform.ts";

const UP = new Vector3(0, 1, 0);
const emitter = new Matrix4();
const matrix = new Matrix4();
const spin = new Matrix4();
const rotation = new Quaternion();
const position = new Vector3();
const vector = new Vector3();
const color = new Color();

/** Room for the item's particles, in steps so that a changing count seldom needs a new mesh. */
export function capacityFor({ particles }: ParticlesItem): number {
  return 4 ** Math.ceil(Math.log2(Math.max(256, particles.length / PARTICLE_STRIDE)) / 2);
}

export function createParticleMesh(shape: BufferGeometry, capacity: number): InstancedMesh {
  const geometry = shape.clone();
  // An instance colour has no alpha in three.js, but a vertex colour given by instance has.
  geometry.setAttribute("color", new InstancedBufferAttribute(new Float32Array(capacity * 4), 4));
  const mesh = new InstancedMesh(geometry, undefined, capacity);
  mesh.frustumCulled = false;
  return mesh;
}

/** Places the instances in world space. Allocates nothing. */
export function placeParticles(
  mesh: InstancedMesh,
  { particles, headings, transform }: ParticlesItem,
  material: Material,
  camera: Camera,
): void {
  const colors = mesh.geometry.getAttribute("color");
  readTransform(emitter, transform);
  mesh.count = particles.length / PARTICLE_STRIDE;
  for (let i = 0; i < mesh.count; i++) {
    const at = i * PARTICLE_STRIDE;
    if (headings) rotation.setFromUnitVectors(UP, vector.fromArray(headings, i * 3));
    else rotation.identity();
    matrix.compose(
      position.fromArray(particles, at),
      rotation,
      vector.setScalar(particles[at + 4]!),
    );
    faceCamera(matrix.premultiply(emitter), material, camera);
    if (material.billboard !== "none") matrix.multiply(spin.makeRotationZ(-particles[at + 3]!));
    mesh.setMatrixAt(i, matrix);
    color.setRGB(particles[at + 6]!, particles[at + 7]!, particles[at + 8]!, SRGBColorSpace);
    colors.setXYZW(i, color.r, color.g, color.b, particles[at + 9]!);
  }
  mesh.instanceMatrix.needsUpdate = true;
  colors.needsUpdate = true;
  // Sorting needs a centre, and the emitter's place is good enough.
  mesh.boundingSphere?.center.setFromMatrixPosition(emitter);
}
