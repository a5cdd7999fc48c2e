// A drag as presence carries it: plain numbers, for nothing but a part of a transform.
import { isMath, type MathType, math } from "../../core/variant/variant.ts";
import type { PresenceState } from "../presence/presence-state.ts";
import type { PropertyChange } from "./posing.ts";

type SharedDrag = NonNullable<PresenceState["drag"]>;

const TRANSFORM_PART = /^(bones\/\d+\/)?(position|rotation|scale)$/;
const TYPES_BY_SIZE = new Map<number, MathType>([
  [2, "Vector2"],
  [3, "Vector3"],
  [4, "Quaternion"],
]);

export function shareDrag(change: PropertyChange | undefined): SharedDrag | undefined {
  if (!change || !TRANSFORM_PART.test(change.property)) return undefined;
  const { node, property, value } = change;
  return { node, property, numbers: isMath(value) ? [...value.components] : [Number(value)] };
}

/** None for what no gizmo would send. */
export function changeFromShared({ node, property, numbers }: SharedDrag): PropertyChange[] {
  const type = TYPES_BY_SIZE.get(numbers.length);
  const value = type ? math(type, numbers) : numbers[0];
  return value !== undefined && TRANSFORM_PART.test(property) ? [{ node, property, value }] : [];
}
