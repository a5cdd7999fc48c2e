import { Affine2D } from "../../math/mutable/affine-2d.ts";
import { Vec2 } from "../../math/mutable/vec2.ts";
import { IDENTITY_2D } from "../../math/transform-2d.ts";
import { type AngleRange, limitAngle } from "../angle-range.ts";

/** Limits a node's rotation, whatever the bone's rest or its angle. */
export interface RotationRange extends AngleRange {
  readonly space: "local" | "world";
}

const world = new Affine2D();
const parentWorld = new Affine2D();
const heading = new Vec2();

/** A 2D bone as solvers see it. Each way of moving it claims it for the transform that results. */
export class WorkingBone {
  /** The bone above, or one that stands for the skeleton and holds its world transform. */
  parent: WorkingBone | undefined;
  readonly local = new Affine2D();
  length = 0;
  /** Where it points within its own frame, in radians. */
  angle = 0;
  /** The local transform of the last claim, while `isClaimed`. */
  readonly claimed = new Affine2D();
  isClaimed = false;

  claim(): void {
    this.claimed.copy(this.local);
    this.isClaimed = true;
  }

  world(out: Affine2D): Affine2D {
    out.copy(this.local);
    for (let above = this.parent; above; above = above.parent) out.placeIn(above.local);
    return out;
  }

  parentWorld(out: Affine2D): Affine2D {
    return this.parent ? this.parent.world(out) : out.read(IDENTITY_2D);
  }

  /** Its length in the world. */
  reach(): number {
    this.world(world);
    return this.length * Math.min(world.x.length(), world.y.length());
  }

  setLocalRotation(angle: number): void {
    this.local.setRotation(angle);
    this.claim();
  }

  /** Keeps the local scale. */
  setWorldRotation(angle: number): void {
    this.parentWorld(parentWorld).applyInverseToVector(heading.polar(1, angle));
    this.setLocalRotation(heading.angle());
  }

  /** Keeps the world scale. The rotation ends within the range, if there is one. */
  placeInWorld(position: Vec2, rotation: number, range: RotationRange | undefined): void {
    if (this.parentWorld(parentWorld).determinant() === 0) return;
    this.world(world);
    world.y.polar(world.scaleY(), rotation + Math.PI / 2);
    world.x.polar(world.x.length(), rotation);
    world.origin.copy(position);
    if (range?.space === "world") world.setRotation(limitAngle(world.x.angle(), range));
    this.local.copy(world).relateTo(parentWorld);
    if (range?.space === "local") this.local.setRotation(limitAngle(this.local.x.angle(), range));
    this.claim();
  }
}
