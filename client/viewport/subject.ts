import { Matrix3, Matrix4, type Vector3 } from "three";
import { basisFromQuaternion, multiplyBases } from "../../core/math/basis.ts";
import { basisFromEuler, EulerOrder, eulerOf } from "../../core/math/euler.ts";
import {
  multiplyQuaternions,
  normalizeQuaternion,
  type Quaternion,
  quaternionFromAxisAngle,
} from "../../core/math/quaternion.ts";
import { arc } from "../../core/math/scalar.ts";
import { apply2D, IDENTITY_2D, type Transform2D } from "../../core/math/transform-2d.ts";
import { IDENTITY_3D, multiply3D, type Transform3D } from "../../core/math/transform-3d.ts";
import { add, length, type Vector } from "../../core/math/vector.ts";
import type { Node } from "../../core/scene/node.ts";
import { CanvasItem } from "../../core/scene/nodes/canvas-item.ts";
import { Control } from "../../core/scene/nodes/control.ts";
import { Node3D } from "../../core/scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { asEnum } from "../../core/variant/read.ts";
import { math, type Variant } from "../../core/variant/variant.ts";
import type { PropertyChange } from "../posing/posing.ts";
import { readTransform } from "../stage/spatial/read-transform.ts";

/** A node or bone as it stands now, and the changes that would move it from there. */
export interface Subject {
  readonly isFlat: boolean;
  /** Its origin is the point that it turns around. */
  readonly world: Matrix4;
  /** `offset` and `axis` are in the world. */
  moveBy(offset: Vector3): PropertyChange[];
  turnBy(axis: Vector3, angle: number): PropertyChange[];
  /** Along its own axes. */
  scaleBy(factors: Vector3): PropertyChange[];
}

interface Placing {
  readonly world: Matrix4;
  readonly parent: Matrix4;
  /** What the names of its properties begin with. */
  readonly prefix: string;
  /** Its `rotation` after a turn around an axis of its parent. */
  turned(axis: Vector, angle: number): Variant;
}

/** Undefined for a node that has no place. */
export function subjectOf(node: Node, bone?: number): Subject | undefined {
  const placing = placingOf(node, bone);
  if (!placing) return undefined;
  const { world, parent, prefix, turned } = placing;
  const isFlat = node instanceof CanvasItem;
  const toParent = new Matrix3().setFromMatrix4(parent).invert();
  const handedness = Math.sign(parent.determinant());
  const position = node.getComponents(`${prefix}position`);
  const scale = node.getComponents(`${prefix}scale`);
  const { path } = node;
  const change = (part: string, value: Variant): PropertyChange[] => [
    { node: path, property: prefix + part, value },
  ];
  const vector = (numbers: Vector): Variant =>
    math(isFlat ? "Vector2" : "Vector3", numbers.map(tidy));
  return {
    isFlat,
    world,
    moveBy(offset) {
      const local = offset.clone().applyMatrix3(toParent);
      return change("position", vector(position.map((at, axis) => at + local.getComponent(axis))));
    },
    turnBy(axis, angle) {
      const local = axis.clone().applyMatrix3(toParent).normalize();
      return change("rotation", turned(local.toArray(), angle * handedness));
    },
    scaleBy: (factors) =>
      change("scale", vector(scale.map((size, axis) => size * factors.getComponent(axis)))),
  };
}

/** Stands where `lead` does, and changes the `members` that are in its world, each around its own origin. */
export function groupOf(lead: Subject, members: readonly Subject[]): Subject {
  const all = members.filter(({ isFlat }) => isFlat === lead.isFlat);
  return {
    ...lead,
    moveBy: (offset) => all.flatMap((subject) => subject.moveBy(offset)),
    turnBy: (axis, angle) => all.flatMap((subject) => subject.turnBy(axis, angle)),
    scaleBy: (factors) => all.flatMap((subject) => subject.scaleBy(factors)),
  };
}

function placingOf(node: Node, bone: number | undefined): Placing | undefined {
  if (node instanceof Skeleton3D && bone !== undefined && node.bones[bone])
    return placeBone(node, bone);
  const parent = node.getBoolean("top_level") ? undefined : node.parent;
  if (node instanceof Node3D) {
    const angles = node.rotation;
    const order = asEnum(node.get("rotation_order"), EulerOrder) ?? EulerOrder.YXZ;
    return {
      world: spatialMatrix(node.globalTransform),
      parent: spatialMatrix(parent instanceof Node3D ? parent.globalTransform : IDENTITY_3D),
      prefix: "",
      turned: (axis, angle) =>
        math("Vector3", turnAngles(angles, order, quaternionFromAxisAngle(axis, angle))),
    };
  }
  if (!(node instanceof CanvasItem)) return undefined;
  const rotation = node.getNumber("rotation");
  const global = node.globalTransform;
  const pivot = node instanceof Control ? node.getComponents("pivot_offset") : [0, 0];
  return {
    world: flatMatrix([...global.slice(0, 4), ...apply2D(global, pivot)]),
    parent: flatMatrix(parent instanceof CanvasItem ? parent.globalTransform : IDENTITY_2D),
    prefix: "",
    turned: ([, , z = 1], angle) => Math.fround(rotation + angle * z),
  };
}

function placeBone(skeleton: Skeleton3D, bone: number): Placing {
  const prefix = `bones/${bone}/`;
  const rotation = skeleton.getComponents(`${prefix}rotation`);
  const inWorld = (index: number): Matrix4 =>
    spatialMatrix(
      multiply3D(skeleton.globalTransform, index < 0 ? IDENTITY_3D : skeleton.globalPose(index)),
    );
  return {
    world: inWorld(bone),
    parent: inWorld(skeleton.bones[bone]!.parent),
    prefix,
    turned(axis, angle) {
      const turned = multiplyQuaternions(quaternionFromAxisAngle(axis, angle), rotation);
      return math("Quaternion", normalizeQuaternion(turned));
    },
  };
}

/** Of all the angles that describe the result, those nearest to `angles`, so that keys do not flip. */
function turnAngles(angles: Vector, order: EulerOrder, turn: Quaternion): Vector {
  const plain = eulerOf(
    multiplyBases(basisFromQuaternion(turn), basisFromEuler(angles, order)),
    order,
  );
  const middle = "XYZ".indexOf(Object.keys(EulerOrder)[order]![1]!);
  const flipped = plain.map((angle, axis) => Math.PI + (axis === middle ? -angle : angle));
  const [first, second] = [plain, flipped].map((candidate) =>
    candidate.map((angle, axis) => arc(angles[axis]!, angle)),
  );
  return add(angles, length(first!) <= length(second!) ? first! : second!);
}

/** A change of space leaves dust, and the file would then say 1e-17 for 0. */
function tidy(number: number): number {
  return Number(number.toFixed(7)) + 0;
}

function spatialMatrix(transform: Transform3D): Matrix4 {
  return readTransform(new Matrix4(), transform);
}

function flatMatrix([a = 1, b = 0, c = 0, d = 1, x = 0, y = 0]: Transform2D): Matrix4 {
  return spatialMatrix([a, c, 0, b, d, 0, 0, 0, 1, x, y, 0]);
}
