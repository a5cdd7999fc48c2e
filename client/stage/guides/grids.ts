import {
  Box2,
  BufferGeometry,
  Float32BufferAttribute,
  LineBasicMaterial,
  LineSegments,
  Vector2,
} from "three";
import type { Rgba } from "../../../core/preview/frame/pictures.ts";
import type { Batch } from "../canvas/batch.ts";
import type { Viewpoint } from "../view/viewpoint.ts";
import { strokeLine } from "./sketch.ts";

// A middle grey shows on dark and light backgrounds alike.
const LINE: Rgba = [0.5, 0.52, 0.56, 0.16];
const X_AXIS: Rgba = [0.9, 0.35, 0.4, 0.45];
const Y_AXIS: Rgba = [0.5, 0.78, 0.3, 0.45];
const Z_AXIS: Rgba = [0.3, 0.55, 0.95, 0.45];
const MIN_SPACING_PIXELS = 36;
const FLOOR_CELLS = 12;

/** Lines of the 2D world, a power of two apart. */
export function drawCanvasGrid(batch: Batch, { world, size }: Viewpoint): void {
  const scale = Math.sqrt(Math.abs(world.determinant()));
  if (!(scale > 0)) return;
  const spacing = 2 ** Math.ceil(Math.log2(MIN_SPACING_PIXELS / scale));
  const toWorld = world.clone().invert();
  const corners = [new Vector2(), new Vector2(size.x, 0), new Vector2(0, size.y), size.clone()];
  const { min, max } = new Box2().setFromPoints(
    corners.map((corner) => corner.applyMatrix3(toWorld)),
  );
  const onStage = (x: number, y: number): Vector2 =>
    new Vector2(x, y).applyMatrix3(world).floor().addScalar(0.5);
  // Counted, because far from the origin adding a spacing may change nothing.
  const lines = size.length() / MIN_SPACING_PIXELS + 1;
  for (let i = 0; i < lines; i++) {
    const x = (Math.ceil(min.x / spacing) + i) * spacing;
    const y = (Math.ceil(min.y / spacing) + i) * spacing;
    if (x <= max.x)
      strokeLine(batch, onStage(x, min.y), onStage(x, max.y), x === 0 ? Y_AXIS : LINE);
    if (y <= max.y)
      strokeLine(batch, onStage(min.x, y), onStage(max.x, y), y === 0 ? X_AXIS : LINE);
  }
}

/** Lines on the ground of the 3D world, which fade away from the origin. */
export class FloorGrid extends LineSegments<BufferGeometry, LineBasicMaterial> {
  constructor() {
    super(
      createFloor(),
      new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }),
    );
    this.renderOrder = -1;
  }

  /** Picks a round spacing that suits a subject of this size. */
  suit(reach: number): void {
    const rough = reach / 6 || 1;
    const decade = 10 ** Math.floor(Math.log10(rough));
    const spacing = decade * ([1, 2, 5].findLast((step) => step * decade <= rough) ?? 1);
    this.scale.setScalar(spacing);
    // Just under a floor of the scene's own, so that the two do not flicker.
    this.position.y = -spacing / 100;
  }
}

function createFloor(): BufferGeometry {
  const positions: number[] = [];
  const colors: number[] = [];
  const addPoint = (
    x: number,
    z: number,
    [red = 0, green = 0, blue = 0, alpha = 0]: Rgba,
  ): void => {
    const fade = Math.max(0, 1 - Math.hypot(x, z) / FLOOR_CELLS);
    positions.push(x, 0, z);
    colors.push(red ** 2.2, green ** 2.2, blue ** 2.2, alpha * 2 * fade);
  };
  for (let line = -FLOOR_CELLS; line <= FLOOR_CELLS; line++) {
    for (let step = -FLOOR_CELLS; step < FLOOR_CELLS; step++) {
      for (const end of [step, step + 1]) addPoint(end, line, line === 0 ? X_AXIS : LINE);
      for (const end of [step, step + 1]) addPoint(line, end, line === 0 ? Z_AXIS : LINE);
    }
  }
  return new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(positions, 3))
    .setAttribute("color", new Float32BufferAttribute(colors, 4));
}
