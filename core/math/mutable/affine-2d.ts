import { arc, lerp } from "../scalar.ts";
import type { Transform2D } from "../transform-2d.ts";
import { Vec2 } from "./vec2.ts";

/** A 2D transform that changes in place: two axes and an origin. */
export class Affine2D {
  readonly x = new Vec2(1, 0);
  readonly y = new Vec2(0, 1);
  readonly origin = new Vec2();

  copy(other: Affine2D): this {
    this.x.copy(other.x);
    this.y.copy(other.y);
    this.origin.copy(other.origin);
    return this;
  }

  read(transform: Transform2D): this {
    this.x.set(transform[0]!, transform[1]!);
    this.y.set(transform[2]!, transform[3]!);
    this.origin.set(transform[4]!, transform[5]!);
    return this;
  }

  toTransform(): Transform2D {
    return [this.x.x, this.x.y, this.y.x, this.y.y, this.origin.x, this.origin.y];
  }

  determinant(): number {
    return this.x.x * this.y.y - this.x.y * this.y.x;
  }

  /** Negative if the transform is mirrored. */
  scaleY(): number {
    return Math.sign(this.determinant()) * this.y.length();
  }

  /** Turns the axes together, so that scale and skew stay. */
  setRotation(angle: number): this {
    this.y.polar(this.y.length(), this.y.angle() + angle - this.x.angle());
    this.x.polar(this.x.length(), angle);
    return this;
  }

  /** Goes from the space inside `parent` to the space around it. */
  placeIn(parent: Affine2D): this {
    parent.#applyToVector(this.x);
    parent.#applyToVector(this.y);
    parent.#applyToVector(this.origin).add(parent.origin);
    return this;
  }

  /** The reverse of `placeIn`. */
  relateTo(parent: Affine2D): this {
    parent.applyInverseToVector(this.x);
    parent.applyInverseToVector(this.y);
    parent.applyInverse(this.origin);
    return this;
  }

  /** Position and scale blend linearly; rotation and skew go the short way round. */
  blend(to: Affine2D, weight: number): this {
    const rotation = this.x.angle() + arc(this.x.angle(), to.x.angle()) * weight;
    const skew = this.#skew() + arc(this.#skew(), to.#skew()) * weight;
    this.y.polar(lerp(this.scaleY(), to.scaleY(), weight), rotation + skew + Math.PI / 2);
    this.x.polar(lerp(this.x.length(), to.x.length(), weight), rotation);
    this.origin.x = lerp(this.origin.x, to.origin.x, weight);
    this.origin.y = lerp(this.origin.y, to.origin.y, weight);
    return this;
  }

  /** Expresses a point in this transform's own space. A flat transform gives zero. */
  applyInverse(point: Vec2): Vec2 {
    return this.applyInverseToVector(point.set(point.x - this.origin.x, point.y - this.origin.y));
  }

  applyInverseToVector(v: Vec2): Vec2 {
    const determinant = this.determinant();
    if (determinant === 0) return v.set(0, 0);
    const x = v.x * this.y.y - v.y * this.y.x;
    const y = v.y * this.x.x - v.x * this.x.y;
    return v.set(x / determinant, y / determinant);
  }

  #applyToVector(v: Vec2): Vec2 {
    return v.set(this.x.x * v.x + this.y.x * v.y, this.x.y * v.x + this.y.y * v.y);
  }

  #skew(): number {
    const determinant = this.determinant();
    const along = this.x.x * this.y.x + this.x.y * this.y.y;
    return determinant === 0 ? 0 : Math.atan(-along / determinant);
  }
}
