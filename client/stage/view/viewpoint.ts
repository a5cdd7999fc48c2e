import {
  MathUtils,
  Matrix3,
  OrthographicCamera,
  PerspectiveCamera,
  type Vector2,
  Vector3,
} from "three";
import type { CanvasCamera } from "../../../core/preview/frame/canvas-items.ts";
import type { Camera, Frame } from "../../../core/preview/frame/frame.ts";
import type { SpatialCamera } from "../../../core/preview/frame/spatial-items.ts";
import { readTransform } from "../spatial/read-transform.ts";

/** How the worlds of a frame map to the stage, whose pixels count from its top left. */
export class Viewpoint {
  readonly size: Vector2;
  pixelRatio = 1;
  /** From the 2D world. */
  readonly world = new Matrix3();
  /** From the game's window, which is fitted inside the stage. */
  readonly window = new Matrix3();
  readonly #perspective = new PerspectiveCamera();
  readonly #orthogonal = new OrthographicCamera();
  camera: PerspectiveCamera | OrthographicCamera = this.#perspective;

  constructor(size: Vector2) {
    this.size = size;
  }

  get aspect(): number {
    return this.size.x / this.size.y;
  }

  /** Shows the game's window, and in it the 2D world as it is with no camera. */
  showWindow([width, height]: Frame["viewport"]): void {
    this.showCanvas([width / 2, height / 2], Math.min(this.size.x / width, this.size.y / height));
    this.window.copy(this.world);
  }

  /** Puts a point of the 2D world in the middle. */
  showCanvas([x = 0, y = 0]: readonly number[], scale: number): void {
    this.world.set(
      scale,
      0,
      this.size.x / 2 - x * scale,
      0,
      scale,
      this.size.y / 2 - y * scale,
      0,
      0,
      1,
    );
  }

  /** Call `showWindow` first: a 2D camera fills the game's window. */
  lookThrough(camera: Camera): void {
    if (camera.kind === "2d") this.#lookThroughCanvas(camera);
    else this.#lookThroughSpatial(camera);
  }

  /** Where a point of the 3D world is on the stage, or undefined when it is behind the camera. */
  project(point: Vector3): Vector3 | undefined {
    const seen = new Vector3().copy(point).applyMatrix4(this.camera.matrixWorldInverse);
    if (seen.z >= 0) return undefined;
    const { x, y } = seen.applyMatrix4(this.camera.projectionMatrix);
    return seen.set(((x + 1) / 2) * this.size.x, ((1 - y) / 2) * this.size.y, 0);
  }

  #lookThroughCanvas({ center, zoom, rotation }: CanvasCamera): void {
    const scale = this.window.elements[0];
    this.world.makeTranslation(-center[0]!, -center[1]!);
    this.world.premultiply(new Matrix3().makeRotation(-rotation));
    this.world.premultiply(new Matrix3().makeScale(zoom[0]! * scale, zoom[1]! * scale));
    this.world.premultiply(new Matrix3().makeTranslation(this.size.x / 2, this.size.y / 2));
  }

  #lookThroughSpatial(source: SpatialCamera): void {
    const toHeight = source.keeps === "width" ? 1 / this.aspect : 1;
    if (source.projection === "perspective") {
      const slope = Math.tan(MathUtils.degToRad(source.extent) / 2) * toHeight;
      this.#perspective.fov = MathUtils.radToDeg(2 * Math.atan(slope));
      this.#perspective.aspect = this.aspect;
      this.camera = this.#perspective;
    } else {
      const top = (source.extent * toHeight) / 2;
      const right = top * this.aspect;
      this.camera = Object.assign(this.#orthogonal, { top, bottom: -top, right, left: -right });
    }
    const { camera } = this;
    readTransform(camera.matrix, source.transform).decompose(
      camera.position,
      camera.quaternion,
      camera.scale,
    );
    camera.scale.setScalar(1);
    camera.near = source.near;
    camera.far = source.far;
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }
}
