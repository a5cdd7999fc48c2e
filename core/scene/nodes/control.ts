import { toDegrees, toRadians } from "../../math/scalar.ts";
import {
  apply2D,
  compose2D,
  invert2D,
  multiply2D,
  type Transform2D,
} from "../../math/transform-2d.ts";
import { add, type Vector } from "../../math/vector.ts";
import { asComponents, asNumber } from "../../variant/read.ts";
import { math, type Variant } from "../../variant/variant.ts";
import { CanvasItem } from "./canvas-item.ts";

const AXES = [
  { near: "left", far: "right", grow: "grow_horizontal" },
  { near: "top", far: "bottom", grow: "grow_vertical" },
] as const;

/** How much of what a Control lacks of its minimum size it gains before its start, by direction. */
const GROWTH_BEFORE = [1, 0, 0.5];

/** A rectangle placed by anchors and offsets. Containers and text do not lay it out. */
export class Control extends CanvasItem {
  get position(): Vector {
    return this.#layOut().map(({ start }) => start);
  }

  get size(): Vector {
    return this.#layOut().map(({ extent }) => extent);
  }

  get transform(): Transform2D {
    const pivot = this.getComponents("pivot_offset");
    const aboutPivot = compose2D({
      position: add(this.position, pivot),
      rotation: this.getNumber("rotation"),
      scale: this.getComponents("scale"),
      skew: 0,
    });
    return multiply2D(aboutPivot, [1, 0, 0, 1, -pivot[0]!, -pivot[1]!]);
  }

  override get(property: string): Variant | undefined {
    switch (property) {
      case "position":
      case "size":
        return math("Vector2", this[property]);
      case "global_position":
        return math("Vector2", this.globalTransform.slice(4));
      case "rotation_degrees":
        return toDegrees(this.getNumber("rotation"));
      default:
        return super.get(property);
    }
  }

  override store(property: string, value: Variant): void {
    const vector = asComponents(value, "Vector2") ?? asComponents(value, "Vector2i");
    const number = asNumber(value);
    if (property === "position" && vector) this.#fit(vector, this.size);
    else if (property === "size" && vector) this.#fit(this.position, vector);
    else if (property === "global_position" && vector) {
      const local = apply2D(invert2D(this.parentTransform), vector);
      const origin = this.transform.slice(4);
      this.#fit(
        this.position.map((start, axis) => start + local[axis]! - origin[axis]!),
        this.size,
      );
    } else if (property === "rotation_degrees" && number !== undefined) {
      super.store("rotation", toRadians(number));
    } else super.store(property, value);
  }

  get #parentSize(): Vector {
    if (this.parent instanceof Control) return this.parent.size;
    return this.parent instanceof CanvasItem ? [0, 0] : (this.scene?.viewportSize ?? [0, 0]);
  }

  #layOut(): { start: number; extent: number }[] {
    const parentSize = this.#parentSize;
    const minimum = this.getComponents("custom_minimum_size");
    return AXES.map(({ near, far, grow }, axis) => {
      const edge = (side: string): number =>
        this.getNumber(`offset_${side}`) + this.getNumber(`anchor_${side}`) * parentSize[axis]!;
      const extent = edge(far) - edge(near);
      const lack = Math.max(0, minimum[axis]! - extent);
      const before = GROWTH_BEFORE[this.getNumber(grow)] ?? 0;
      return { start: edge(near) - lack * before, extent: extent + lack };
    });
  }

  #fit(position: Vector, size: Vector): void {
    const parentSize = this.#parentSize;
    const minimum = this.getComponents("custom_minimum_size");
    for (const [axis, { near, far }] of AXES.entries()) {
      const moveEdge = (side: string, to: number): void =>
        super.store(`offset_${side}`, to - this.getNumber(`anchor_${side}`) * parentSize[axis]!);
      moveEdge(near, position[axis]!);
      moveEdge(far, position[axis]! + Math.max(size[axis]!, minimum[axis]!));
    }
  }
}
