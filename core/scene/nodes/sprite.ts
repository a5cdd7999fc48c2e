import { convertLike } from "../../variant/convert.ts";
import { isMath, math, type Variant } from "../../variant/variant.ts";
import type { Node } from "../node.ts";
import { Node2D } from "./node-2d.ts";
import { Node3D } from "./node-3d.ts";

type Store = (property: string, value: Variant) => void;

export class Sprite2D extends Node2D {
  override get(property: string): Variant | undefined {
    return property === "frame_coords" ? frameCoordsOf(this) : super.get(property);
  }

  override store(property: string, value: Variant): void {
    storeOnSheet(this, property, value, this.#store);
  }

  readonly #store: Store = (property, value) => super.store(property, value);
}

export class Sprite3D extends Node3D {
  override get(property: string): Variant | undefined {
    return property === "frame_coords" ? frameCoordsOf(this) : super.get(property);
  }

  override store(property: string, value: Variant): void {
    storeOnSheet(this, property, value, this.#store);
  }

  readonly #store: Store = (property, value) => super.store(property, value);
}

const SHEET_PROPERTIES = new Set(["frame", "frame_coords", "hframes", "vframes"]);

function frameCoordsOf(sprite: Node): Variant {
  const frame = sprite.getNumber("frame");
  const columns = sprite.getNumber("hframes");
  return math("Vector2i", [frame % columns, frame / columns]);
}

/** Keeps the frame on the sheet: a write that would leave it is refused. */
function storeOnSheet(sprite: Node, property: string, value: Variant, store: Store): void {
  if (!SHEET_PROPERTIES.has(property)) {
    store(property, value);
    return;
  }
  const converted = convertLike(value, sprite.get(property)!);
  if (converted === undefined) return;
  const showCell = ([x, y]: readonly number[]): boolean => {
    const columns = sprite.getNumber("hframes");
    const fits = x! >= 0 && x! < columns && y! >= 0 && y! < sprite.getNumber("vframes");
    if (fits) store("frame", y! * columns + x!);
    return fits;
  };
  if (isMath(converted)) showCell(converted.components);
  else if (property === "frame") {
    const columns = sprite.getNumber("hframes");
    showCell([Number(converted) % columns, Math.floor(Number(converted) / columns)]);
  } else if (Number(converted) >= 1) {
    // Resizing keeps the cell, or on a single row the frame number.
    const cell = sprite.getComponents("frame_coords");
    store(property, converted);
    if (!showCell(cell)) store("frame", 0n);
  }
}
