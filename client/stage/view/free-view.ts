import { Box3, Euler, MathUtils, Matrix4, Vector2, Vector3 } from "three";
import { type Extent, HOME_ANGLES, HOME_ROTATION } from "./extent.ts";
import type { Viewpoint } from "./viewpoint.ts";

const FIELD_OF_VIEW = 30;
const SLOPE = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW) / 2);
/** How much of the stage the motion fills, in its tighter direction. */
const FILL = { canvas: 0.84, spatial: 0.92 };
const ZOOM_LIMIT = 200;
const MAX_PITCH = Math.PI / 2 - 0.01;
const RADIANS_PER_PIXEL = 0.008;
const STATE_LENGTH = 14;
const DEFAULT_SPACE = new Box3(new Vector3(-1, -0.5, -1), new Vector3(1, 1.5, 1));

/** What a user can do to the view. */
export type ViewMoves = Pick<
  FreeView,
  "orbit" | "face" | "turnAround" | "pan" | "zoom" | "center" | "reset"
>;

/** The view that frames a motion, and what the user has done to it since. */
export class FreeView {
  readonly #viewpoint: Viewpoint;
  #canvas = new Box3();
  #spatial = new Box3();
  #hasOnlyLayers = false;
  readonly #angles = new Euler(HOME_ANGLES.pitch, HOME_ANGLES.yaw, 0, "YXZ");
  readonly #shift = new Vector3();
  #zoom = 1;

  constructor(viewpoint: Viewpoint) {
    this.#viewpoint = viewpoint;
  }

  /** Whether gestures move the 3D world, not the 2D one. */
  get isSpatial(): boolean {
    return !this.#spatial.isEmpty();
  }

  get isFitted(): boolean {
    return this.isSpatial || !this.#canvas.isEmpty();
  }

  /** The length of the world that the fitted motion spans. */
  get reach(): number {
    return this.#space.getSize(new Vector3()).length();
  }

  /** The framing and the user's moves as plain numbers, to show the same on another stage. */
  get state(): number[] {
    if (!this.isFitted) return [];
    const { min, max } = this.isSpatial ? this.#spatial : this.#canvas;
    const kind = [Number(this.isSpatial), Number(this.#hasOnlyLayers)];
    return [...kind, this.#angles.x, this.#angles.y, this.#zoom, ...this.#shift, ...min, ...max];
  }

  /** Ignores what is not a `state`, since it may come from anyone. */
  set state(numbers: readonly number[]) {
    if (numbers.length !== STATE_LENGTH || !numbers.every(Number.isFinite)) return;
    const [isSpatial, hasOnlyLayers, pitch = 0, yaw = 0, zoom = 1, ...points] = numbers;
    const box = new Box3().setFromArray(points.slice(3));
    this.#spatial = isSpatial ? box : new Box3();
    this.#canvas = isSpatial ? new Box3() : box;
    this.#hasOnlyLayers = Boolean(hasOnlyLayers);
    this.#angles.set(pitch, yaw, 0);
    this.#zoom = MathUtils.clamp(zoom, 1 / ZOOM_LIMIT, ZOOM_LIMIT);
    this.#shift.fromArray(points);
  }

  fit(extent: Extent): void {
    this.#canvas = extent.canvas;
    this.#spatial = extent.spatial;
    this.#hasOnlyLayers = extent.hasOnlyLayers;
    this.reset();
  }

  /** Undoes the user's orbit, pan and zoom. */
  reset(): void {
    this.#angles.set(HOME_ANGLES.pitch, HOME_ANGLES.yaw, 0);
    this.#shift.setScalar(0);
    this.#zoom = 1;
  }

  /** As for a drag of so many pixels. A 2D scene pans instead. */
  orbit(x: number, y: number): void {
    if (!this.isSpatial) {
      this.pan(x, y);
      return;
    }
    this.#angles.y -= x * RADIANS_PER_PIXEL;
    this.#angles.x = MathUtils.clamp(this.#angles.x - y * RADIANS_PER_PIXEL, -MAX_PITCH, MAX_PITCH);
  }

  /** Looks at a 3D world from these angles, in radians. */
  face(pitch: number, yaw: number): void {
    this.#angles.set(MathUtils.clamp(pitch, -MAX_PITCH, MAX_PITCH), yaw, 0);
  }

  /** Looks at a 3D world from the other side. */
  turnAround(): void {
    this.face(-this.#angles.x, this.#angles.y + Math.PI);
  }

  /** Moves the picture by so many pixels. */
  pan(x: number, y: number): void {
    const step = this.isSpatial ? new Vector3(-x, y).applyEuler(this.#angles) : new Vector3(-x, -y);
    this.#shift.addScaledVector(step, 1 / this.#pixelsPerUnit);
  }

  /** Magnifies the picture around a point of the stage, or its middle. */
  zoom(factor: number, around?: Vector2): void {
    const { size } = this.#viewpoint;
    const offset = around ? around.clone().addScaledVector(size, -0.5) : new Vector2();
    this.pan(-offset.x, -offset.y);
    this.#zoom = MathUtils.clamp(this.#zoom * factor, 1 / ZOOM_LIMIT, ZOOM_LIMIT);
    this.pan(offset.x, offset.y);
  }

  /** Puts a point of the world in the middle. A 3D view then turns around it. */
  center(point: Vector3): void {
    const middle = (this.isSpatial ? this.#spatial : this.#canvas).getCenter(new Vector3());
    this.#shift.subVectors(point, this.isSpatial ? middle.applyQuaternion(HOME_ROTATION) : middle);
  }

  /** Over a 3D world, 2D stays in the game's window. */
  apply(): void {
    this.#applySpatial();
    if (this.isSpatial || this.#canvas.isEmpty()) return;
    const center = this.#canvas.getCenter(new Vector3()).add(this.#shift);
    this.#viewpoint.showCanvas(center.toArray(), this.#pixelsPerUnit);
    if (this.#hasOnlyLayers) this.#viewpoint.window.copy(this.#viewpoint.world);
  }

  get #space(): Box3 {
    return this.isSpatial ? this.#spatial : DEFAULT_SPACE;
  }

  /** At the point that the view turns around. */
  get #pixelsPerUnit(): number {
    const { size } = this.#viewpoint;
    if (this.isSpatial) return size.y / (2 * SLOPE * this.#distance);
    const { x, y } = this.#canvas.getSize(new Vector3()).max(new Vector3(1, 1));
    return Math.min(size.x / x, size.y / y) * FILL.canvas * this.#zoom;
  }

  get #distance(): number {
    const { x, y, z } = this.#space.getSize(new Vector3());
    const height = Math.max(y, x / this.#viewpoint.aspect) || 1;
    return (height / (2 * SLOPE * FILL.spatial) + z / 2) / this.#zoom;
  }

  #applySpatial(): void {
    const distance = this.#distance;
    const target = this.#space
      .getCenter(new Vector3())
      .applyQuaternion(HOME_ROTATION)
      .add(this.#shift);
    const position = new Vector3(0, 0, distance).applyEuler(this.#angles).add(target);
    const rows = new Matrix4().makeRotationFromEuler(this.#angles).transpose().elements;
    this.#viewpoint.lookThrough({
      kind: "3d",
      node: "",
      current: false,
      transform: [...rows.slice(0, 3), ...rows.slice(4, 7), ...rows.slice(8, 11), ...position],
      projection: "perspective",
      extent: FIELD_OF_VIEW,
      keeps: "height",
      near: distance / 50,
      far: (distance + this.reach) * 50,
    });
  }
}
