import type { Basis } from "../basis.ts";
import type { Transform3D } from "../transform-3d.ts";
import type { Quat } from "./quat.ts";
import { Vec3 } from "./vec3.ts";

const normal = new Vec3();

/** A 3D transform that changes in place: three axes and an origin. */
export class Affine3D {
  readonly x = new Vec3(1, 0, 0);
  readonly y = new Vec3(0, 1, 0);
  readonly z = new Vec3(0, 0, 1);
  readonly origin = new Vec3();

  identity(): this {
    this.x.set(1, 0, 0);
    this.y.set(0, 1, 0);
    this.z.set(0, 0, 1);
    this.origin.set(0, 0, 0);
    return this;
  }

  copy(other: Affine3D): this {
    this.x.copy(other.x);
    this.y.copy(other.y);
    this.z.copy(other.z);
    this.origin.copy(other.origin);
    return this;
  }

  read(transform: Transform3D): this {
    this.origin.read(transform, 9);
    return this.readBasis(transform);
  }

  toTransform(): Transform3D {
    const { x, y, z, origin } = this;
    return [x.x, y.x, z.x, x.y, y.y, z.y, x.z, y.z, z.z, origin.x, origin.y, origin.z];
  }

  /** `toTransform`, into numbers that are there already. */
  write(transform: number[]): void {
    this.x.write(transform, 0, 3);
    this.y.write(transform, 1, 3);
    this.z.write(transform, 2, 3);
    this.origin.write(transform, 9, 1);
  }

  /** Takes the axes of a basis and keeps the origin. */
  readBasis(rows: Basis): this {
    this.x.set(rows[0]!, rows[3]!, rows[6]!);
    this.y.set(rows[1]!, rows[4]!, rows[7]!);
    this.z.set(rows[2]!, rows[5]!, rows[8]!);
    return this;
  }

  /** Takes the axes of a rotation, which need not be normalized, and keeps the origin. */
  setRotation(rotation: Quat): this {
    const { x, y, z, w } = rotation;
    const squaredLength = x * x + y * y + z * z + w * w;
    const s = squaredLength > 0 ? 2 / squaredLength : 0;
    this.x.set(1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y));
    this.y.set(s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x));
    this.z.set(s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y));
    return this;
  }

  /** Goes from the space inside `parent` to the space around it. */
  placeIn(parent: Affine3D): this {
    parent.applyToVector(this.x);
    parent.applyToVector(this.y);
    parent.applyToVector(this.z);
    parent.applyToPoint(this.origin);
    return this;
  }

  /** Gram-Schmidt in the order x, y, z. A mirrored transform stays mirrored. */
  orthonormalize(): this {
    this.x.normalize();
    this.y.flatten(this.x).normalize();
    this.z.flatten(this.x).flatten(this.y).normalize();
    return this;
  }

  determinant(): number {
    return normal.cross(this.y, this.z).dot(this.x);
  }

  applyToVector(v: Vec3): Vec3 {
    const { x, y, z } = v;
    v.x = this.x.x * x + this.y.x * y + this.z.x * z;
    v.y = this.x.y * x + this.y.y * y + this.z.y * z;
    v.z = this.x.z * x + this.y.z * y + this.z.z * z;
    return v;
  }

  applyToPoint(point: Vec3): Vec3 {
    return this.applyToVector(point).add(this.origin);
  }

  /** Replaces a vector by its dot products with the axes. */
  applyTransposed(v: Vec3): Vec3 {
    return v.set(v.dot(this.x), v.dot(this.y), v.dot(this.z));
  }

  /** Expresses a point in this transform's own space. A flat transform gives zero. */
  applyInverse(point: Vec3): Vec3 {
    const determinant = this.determinant();
    point.between(this.origin, point);
    const x = normal.cross(this.y, this.z).dot(point);
    const y = normal.cross(this.z, this.x).dot(point);
    const z = normal.cross(this.x, this.y).dot(point);
    return point.set(x, y, z).scale(determinant === 0 ? 0 : 1 / determinant);
  }

  /** The rotation without scale, shear and mirroring, signed as by `quaternionOf`. */
  rotation(out: Quat): Quat {
    const { x, y, z } = unscaled.copy(this).orthonormalize();
    const determinant = unscaled.determinant();
    if (determinant === 0) return out.identity();
    if (determinant < 0) {
      x.scale(-1);
      y.scale(-1);
      z.scale(-1);
    }
    const trace = x.x + y.y + z.z;
    if (trace > 0) out.set(y.z - z.y, z.x - x.z, x.y - y.x, 1 + trace);
    else if (z.z > Math.max(x.x, y.y))
      out.set(z.x + x.z, z.y + y.z, 1 + 2 * z.z - trace, x.y - y.x);
    else if (y.y > x.x) out.set(y.x + x.y, 1 + 2 * y.y - trace, y.z + z.y, z.x - x.z);
    else out.set(1 + 2 * x.x - trace, x.y + y.x, x.z + z.x, y.z - z.y);
    return out.normalize();
  }
}

const unscaled = new Affine3D();
