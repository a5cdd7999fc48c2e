import { Affine3D } from "../../math/mutable/affine-3d.ts";
import { Quat } from "../../math/mutable/quat.ts";
import type { Vec3 } from "../../math/mutable/vec3.ts";
import type { Bone } from "../../scene/nodes/skeleton-3d.ts";
import { POSE_PARTS, POSE_SIZE, readPoseTransform } from "../../scene/pose-buffer.ts";

const ROTATION = POSE_PARTS.rotation.offset;
const SCALE = POSE_PARTS.scale.offset;
const REST_ORIGIN = 9;

/** Whether a bone's offset from its parent is measured in its pose or in its rest. */
export type OffsetSource = "pose" | "rest";

const frame = new Affine3D();
const step = new Affine3D();
const blended = new Quat();
const solved = new Quat();

/** The copy of a skeleton's poses that solvers read and turn. Readers fill `out` and return it. */
export class WorkingPose {
  readonly bones: readonly Bone[];
  /** Laid out as in `pose-buffer.ts`. */
  locals = new Float32Array(0);
  /** Whether every bone counts with its rest, as a disabled one does. */
  isRestOnly = false;
  /** Whether a solver has written anything since `load`. */
  isWritten = false;
  #marked = new Float32Array(0);

  constructor(bones: readonly Bone[]) {
    this.bones = bones;
  }

  load(poses: Float32Array): void {
    if (this.locals.length !== poses.length) {
      this.locals = new Float32Array(poses.length);
      this.#marked = new Float32Array(poses.length);
    }
    this.locals.set(poses);
    this.isWritten = false;
  }

  parentOf(bone: number): number {
    return this.bones[bone]!.parent;
  }

  offset(bone: number, source: OffsetSource, out: Vec3): Vec3 {
    if (source === "pose") return out.read(this.locals, bone * POSE_SIZE);
    return out.read(this.bones[bone]!.rest, REST_ORIGIN);
  }

  /** The pose's quaternion as it is stored. */
  rotation(bone: number, out: Quat): Quat {
    return out.read(this.locals, bone * POSE_SIZE + ROTATION).normalize();
  }

  setRotation(bone: number, rotation: Quat): void {
    const at = bone * POSE_SIZE + ROTATION;
    this.locals[at] = rotation.x;
    this.locals[at + 1] = rotation.y;
    this.locals[at + 2] = rotation.z;
    this.locals[at + 3] = rotation.w;
    this.isWritten = true;
  }

  local(bone: number, out: Affine3D): Affine3D {
    return readPoseTransform(this.locals, bone, out);
  }

  rest(bone: number, out: Affine3D): Affine3D {
    return out.read(this.bones[bone]!.rest);
  }

  /** In skeleton space. Bone -1, the parent of a root, gives the identity. */
  global(bone: number, out: Affine3D): Affine3D {
    if (bone < 0) return out.identity();
    this.#contribution(bone, out);
    for (let above = this.parentOf(bone); above >= 0; above = this.parentOf(above)) {
      out.placeIn(this.#contribution(above, step));
    }
    return out;
  }

  localRotation(bone: number, out: Quat): Quat {
    return this.local(bone, frame).rotation(out);
  }

  restRotation(bone: number, out: Quat): Quat {
    return this.rest(bone, frame).rotation(out);
  }

  globalRotation(bone: number, out: Quat): Quat {
    return this.global(bone, frame).rotation(out);
  }

  /** Remembers the present poses for `blendFromMark`. */
  mark(): void {
    this.#marked.set(this.locals);
  }

  /** Keeps only this share of each turn made since `mark`. */
  blendFromMark(influence: number): void {
    for (let bone = 0; bone < this.bones.length; bone++) {
      if (!this.#isTurned(bone)) continue;
      readPoseTransform(this.#marked, bone, frame).rotation(blended);
      this.setRotation(bone, blended.slerp(this.localRotation(bone, solved), influence));
      // The blend went through matrices, where mirroring belongs to all three axes or to none.
      const sign = frame.determinant() < 0 ? -1 : 1;
      for (let at = bone * POSE_SIZE + SCALE; at < (bone + 1) * POSE_SIZE; at++) {
        this.locals[at] = sign * Math.abs(this.locals[at]!);
      }
    }
  }

  #isTurned(bone: number): boolean {
    for (let at = bone * POSE_SIZE + ROTATION; at < bone * POSE_SIZE + SCALE; at++) {
      if (this.locals[at] !== this.#marked[at]) return true;
    }
    return false;
  }

  #contribution(bone: number, out: Affine3D): Affine3D {
    const isAtRest = this.isRestOnly || !this.bones[bone]!.enabled;
    return isAtRest ? this.rest(bone, out) : this.local(bone, out);
  }
}
