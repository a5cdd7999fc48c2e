// Moving and aiming nodes. Each is worked out with the same math that scripts use.
import type { Arguments } from "../../scene/method-table.ts";
import type { SceneObject } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import { getMember } from "../../variant/members.ts";
import { isMath, type MathValue, math } from "../../variant/variant.ts";
import { callBuiltIn } from "../library/call-built-in.ts";
import { isSame } from "../library/compare.ts";
import { constructMath } from "../library/construct-math.ts";
import { operate } from "../library/operators.ts";
import type { Value } from "../library/values.ts";
import type { WorldMethods } from "./world-method.ts";

const AXES = [0, 1, 2].map((axis) => math("Vector3", [0, 0, 0].with(axis, 1)));

const COMMON_METHODS: WorldMethods = {
  global_translate: (node, args) => combine(node, "global_position", "+", mathAt(args, 0)),
  to_global: (node, args) => times(read(node, "global_transform"), mathAt(args, 0)),
  to_local: (node, args) => toLocal(node, mathAt(args, 0)),
};

export const NODE_2D_METHODS: WorldMethods = {
  ...COMMON_METHODS,
  translate: (node, args) => combine(node, "position", "+", mathAt(args, 0)),
  apply_scale: (node, args) => combine(node, "scale", "*", mathAt(args, 0)),
  rotate: (node, args) => turnBy(node, args.number(0)),
  get_angle_to: (node, args) => angleTo(node, mathAt(args, 0)),
  look_at: (node, args) => turnBy(node, angleTo(node, mathAt(args, 0))),
  move_local_x: (node, args) => moveAlong(node, "x", args),
  move_local_y: (node, args) => moveAlong(node, "y", args),
};

export const NODE_3D_METHODS: WorldMethods = {
  ...COMMON_METHODS,
  translate: (node, args) => change(node, "transform", "translated_local", mathAt(args, 0)),
  translate_object_local: (node, args) =>
    change(node, "transform", "translated_local", mathAt(args, 0)),
  rotate: (node, args) => change(node, "basis", "rotated", mathAt(args, 0), args.number(1)),
  rotate_x: (node, args) => change(node, "basis", "rotated", AXES[0]!, args.number(0)),
  rotate_y: (node, args) => change(node, "basis", "rotated", AXES[1]!, args.number(0)),
  rotate_z: (node, args) => change(node, "basis", "rotated", AXES[2]!, args.number(0)),
  global_rotate: (node, args) =>
    change(node, "global_basis", "rotated", mathAt(args, 0), args.number(1)),
  rotate_object_local: (node, args) =>
    change(node, "transform", "rotated_local", mathAt(args, 0), args.number(1)),
  scale_object_local: (node, args) => change(node, "basis", "scaled_local", mathAt(args, 0)),
  global_scale: (node, args) => change(node, "global_basis", "scaled", mathAt(args, 0)),
  orthonormalize: (node) => change(node, "transform", "orthonormalized"),
  set_identity: (node) => node.store("transform", constructMath("Transform3D", [])!),
  look_at: (node, args) => lookAt(node, args, 0),
  look_at_from_position(node, args) {
    node.store("global_position", mathAt(args, 0));
    lookAt(node, args, 1);
  },
};

function mathAt(args: Arguments, index: number, fallback?: MathValue): MathValue {
  return args.read(index, "a vector", (value) => (isMath(value) ? value : undefined), fallback);
}

function read(node: SceneObject, property: string): MathValue {
  return node.get(property) as MathValue;
}

function times(a: Value, b: Value): MathValue {
  return operate("*", a, b) as MathValue;
}

function combine(node: SceneObject, property: string, operator: string, operand: Value): void {
  node.store(property, operate(operator, read(node, property), operand) as MathValue);
}

function change(node: SceneObject, property: string, method: string, ...args: Value[]): void {
  node.store(property, callBuiltIn(read(node, property), method, args) as MathValue);
}

function toLocal(node: SceneObject, point: MathValue): MathValue {
  return times(callBuiltIn(read(node, "global_transform"), "affine_inverse", []), point);
}

function turnBy(node: SceneObject, angle: number): void {
  node.store("rotation", node.getNumber("rotation") + angle);
}

function angleTo(node: SceneObject, point: MathValue): number {
  const [x, y] = times(toLocal(node, point), read(node, "scale")).components;
  return Math.atan2(y!, x!);
}

function moveAlong(node: SceneObject, name: string, args: Arguments): void {
  const axis = getMember(read(node, "transform"), name) as MathValue;
  const direction = args.boolean(1, false) ? axis : callBuiltIn(axis, "normalized", []);
  combine(node, "position", "+", times(direction, args.number(0)));
}

/** The arguments from `first` on are the target, the up direction and `use_model_front`. */
function lookAt(node: SceneObject, args: Arguments, first: number): void {
  const target = mathAt(args, first);
  if (isSame(target, read(node, "global_position"))) {
    throw new InputError("a node cannot look at its own position");
  }
  const scale = read(node, "scale");
  const options = [mathAt(args, first + 1, AXES[1]), args.boolean(first + 2, false)];
  change(node, "global_transform", "looking_at", target, ...options);
  node.store("scale", scale);
}
