import { Affine3D } from "../../math/mutable/affine-3d.ts";
import { IDENTITY_3D, type Pose, type Transform3D } from "../../math/transform-3d.ts";
import { asBoolean, asComponents, asFinite, asNumber, asText } from "../../variant/read.ts";
import { math, type Variant } from "../../variant/variant.ts";
import {
  IDENTITY_POSE,
  POSE_PARTS,
  POSE_SIZE,
  type PosePart,
  readPose,
  readPoseTransform,
  writePose,
} from "../pose-buffer.ts";
import type { Scene } from "../scene.ts";
import { Node3D } from "./node-3d.ts";

export interface Bone {
  name: string;
  /** An index, or -1. Never leads round in a circle. */
  parent: number;
  rest: Transform3D;
  enabled: boolean;
}

export interface PoseDriver {
  driveIfMoved(): void;
}

const BONE_PROPERTY = /^bones\/(\d+)\/(name|parent|rest|enabled|position|rotation|scale)$/;

const NO_DRIVERS: readonly PoseDriver[] = [];
const global = new Affine3D();
const step = new Affine3D();

/**
 * Tracks write the stored `poses`. At the end of a frame they are published, which is what skins
 * and attachments see; modifiers come between the two.
 */
export class Skeleton3D extends Node3D {
  readonly bones: Bone[] = [];
  /** Local poses, laid out as in `pose-buffer.ts`. Call `markPosed` after writing them. */
  poses = new Float32Array(0);
  /** What writes poses whenever it is moved. Asked before the poses of a frame are published. */
  drivers = NO_DRIVERS;
  /** The property `motion_scale`, which mixers check in every frame. */
  motionScale = 1;
  /** The property `show_rest_only`, which is checked for every bone. */
  protected isRestOnly = false;
  /** Grows when a bone is added, renamed or given another parent. */
  protected boneRevision = 0;
  /** Undefined while the stored poses are the published ones. */
  #modified: Float32Array | undefined;
  #isPosed = false;
  #isUpdateDue = false;
  #isDeferred = false;
  /** Parents that a file has named, but may not have declared yet. */
  readonly #parents = new Map<number, number>();

  /** -1 if there is no such bone. */
  findBone(name: string): number {
    return this.bones.findIndex((bone) => bone.name === name);
  }

  addBone(name: string): number {
    const index = this.bones.length;
    this.bones.push({ name, parent: -1, rest: IDENTITY_3D, enabled: true });
    if (this.poses.length < this.bones.length * POSE_SIZE) {
      const grown = new Float32Array(2 * this.bones.length * POSE_SIZE);
      grown.set(this.poses);
      this.poses = grown;
    }
    writePose(this.poses, index, IDENTITY_POSE);
    this.boneRevision++;
    this.#modified = undefined;
    return index;
  }

  get publishedPoses(): Float32Array {
    return this.#modified ?? this.poses;
  }

  setPose(bone: number, pose: Pose): void {
    writePose(this.poses, bone, pose);
    this.markPosed();
  }

  /** A bone's transform in the skeleton's space. */
  globalPose(bone: number, poses = this.publishedPoses): Transform3D {
    return this.readGlobalPose(bone, global, poses).toTransform();
  }

  /** `globalPose` without allocating. */
  readGlobalPose(bone: number, out: Affine3D, poses = this.publishedPoses): Affine3D {
    this.#readLocal(bone, poses, out);
    for (let above = this.bones[bone]!.parent; above >= 0; above = this.bones[above]!.parent) {
      out.placeIn(this.#readLocal(above, poses, step));
    }
    return out;
  }

  /** Every bone's published transform in the skeleton's space. */
  globalPoses(): Transform3D[] {
    const globals: Transform3D[] = [];
    for (const [index, { parent }] of this.bones.entries()) {
      const above = globals[parent];
      if (above) this.#readLocal(index, this.publishedPoses, global).placeIn(step.read(above));
      globals.push(above ? global.toTransform() : this.globalPose(index));
    }
    return globals;
  }

  /** Has the poses published: at the end of this frame, or else before the next. */
  markPosed(): void {
    this.#isPosed = true;
    this.requestUpdate();
  }

  override enter(): void {
    this.#isPosed = true;
    this.#update();
  }

  override finishFrame(_delta: number): void {
    for (const driver of this.drivers) driver.driveIfMoved();
    if (this.#isUpdateDue) this.#update();
  }

  protected requestUpdate(): void {
    this.#isUpdateDue = true;
    if (!this.#isDeferred && this.scene && !this.scene.isAdvancing) this.#deferUpdate(this.scene);
  }

  /** Apart from `requestUpdate`, where its closure would allocate in every frame. */
  #deferUpdate(scene: Scene): void {
    this.#isDeferred = true;
    scene.defer(() => {
      this.#isDeferred = false;
      if (this.#isUpdateDue) this.#update();
    });
  }

  /** A copy of the stored poses as modifiers leave it; nothing if they wrote none. */
  protected modify?(): Float32Array | undefined;

  #update(): void {
    const modified = this.modify?.();
    this.#isUpdateDue = false;
    // Godot lets the last publication stand until some pose is written.
    if (!modified && !this.#isPosed) return;
    this.#isPosed = false;
    if (modified && this.#modified?.length === modified.length) this.#modified.set(modified);
    else this.#modified = modified?.slice();
    this.emit("skeleton_updated");
  }

  override get(property: string): Variant | undefined {
    if (!property.startsWith("bones/")) return super.get(property);
    const [, index, field] = BONE_PROPERTY.exec(property) ?? [];
    const bone = this.bones[Number(index)];
    if (!bone) return super.get(property);
    if (field === "name" || field === "enabled") return bone[field];
    if (field === "parent") return BigInt(bone.parent);
    if (field === "rest") return math("Transform3D", bone.rest);
    const part = field as PosePart;
    return math(POSE_PARTS[part].type, readPose(this.poses, Number(index))[part]);
  }

  override store(property: string, value: Variant): void {
    const [, index, field] = BONE_PROPERTY.exec(property) ?? [];
    if (field === undefined) super.store(property, value);
    else this.#storeBoneField(Number(index), field, value);
    if (property === "show_rest_only") this.isRestOnly = this.getBoolean(property);
    if (field !== undefined || property === "show_rest_only") this.markPosed();
    if (property === "motion_scale") this.motionScale = asFinite(value) ?? this.motionScale;
  }

  #storeBoneField(index: number, field: string, value: Variant): void {
    if (field === "name" && index === this.bones.length) this.addBone("");
    const bone = this.bones[index];
    if (!bone) return;
    if (field === "name") bone.name = asText(value) ?? bone.name;
    else if (field === "enabled") bone.enabled = asBoolean(value) ?? bone.enabled;
    else if (field === "parent") this.#parents.set(index, Math.trunc(asNumber(value) ?? -1));
    else if (field === "rest") bone.rest = finite(asComponents(value, "Transform3D")) ?? bone.rest;
    else {
      const { type, offset } = POSE_PARTS[field as PosePart];
      this.poses.set(finite(asComponents(value, type)) ?? [], index * POSE_SIZE + offset);
    }
    if (field === "name" || field === "parent") this.#linkParents();
  }

  #linkParents(): void {
    this.boneRevision++;
    for (const [child, parent] of this.#parents) {
      if (parent >= this.bones.length) continue;
      this.#parents.delete(child);
      let above = parent;
      while (above >= 0 && above !== child) above = this.bones[above]!.parent;
      this.bones[child]!.parent = above < 0 ? Math.max(parent, -1) : -1;
    }
  }

  #readLocal(index: number, poses: Float32Array, out: Affine3D): Affine3D {
    const bone = this.bones[index]!;
    const isAtRest = !bone.enabled || this.isRestOnly;
    return isAtRest ? out.read(bone.rest) : readPoseTransform(poses, index, out);
  }
}

function finite(numbers: readonly number[] | undefined): readonly number[] | undefined {
  return numbers?.every(Number.isFinite) ? numbers : undefined;
}
