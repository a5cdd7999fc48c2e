import { EPSILON, isZero, toDegrees, toRadians } from "../../math/scalar.ts";
import {
  apply2D,
  compose2D,
  decompose2D,
  invert2D,
  multiply2D,
  type Placement,
  type Transform2D,
} from "../../math/transform-2d.ts";
import type { Vector } from "../../math/vector.ts";
import { convertLike } from "../../variant/convert.ts";
import { isMath, math, type Variant } from "../../variant/variant.ts";
import { CanvasItem } from "./canvas-item.ts";

const GLOBAL = "global_";
const PLACEMENT_PROPERTIES = new Set(
  ["position", "rotation", "rotation_degrees", "scale", "skew", "transform"].flatMap((name) => [
    name,
    GLOBAL + name,
  ]),
);

export class Node2D extends CanvasItem {
  #placement: Placement = { position: [0, 0], rotation: 0, scale: [1, 1], skew: 0 };
  /** Undefined when it has to be composed again. */
  #transform: Transform2D | undefined;

  get placement(): Placement {
    return this.#placement;
  }

  set placement(placement: Placement) {
    this.#placement = placement;
    this.#transform = undefined;
  }

  get transform(): Transform2D {
    this.#transform ??= compose2D(this.#placement);
    return this.#transform;
  }

  set transform(transform: Transform2D) {
    this.#placement = decompose2D(transform);
    this.#transform = transform;
  }

  override get globalTransform(): Transform2D {
    return super.globalTransform;
  }

  override set globalTransform(transform: Transform2D) {
    this.transform = multiply2D(invert2D(this.parentTransform), transform);
  }

  override get(property: string): Variant | undefined {
    if (!PLACEMENT_PROPERTIES.has(property)) return super.get(property);
    if (property === "transform") return math("Transform2D", this.transform);
    if (property === "global_transform") return math("Transform2D", this.globalTransform);
    if (!property.startsWith(GLOBAL)) return readPart(this.#placement, property);
    return readPart(decompose2D(this.globalTransform), property.slice(GLOBAL.length));
  }

  override store(property: string, value: Variant): void {
    if (!PLACEMENT_PROPERTIES.has(property)) {
      super.store(property, value);
      return;
    }
    const converted = convertLike(value, this.get(property)!);
    if (converted === undefined) return;
    const numbers = isMath(converted) ? converted.components : [Number(converted)];
    if (numbers.every(Number.isFinite)) this.#place(property, numbers);
    else this.warn(`${property} cannot take a value that is not finite`);
  }

  #place(property: string, numbers: Vector): void {
    if (property === "transform") this.transform = numbers;
    else if (property === "global_transform") this.globalTransform = numbers;
    else if (property === "global_position") {
      this.#place("position", apply2D(invert2D(this.parentTransform), numbers));
    } else if (property.startsWith(GLOBAL)) {
      // Only the named part changes, though the others may not survive the round trip.
      const part = property.slice(GLOBAL.length);
      const global = compose2D(withPart(decompose2D(this.globalTransform), part, numbers));
      const local = decompose2D(multiply2D(invert2D(this.parentTransform), global));
      this.store(part, readPart(local, part));
    } else this.placement = withPart(this.#placement, property, numbers);
  }
}

function readPart(placement: Placement, part: string): Variant {
  if (part === "position" || part === "scale") return math("Vector2", placement[part]);
  if (part === "rotation_degrees") return Math.fround(toDegrees(placement.rotation));
  return Math.fround(part === "skew" ? placement.skew : placement.rotation);
}

function withPart(placement: Placement, part: string, numbers: Vector): Placement {
  switch (part) {
    case "position":
      return { ...placement, position: numbers };
    case "scale":
      return { ...placement, scale: numbers.map((factor) => (isZero(factor) ? EPSILON : factor)) };
    case "skew":
      return { ...placement, skew: numbers[0]! };
    case "rotation_degrees":
      return { ...placement, rotation: toRadians(numbers[0]!) };
    default:
      return { ...placement, rotation: numbers[0]! };
  }
}
