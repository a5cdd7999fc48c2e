import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { EPSILON } from "../../../math/scalar.ts";
import type { OffsetSource, WorkingPose } from "../working-pose.ts";
import {
  type JointLimits,
  keepInCone,
  keepToHinge,
  orientCone,
  turnOnHinge,
} from "./joint-limits.ts";
import { type Tail, tailDirection } from "./tail.ts";

export interface ChainShape {
  /** From root to end, each the parent of the next. */
  readonly bones: readonly number[];
  /** One for each bone. */
  readonly limits: readonly JointLimits[];
  readonly tail: Tail | undefined;
  readonly offsets: OffsetSource;
}

/** What a joint owns of a chain: the stretch to the next joint, or the tail. */
class Segment {
  /** Zero if the joint is skipped: as in Godot, it then passes on neither its turn nor its place. */
  length = 0;
  /** In the bone's frame. Unit, less its part along a hinge. */
  readonly forward = new Vec3();
  /** Unit, in skeleton space. This is what a chain remembers from pass to pass. */
  readonly direction = new Vec3();
  /** Local rotations: as animated, and as fitted. */
  readonly incoming = new Quat();
  readonly rotation = new Quat();
  /** The global rotation that the joint would have if it kept its incoming pose. */
  readonly reference = new Quat();
  readonly coneOrientation = new Quat();
}

const frame = new Affine3D();
const vector = new Vec3();
const before = new Vec3();
const after = new Vec3();
const wanted = new Quat();
const global = new Quat();

/** The points that CCD and FABRIK move, and the rotations that are fitted to them. */
export class Chain {
  /** May be replaced by one with the same bones, and a tail only if this has one. */
  shape: ChainShape;
  readonly segments: readonly Segment[];
  /** In skeleton space. Segment `j` runs from point `j` to the next. */
  readonly points: readonly Vec3[];
  readonly tip: Vec3;
  /** Where the pose has the first point. */
  readonly root = new Vec3();
  readonly #parentRotation = new Quat();

  constructor(shape: ChainShape) {
    this.shape = shape;
    const length = shape.bones.length - (shape.tail ? 0 : 1);
    this.segments = Array.from({ length }, () => new Segment());
    this.points = Array.from({ length: length + 1 }, () => new Vec3());
    this.tip = this.points[length]!;
  }

  /** Forgets the last solution and lies down along a pose. */
  restart(pose: WorkingPose): void {
    const { bones, tail, offsets } = this.shape;
    for (let j = 0; j < bones.length; j++)
      this.points[j]!.copy(pose.global(bones[j]!, frame).origin);
    if (tail) {
      tailDirection(pose, bones[bones.length - 1]!, tail.direction, offsets, this.tip);
      frame.applyToPoint(this.tip.scale(tail.length));
    }
    this.followPoints();
  }

  /** Reads what the animation decides: the root, the lengths and the incoming rotations. */
  measure(pose: WorkingPose): void {
    const { bones, limits, tail, offsets } = this.shape;
    this.root.copy(pose.global(bones[0]!, frame).origin);
    pose.globalRotation(pose.parentOf(bones[0]!), this.#parentRotation);
    for (let j = 0; j < this.segments.length; j++) {
      const segment = this.segments[j]!;
      const { forward } = segment;
      if (j + 1 === bones.length) {
        tailDirection(pose, bones[j]!, tail!.direction, offsets, forward).scale(tail!.length);
      } else if (pose.offset(bones[j + 1]!, "rest", forward).isZero()) forward.set(0, 0, 0);
      else pose.offset(bones[j + 1]!, offsets, forward);
      segment.length = forward.length();
      forward.normalize();
      const { hinge, cone } = limits[j]!;
      if (hinge) forward.flatten(hinge);
      if (cone) orientCone(cone, forward, segment.coneOrientation);
      segment.rotation.copy(pose.localRotation(bones[j]!, segment.incoming));
    }
  }

  followPoints(): void {
    for (let j = 0; j < this.segments.length; j++) {
      this.segments[j]!.direction.between(this.points[j]!, this.points[j + 1]!).normalize();
    }
  }

  /** Turns each joint towards its direction by at most `maxTurn`, and puts the points after them. */
  fit(maxTurn: number): void {
    global.copy(this.#parentRotation);
    this.points[0]!.copy(this.root);
    for (let j = 0; j < this.segments.length; j++) {
      const { length, forward, direction, incoming, rotation, reference } = this.segments[j]!;
      if (length === 0) continue;
      const { hinge } = this.shape.limits[j]!;
      vector.copy(direction).unrotate(reference.product(global, incoming));
      if (hinge) turnOnHinge(forward, vector, hinge, wanted);
      else wanted.arc(forward, vector);
      const angle = rotation.angleTo(wanted.product(incoming, wanted));
      if (angle <= maxTurn) rotation.copy(wanted);
      else rotation.slerp(wanted, maxTurn / angle);
      direction.copy(forward).rotate(global.multiply(rotation));
      this.points[j + 1]!.copy(this.points[j]!).addScaled(direction, length);
      direction.normalize();
    }
  }

  write(pose: WorkingPose): void {
    for (let j = 0; j < this.segments.length; j++) {
      const { length, rotation } = this.segments[j]!;
      if (length > 0) pose.setRotation(this.shape.bones[j]!, rotation);
    }
  }

  /** Moves a point, on the way from root to tip. */
  moveForwards(point: number, to: Vec3): void {
    // A tail has no guard against being reversed.
    this.#move(point, to, point + 1 < this.shape.bones.length ? point + 1 : -1);
  }

  /** Moves a point, on the way from tip to root. */
  moveBackwards(point: number, to: Vec3): void {
    this.#move(point, to, point - 1);
  }

  /** Swings the `moved` end of a segment round the other, to within the limits of its joint. */
  constrain(joint: number, moved: "head" | "tail"): void {
    const { hinge, cone } = this.shape.limits[joint]!;
    const { reference, coneOrientation } = this.segments[joint]!;
    if (!hinge && !cone) return;
    const pivot = this.points[moved === "tail" ? joint : joint + 1]!;
    const distance = vector
      .between(pivot, this.points[moved === "tail" ? joint + 1 : joint]!)
      .length();
    vector.unrotate(reference).normalize();
    if (hinge) keepToHinge(vector, hinge);
    if (cone) keepInCone(vector, cone, coneOrientation);
    vector.rotate(reference).scale(distance).add(pivot);
    if (moved === "tail") this.moveForwards(joint + 1, vector);
    else this.moveBackwards(joint, vector);
  }

  /** A move that would exactly reverse the segment to the `next` point keeps that segment instead. */
  #move(index: number, to: Vec3, next: number): void {
    const point = this.points[index]!;
    if (point.distanceTo(to) < EPSILON) return;
    const length = this.segments[Math.min(index, next)]?.length ?? 0;
    if (length > 0) {
      const anchor = this.points[next]!;
      const cosine = before
        .between(anchor, point)
        .normalize()
        .dot(after.between(anchor, to).normalize());
      if (cosine < EPSILON - 1) {
        point.copy(anchor).addScaled(before, length);
        return;
      }
    }
    point.copy(to);
  }
}
