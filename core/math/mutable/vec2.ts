/** A 2D vector that changes in place. */
export class Vec2 {
  x = Number.NaN;
  y = Number.NaN;

  constructor(x = 0, y = 0) {
    this.set(x, y);
  }

  set(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  copy(v: Vec2): this {
    return this.set(v.x, v.y);
  }

  /** Becomes the vector of this length at this angle. */
  polar(length: number, angle: number): this {
    return this.set(length * Math.cos(angle), length * Math.sin(angle));
  }

  add(v: Vec2): this {
    return this.set(this.x + v.x, this.y + v.y);
  }

  length(): number {
    return Math.sqrt(this.x ** 2 + this.y ** 2);
  }

  distanceTo(point: Vec2): number {
    return Math.sqrt((point.x - this.x) ** 2 + (point.y - this.y) ** 2);
  }

  angle(): number {
    return Math.atan2(this.y, this.x);
  }

  /** The angle of the line from this point to another. */
  bearingOf(point: Vec2): number {
    return Math.atan2(point.y - this.y, point.x - this.x);
  }
}
