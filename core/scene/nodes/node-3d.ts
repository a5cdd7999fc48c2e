import {
  type Basis,
  basisFromQuaternion,
  quaternionOf,
  rotationOf,
  scaleAxes,
  scaleOf,
} from "../../math/basis.ts";
import { basisFromEuler, EulerOrder, eulerOf } from "../../math/euler.ts";
import type { Affine3D } from "../../math/mutable/affine-3d.ts";
import type { Quaternion } from "../../math/quaternion.ts";
import { toDegrees, toRadians } from "../../math/scalar.ts";
import {
  apply3D,
  basisOf,
  IDENTITY_3D,
  invert3D,
  multiply3D,
  originOf,
  type Transform3D,
} from "../../math/transform-3d.ts";
import type { Vector } from "../../math/vector.ts";
import { asComponents, asEnum } from "../../variant/read.ts";
import { type MathType, math, type Variant } from "../../variant/variant.ts";
import { Node } from "../node.ts";

type Alias = keyof Pick<
  Node3D,
  | "position"
  | "rotation"
  | "scale"
  | "quaternion"
  | "basis"
  | "transform"
  | "globalTransform"
  | "globalPosition"
  | "globalBasis"
  | "globalRotation"
>;

/** The properties that are views of the transform. */
const ALIASES = new Map<string, { field: Alias; type: MathType; isInDegrees?: true }>([
  ["position", { field: "position", type: "Vector3" }],
  ["rotation", { field: "rotation", type: "Vector3" }],
  ["rotation_degrees", { field: "rotation", type: "Vector3", isInDegrees: true }],
  ["scale", { field: "scale", type: "Vector3" }],
  ["quaternion", { field: "quaternion", type: "Quaternion" }],
  ["basis", { field: "basis", type: "Basis" }],
  ["transform", { field: "transform", type: "Transform3D" }],
  ["global_transform", { field: "globalTransform", type: "Transform3D" }],
  ["global_position", { field: "globalPosition", type: "Vector3" }],
  ["global_basis", { field: "globalBasis", type: "Basis" }],
  ["global_rotation", { field: "globalRotation", type: "Vector3" }],
  ["global_rotation_degrees", { field: "globalRotation", type: "Vector3", isInDegrees: true }],
]);

/** Keeps whichever was written last, the basis or its parts, and derives the other on demand. */
export class Node3D extends Node {
  #position: Vector = [0, 0, 0];
  #order: EulerOrder = EulerOrder.YXZ;
  #parts: { readonly angles: Vector; readonly scale: Vector } | undefined;
  #basis: Basis | undefined = basisOf(IDENTITY_3D);
  /** The transform that `place` last gave. While it is unread, the fields above are out of date. */
  #placed: number[] | undefined;
  #isPlaceUnread = false;

  get position(): Vector {
    this.#catchUp();
    return this.#position;
  }

  set position(position: Vector) {
    this.#catchUp();
    this.#position = position;
  }

  /** Euler angles in radians, as they were written. */
  get rotation(): Vector {
    return this.#derivedParts.angles;
  }

  set rotation(angles: Vector) {
    this.#parts = { angles, scale: this.scale };
    this.#basis = undefined;
  }

  get scale(): Vector {
    return this.#derivedParts.scale;
  }

  set scale(scale: Vector) {
    this.#parts = { angles: this.rotation, scale };
    this.#basis = undefined;
  }

  get quaternion(): Quaternion {
    return quaternionOf(this.basis);
  }

  set quaternion(quaternion: Quaternion) {
    const { scale } = this;
    this.#basis = scaleAxes(basisFromQuaternion(quaternion), scale);
    this.#parts = { angles: eulerOf(rotationOf(this.#basis), this.#order), scale };
  }

  get basis(): Basis {
    this.#catchUp();
    this.#basis ??= scaleAxes(basisFromEuler(this.rotation, this.#order), this.scale);
    return this.#basis;
  }

  set basis(basis: Basis) {
    this.#catchUp();
    this.#basis = basis;
    this.#parts = undefined;
  }

  get transform(): Transform3D {
    return this.basis.concat(this.position);
  }

  set transform(transform: Transform3D) {
    this.basis = basisOf(transform);
    this.position = originOf(transform);
  }

  get globalTransform(): Transform3D {
    return multiply3D(this.#parentTransform, this.transform);
  }

  set globalTransform(transform: Transform3D) {
    this.transform = multiply3D(invert3D(this.#parentTransform), transform);
  }

  get globalPosition(): Vector {
    return apply3D(this.#parentTransform, this.position);
  }

  set globalPosition(position: Vector) {
    this.position = apply3D(invert3D(this.#parentTransform), position);
  }

  get globalBasis(): Basis {
    return basisOf(this.globalTransform);
  }

  set globalBasis(basis: Basis) {
    this.globalTransform = basis.concat(this.globalPosition);
  }

  get globalRotation(): Vector {
    return eulerOf(rotationOf(this.globalBasis));
  }

  set globalRotation(angles: Vector) {
    this.globalBasis = scaleAxes(basisFromEuler(angles), scaleOf(this.globalBasis));
  }

  override get(property: string): Variant | undefined {
    if (property === "rotation_order") return BigInt(this.#order);
    const alias = ALIASES.get(property);
    if (!alias) return super.get(property);
    const numbers = this[alias.field];
    return math(alias.type, alias.isInDegrees ? numbers.map(toDegrees) : numbers);
  }

  override store(property: string, value: Variant): void {
    const alias = ALIASES.get(property);
    if (property === "rotation_order") this.#reorder(asEnum(value, EulerOrder) ?? this.#order);
    else if (!alias) super.store(property, value);
    else {
      const numbers =
        asComponents(value, alias.type) ??
        (alias.type === "Vector3" ? asComponents(value, "Vector3i") : undefined);
      if (!numbers) return;
      if (numbers.every(Number.isFinite)) {
        this[alias.field] = alias.isInDegrees ? numbers.map(toRadians) : numbers;
      } else this.warn(`${property} cannot take a value that is not finite`);
    }
  }

  /** Sets the transform without allocating, for a node that moves in every frame. */
  protected place(transform: Affine3D): void {
    this.#placed ??= [...IDENTITY_3D];
    transform.write(this.#placed);
    this.#isPlaceUnread = true;
  }

  #catchUp(): void {
    if (!this.#isPlaceUnread) return;
    this.#isPlaceUnread = false;
    this.transform = this.#placed!;
  }

  get #derivedParts(): { readonly angles: Vector; readonly scale: Vector } {
    this.#catchUp();
    this.#parts ??= {
      angles: eulerOf(rotationOf(this.basis), this.#order),
      scale: scaleOf(this.basis),
    };
    return this.#parts;
  }

  get #parentTransform(): Transform3D {
    const { parent } = this;
    const follows = parent instanceof Node3D && !this.getBoolean("top_level");
    return follows ? parent.globalTransform : IDENTITY_3D;
  }

  /** The node stays as it is; only the angles that describe it change. */
  #reorder(order: EulerOrder): void {
    if (order === this.#order) return;
    const rotation = basisFromEuler(this.rotation, this.#order);
    this.#parts = { angles: eulerOf(rotation, order), scale: this.scale };
    this.#order = order;
  }
}
