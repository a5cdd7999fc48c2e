// The classes of this folder change in place, for code that must not allocate in a frame. A method
// writes to `this`, which may also be one of its arguments, and returns it.
import { EPSILON } from "../scalar.ts";
import type { Quat } from "./quat.ts";

export class Vec3 {
  // Fields that start as NaN, not as 0, are stored as doubles from the first.
  x = Number.NaN;
  y = Number.NaN;
  z = Number.NaN;

  constructor(x = 0, y = 0, z = 0) {
    this.set(x, y, z);
  }

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(v: Vec3): this {
    return this.set(v.x, v.y, v.z);
  }

  read(numbers: ArrayLike<number>, at = 0): this {
    return this.set(numbers[at]!, numbers[at + 1]!, numbers[at + 2]!);
  }

  write(numbers: number[], at: number, stride: number): void {
    numbers[at] = this.x;
    numbers[at + stride] = this.y;
    numbers[at + 2 * stride] = this.z;
  }

  add(v: Vec3): this {
    return this.set(this.x + v.x, this.y + v.y, this.z + v.z);
  }

  addScaled(v: Vec3, factor: number): this {
    return this.set(this.x + v.x * factor, this.y + v.y * factor, this.z + v.z * factor);
  }

  /** Becomes the vector that leads from one point to the other. */
  between(from: Vec3, to: Vec3): this {
    return this.set(to.x - from.x, to.y - from.y, to.z - from.z);
  }

  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor, this.z * factor);
  }

  /** The zero vector stays zero. */
  normalize(): this {
    const length = this.length();
    return length > 0 ? this.scale(1 / length) : this;
  }

  cross(a: Vec3, b: Vec3): this {
    return this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  /** Drops the part that lies along a unit axis. */
  flatten(axis: Vec3): this {
    return this.addScaled(axis, -this.dot(axis));
  }

  rotate(q: Quat): this {
    const tx = 2 * (q.y * this.z - q.z * this.y);
    const ty = 2 * (q.z * this.x - q.x * this.z);
    const tz = 2 * (q.x * this.y - q.y * this.x);
    this.x += q.w * tx + q.y * tz - q.z * ty;
    this.y += q.w * ty + q.z * tx - q.x * tz;
    this.z += q.w * tz + q.x * ty - q.y * tx;
    return this;
  }

  /** Rotates by the inverse of `q`: expresses the vector in that frame. */
  unrotate(q: Quat): this {
    const tx = 2 * (q.z * this.y - q.y * this.z);
    const ty = 2 * (q.x * this.z - q.z * this.x);
    const tz = 2 * (q.y * this.x - q.x * this.y);
    this.x += q.w * tx + q.z * ty - q.y * tz;
    this.y += q.w * ty + q.x * tz - q.z * tx;
    this.z += q.w * tz + q.y * tx - q.x * ty;
    return this;
  }

  dot(v: Vec3): number {
    return this.x * v.x + this.y * v.y + this.z * v.z;
  }

  length(): number {
    return Math.sqrt(this.dot(this));
  }

  distanceTo(v: Vec3): number {
    return Math.sqrt((v.x - this.x) ** 2 + (v.y - this.y) ** 2 + (v.z - this.z) ** 2);
  }

  /** The right-handed angle to `v` about a unit axis, both seen along it. In [-pi, pi]. */
  angleTo(v: Vec3, axis: Vec3): number {
    const sine =
      axis.x * (this.y * v.z - this.z * v.y) +
      axis.y * (this.z * v.x - this.x * v.z) +
      axis.z * (this.x * v.y - this.y * v.x);
    return Math.atan2(sine, this.dot(v) - this.dot(axis) * v.dot(axis));
  }

  /** Within Godot's tolerance in each component. */
  isZero(): boolean {
    return Math.abs(this.x) < EPSILON && Math.abs(this.y) < EPSILON && Math.abs(this.z) < EPSILON;
  }
}
