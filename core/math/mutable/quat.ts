import { EPSILON } from "../scalar.ts";
import { Vec3 } from "./vec3.ts";

/** Beyond this cosine, Godot takes two directions for parallel. */
const PARALLEL = 0.99999975;

const start = new Vec3();
const end = new Vec3();
const normal = new Vec3();

/** A unit quaternion that changes in place. */
export class Quat {
  x = Number.NaN;
  y = Number.NaN;
  z = Number.NaN;
  w = Number.NaN;

  constructor() {
    this.identity();
  }

  set(x: number, y: number, z: number, w: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
    return this;
  }

  identity(): this {
    return this.set(0, 0, 0, 1);
  }

  copy(q: Quat): this {
    return this.set(q.x, q.y, q.z, q.w);
  }

  read(numbers: ArrayLike<number>, at = 0): this {
    return this.set(numbers[at]!, numbers[at + 1]!, numbers[at + 2]!, numbers[at + 3]!);
  }

  /** Becomes a turn about a unit axis. */
  turn(axis: Vec3, angle: number): this {
    const sine = Math.sin(angle / 2);
    return this.set(axis.x * sine, axis.y * sine, axis.z * sine, Math.cos(angle / 2));
  }

  /** Becomes the shortest turn from one direction to another; none if either is zero. */
  arc(from: Vec3, to: Vec3): this {
    const cosine = start.copy(from).normalize().dot(end.copy(to).normalize());
    if (cosine > PARALLEL) return this.identity();
    if (cosine >= -PARALLEL) {
      normal.cross(start, end);
      return this.set(normal.x, normal.y, normal.z, 1 + cosine).normalize();
    }
    const isLeastAlongX = Math.abs(start.x) <= Math.min(Math.abs(start.y), Math.abs(start.z));
    normal.cross(start, isLeastAlongX ? end.set(1, 0, 0) : end.set(0, 1, 0));
    return this.set(normal.x, normal.y, normal.z, 0).normalize();
  }

  /** Becomes `b` followed by `a`. */
  product(a: Quat, b: Quat): this {
    const { x, y, z, w } = a;
    const { x: bx, y: by, z: bz, w: bw } = b;
    this.x = w * bx + x * bw + y * bz - z * by;
    this.y = w * by + y * bw + z * bx - x * bz;
    this.z = w * bz + z * bw + x * by - y * bx;
    this.w = w * bw - x * bx - y * by - z * bz;
    return this;
  }

  /** Turns further by `q`, which is in this rotation's own frame. */
  multiply(q: Quat): this {
    return this.product(this, q);
  }

  invert(): this {
    return this.set(-this.x, -this.y, -this.z, this.w);
  }

  /** A zero quaternion becomes the identity. */
  normalize(): this {
    const length = Math.sqrt(this.dot(this));
    if (!(length > 0)) return this.identity();
    return this.set(this.x / length, this.y / length, this.z / length, this.w / length);
  }

  /** Takes the short way, keeps this one's sign, and extrapolates outside [0, 1]. */
  slerp(to: Quat, weight: number): this {
    const cosine = this.dot(to);
    let kept = 1 - weight;
    let taken = weight;
    if (1 - Math.abs(cosine) > EPSILON) {
      const angle = Math.acos(Math.abs(cosine));
      kept = Math.sin(kept * angle);
      taken = Math.sin(taken * angle);
    }
    if (cosine < 0) taken = -taken;
    this.x = kept * this.x + taken * to.x;
    this.y = kept * this.y + taken * to.y;
    this.z = kept * this.z + taken * to.z;
    this.w = kept * this.w + taken * to.w;
    return this.normalize();
  }

  dot(q: Quat): number {
    return this.x * q.x + this.y * q.y + this.z * q.z + this.w * q.w;
  }

  /** In [0, pi]. */
  angleTo(q: Quat): number {
    return 2 * Math.acos(Math.min(1, Math.abs(this.dot(q))));
  }

  /** How far this rotation turns about a unit axis of its own frame, in (-pi, pi]. */
  twistAbout(axis: Vec3): number {
    const sine = this.x * axis.x + this.y * axis.y + this.z * axis.z;
    if (this.w === 0) return sine === 0 ? 0 : Math.PI;
    return 2 * Math.atan(sine / this.w);
  }
}
