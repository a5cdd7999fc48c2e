import type { Basis } from "../../math/basis.ts";
import { Affine3D } from "../../math/mutable/affine-3d.ts";
import { decompose3D, invert3D, multiply3D } from "../../math/transform-3d.ts";
import type { Vector } from "../../math/vector.ts";
import { variantsEqual } from "../../variant/equals.ts";
import type { Variant } from "../../variant/variant.ts";
import { writePose } from "../pose-buffer.ts";
import { Node3D } from "./node-3d.ts";
import { type PoseDriver, Skeleton3D } from "./skeleton-3d.ts";

const BINDING_PROPERTIES = new Set([
  "bone_name",
  "bone_idx",
  "override_pose",
  "use_external_skeleton",
  "external_skeleton",
]);

const bonePose = new Affine3D();

/** Follows a bone of its parent skeleton or of an external one; with `override_pose`, leads it. */
export class BoneAttachment3D extends Node3D implements PoseDriver {
  #skeleton: Skeleton3D | undefined;
  #bone = -1;
  /** `override_pose`, as it was when the bone was found. */
  #leads = false;
  /** Where the node stood when it last set its bone. */
  #driven: { readonly position: Vector; readonly basis: Basis } | undefined;

  get skeleton(): Skeleton3D | undefined {
    return this.#skeleton;
  }

  /** -1 if the attachment names no bone of its skeleton. */
  get bone(): number {
    return this.#bone;
  }

  driveIfMoved(): void {
    const driven = this.#driven;
    if (!driven || (driven.position === this.position && driven.basis === this.basis)) return;
    this.#drive();
    this.#skeleton!.markPosed();
  }

  override enter(): void {
    this.leave();
    const holder = this.getBoolean("use_external_skeleton")
      ? this.findNode(this.getText("external_skeleton"))
      : this.parent;
    if (!(holder instanceof Skeleton3D)) return;
    this.#skeleton = holder;
    this.#bone = this.#findBone(holder);
    if (this.#bone < 0) return;
    this.#leads = this.getBoolean("override_pose");
    holder.connect("skeleton_updated", this.#sync);
    this.#sync();
    if (!this.#driven) return;
    holder.drivers = [...holder.drivers, this];
    holder.markPosed();
  }

  override leave(): void {
    const skeleton = this.#skeleton;
    skeleton?.disconnect("skeleton_updated", this.#sync);
    if (skeleton) skeleton.drivers = skeleton.drivers.filter((driver) => driver !== this);
    this.#skeleton = undefined;
    this.#bone = -1;
    this.#driven = undefined;
  }

  override store(property: string, value: Variant): void {
    const before = BINDING_PROPERTIES.has(property) ? this.get(property) : undefined;
    super.store(property, value);
    if (before === undefined) this.driveIfMoved();
    else if (this.scene && !variantsEqual(before, this.get(property))) this.#rebind(property);
  }

  #rebind(changed: string): void {
    if (changed === "bone_name") super.store("bone_idx", -1n);
    if (changed === "override_pose" && this.#driven) {
      this.#skeleton!.setPose(this.#bone, decompose3D(this.#skeleton!.bones[this.#bone]!.rest));
    }
    this.enter();
  }

  /** A valid index wins over the name. Both are then stored as the skeleton has them. */
  #findBone(skeleton: Skeleton3D): number {
    const name = this.getText("bone_name");
    const index = this.getNumber("bone_idx");
    const bone = skeleton.bones[index] ? index : skeleton.findBone(name);
    if (bone >= 0) {
      super.store("bone_name", skeleton.bones[bone]!.name);
      super.store("bone_idx", BigInt(bone));
    } else if (name !== "") this.warn(`bone_name "${name}" is not a bone of the skeleton`);
    return bone;
  }

  readonly #sync = (): void => {
    if (this.#leads) this.#drive();
    else this.#follow(this.#skeleton!);
  };

  #follow(skeleton: Skeleton3D): void {
    const pose = skeleton.readGlobalPose(this.#bone, bonePose);
    if (skeleton === this.parent) this.place(pose);
    else this.globalTransform = multiply3D(skeleton.globalTransform, pose.toTransform());
  }

  /** Writes the stored pose that puts the bone where this node is. */
  #drive(): void {
    const skeleton = this.#skeleton!;
    const { parent } = skeleton.bones[this.#bone]!;
    let transform = this.transform;
    if (skeleton !== this.parent) {
      transform = multiply3D(invert3D(skeleton.globalTransform), this.globalTransform);
    }
    if (parent >= 0) {
      transform = multiply3D(invert3D(skeleton.globalPose(parent, skeleton.poses)), transform);
    }
    writePose(skeleton.poses, this.#bone, decompose3D(transform));
    this.#driven = { position: this.position, basis: this.basis };
  }
}
