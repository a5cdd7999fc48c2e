import { Quat } from "../../../math/mutable/quat.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { isZero } from "../../../math/scalar.ts";
import type { OffsetSource, WorkingPose } from "../working-pose.ts";
import { type TailDirection, tailDirection } from "./tail.ts";

export type TwistSharing =
  | { readonly mode: "even" }
  /** `position` is where a segment's length is split between its two joints, in [0, 1]. */
  | { readonly mode: "weighted"; readonly position: number }
  | { readonly mode: "custom"; readonly amounts: ArrayLike<number> };

export interface TwistChain {
  /** From root to end, each the parent of the next. */
  readonly bones: readonly number[];
  /** With a direction the twist is the end bone's own; without, that of its parent. */
  readonly endDirection: TailDirection | undefined;
  /** The local rotation that counts as untwisted. */
  readonly untwisted: Quat | "rest";
  readonly sharing: TwistSharing;
  readonly offsets: OffsetSource;
}

const axis = new Vec3();
const vector = new Vec3();
const rotation = new Quat();
const turn = new Quat();
const undo = new Quat();

/** Spreads the twist of a chain's last bone over the bones above it. No joint moves. */
export function disperseTwist(pose: WorkingPose, chain: TwistChain): void {
  const { bones, untwisted, sharing } = chain;
  const count = bones.length - (chain.endDirection ? 0 : 1);
  if (count < 2) return;
  const last = count - 1;
  let total = 0;
  axis.set(0, 0, 0);
  for (let joint = 0; joint < count; joint++) {
    total += weightOf(pose, chain, joint, last);
    advanceAxis(pose, chain, joint);
  }
  if (isZero(total)) return;
  if (untwisted === "rest") pose.restRotation(bones[last]!, undo);
  else undo.copy(untwisted);
  const twist = undo.invert().multiply(pose.rotation(bones[last]!, rotation)).twistAbout(axis);

  let carried = 0;
  axis.set(0, 0, 0);
  undo.identity();
  for (let joint = 0; joint < count; joint++) {
    carried += weightOf(pose, chain, joint, last);
    advanceAxis(pose, chain, joint);
    const share = sharing.mode === "custom" ? sharing.amounts[joint]! : carried / total;
    // The last bone has the whole twist already.
    turn.turn(axis, twist * (joint === last ? share - 1 : share)).normalize();
    pose.setRotation(
      bones[joint]!,
      undo.multiply(pose.rotation(bones[joint]!, rotation)).multiply(turn),
    );
    undo.copy(turn).invert();
  }
}

/** A joint with no axis of its own keeps that of the one before. */
function advanceAxis(pose: WorkingPose, chain: TwistChain, joint: number): void {
  const { bones, endDirection, offsets } = chain;
  if (joint + 1 < bones.length) pose.offset(bones[joint + 1]!, offsets, vector);
  else tailDirection(pose, bones[joint]!, endDirection!, offsets, vector);
  if (!vector.isZero()) axis.copy(vector).normalize();
}

function weightOf(pose: WorkingPose, chain: TwistChain, joint: number, last: number): number {
  const { bones, sharing, offsets } = chain;
  if (sharing.mode !== "weighted") return 1;
  const { position } = sharing;
  if (joint === 0) return position * pose.offset(bones[1]!, offsets, vector).length();
  const above = pose.offset(bones[joint]!, offsets, vector).length();
  if (joint === last) return (1 - position) * above;
  return (
    position * above + (1 - position) * pose.offset(bones[joint + 1]!, offsets, vector).length()
  );
}
