import { Box3, Euler, Quaternion, Vector3 } from "three";
import type { Frame } from "../../../core/preview/frame/frame.ts";
import type { SpatialItem } from "../../../core/preview/frame/spatial-items.ts";
import type { Layers } from "../layers.ts";
import type { SpatialLayer } from "../spatial/spatial-layer.ts";

/** A three-quarter view of a model's front, from a little above. Radians. */
export const HOME_ANGLES = { yaw: 0.6, pitch: -0.24 } as const;
export const HOME_ROTATION = new Quaternion().setFromEuler(
  new Euler(HOME_ANGLES.pitch, HOME_ANGLES.yaw, 0, "YXZ"),
);
const TO_HOME = HOME_ROTATION.clone().invert();

/** Particles may widen the picture by this share of the subject's size, so that it stays large. */
const PARTICLE_ALLOWANCE = 0.3;

/** Where things would go in a scene that has none yet. */
export interface Room {
  readonly space: "2d" | "3d";
  readonly box: Box3;
}

/** The space that frames take up. 2D is measured in the plane z = 0. */
export class Extent {
  readonly #canvas = { subject: new Box3(), particles: new Box3(), screen: new Box3() };
  readonly #spatial = { subject: new Box3(), particles: new Box3() };

  /** In the 2D world. A scene that has only layers is framed by those. */
  get canvas(): Box3 {
    return this.hasOnlyLayers ? this.#canvas.screen : withParticles(this.#canvas);
  }

  get hasOnlyLayers(): boolean {
    return withParticles(this.#canvas).isEmpty() && this.spatial.isEmpty();
  }

  /** Along the axes of the home view, which makes that view's fit tight. */
  get spatial(): Box3 {
    return withParticles(this.#spatial);
  }

  fallBackOn({ space, box }: Room): void {
    if (!this.canvas.isEmpty() || !this.spatial.isEmpty()) return;
    (space === "2d" ? this.#canvas : this.#spatial).subject.copy(box);
  }

  /** The layers must show `frame`. */
  include(frame: Frame, { canvas, spatial }: Layers): void {
    const point = new Vector3();
    for (const item of frame.canvas) {
      const inWorld =
        item.shape.kind === "particles" ? this.#canvas.particles : this.#canvas.subject;
      const box = item.onScreen ? this.#canvas.screen : inWorld;
      canvas.forEachInkedPoint(item, ({ x, y }) => box.expandByPoint(point.set(x, y, 0)));
    }
    const floors = findFloors(spatial);
    spatial.forEachPoint((vertex, item) => {
      const box = item.kind === "particles" ? this.#spatial.particles : this.#spatial.subject;
      if (!floors.has(item)) box.expandByPoint(vertex.applyQuaternion(TO_HOME));
    });
    for (const { space, segments } of frame.skeletons.filter(({ bare }) => bare)) {
      for (let at = 0; at < segments.length; at += 3) {
        if (!Number.isFinite(point.fromArray(segments, at).lengthSq())) continue;
        if (space === "2d") this.#canvas.subject.expandByPoint(point);
        else this.#spatial.subject.expandByPoint(point.applyQuaternion(TO_HOME));
      }
    }
  }
}

function withParticles({ subject, particles }: { subject: Box3; particles: Box3 }): Box3 {
  if (subject.isEmpty()) return particles;
  const { x, y } = subject.getSize(new Vector3());
  const allowed = subject.clone().expandByScalar(Math.max(x, y) * PARTICLE_ALLOWANCE);
  return subject.clone().union(particles).intersect(allowed);
}

/** Flat things that are wider than all that stands on them. Framing them would dwarf the rest. */
function findFloors(spatial: SpatialLayer): Set<SpatialItem> {
  const boxes = new Map<SpatialItem, Box3>();
  spatial.forEachPoint((point, item) => {
    if (item.kind === "particles") return;
    if (!boxes.has(item)) boxes.set(item, new Box3());
    boxes.get(item)!.expandByPoint(point);
  });
  const rest = new Box3();
  const widths = new Map<SpatialItem, number>();
  for (const [item, box] of boxes) {
    const { x, y, z } = box.getSize(new Vector3());
    if (y < Math.min(x, z) / 8) widths.set(item, Math.min(x, z));
    else rest.union(box);
  }
  if (rest.isEmpty()) return new Set();
  const reach = rest.getSize(new Vector3()).length();
  return new Set([...widths].filter(([, width]) => width > 1.5 * reach).map(([item]) => item));
}
