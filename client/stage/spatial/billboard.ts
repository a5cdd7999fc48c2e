import { type Camera, Matrix4, Quaternion, Vector3 } from "three";
import type { Material } from "../../../core/preview/frame/spatial-items.ts";

const UP = new Vector3(0, 1, 0);
const position = new Vector3();
const scale = new Vector3();
const rotation = new Quaternion();
const facing = new Matrix4();

/** Turns `matrix` to face the camera, if the material asks for it. Its place and size stay. */
export function faceCamera(matrix: Matrix4, { billboard }: Material, camera: Camera): Matrix4 {
  if (billboard === "none") return matrix;
  const { elements } = camera.matrixWorld;
  if (billboard === "upright") rotation.setFromAxisAngle(UP, Math.atan2(elements[8], elements[10]));
  else rotation.setFromRotationMatrix(facing.extractRotation(camera.matrixWorld));
  position.setFromMatrixPosition(matrix);
  return matrix.compose(position, rotation, scale.setFromMatrixScale(matrix));
}
