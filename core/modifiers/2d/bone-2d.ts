import { Affine2D } from "../../math/mutable/affine-2d.ts";
import { toDegrees, toRadians } from "../../math/scalar.ts";
import type { Placement, Transform2D } from "../../math/transform-2d.ts";
import { Node2D } from "../../scene/nodes/node-2d.ts";
import type { Method } from "../../scene/scene-object.ts";
import type { Variant } from "../../variant/variant.ts";
import { findAccessor } from "../settings/accessors.ts";
import { type SettingDescription, setting, when } from "../settings/description.ts";
import { Settings } from "../settings/settings.ts";
import { WorkingBone } from "./working-bone.ts";

const MANUAL = when("auto_calculate_length_and_angle", false);

export const BONE_2D_SETTINGS: readonly SettingDescription[] = [
  setting("auto_calculate_length_and_angle", "bool", true, {
    accessor: "autocalculate_length_and_angle",
  }),
  setting("length", "float", 16, { range: { min: 1, max: 1024 }, ...MANUAL }),
  setting("bone_angle", "float", 0, { unit: "degrees", range: { min: -360, max: 360 }, ...MANUAL }),
];

/**
 * Has two transforms: its own, which is what was last written from outside the stack, and the one
 * that it shows. The stack works on a copy of the latter, which the node takes over when it is read.
 */
export class Bone2D extends Node2D {
  readonly #settings = new Settings(BONE_2D_SETTINGS);
  readonly #working = new WorkingBone();
  readonly #own = new Affine2D();
  #newest: "node" | "working" | "both" = "node";

  get working(): WorkingBone {
    if (this.#newest === "node") {
      this.#own.copy(this.#working.local.read(super.transform));
      this.#newest = "both";
    }
    return this.#working;
  }

  override get placement(): Placement {
    this.#catchUp();
    return super.placement;
  }

  override set placement(placement: Placement) {
    super.placement = placement;
    this.#newest = "node";
  }

  override get transform(): Transform2D {
    this.#catchUp();
    return super.transform;
  }

  override set transform(transform: Transform2D) {
    super.transform = transform;
    this.#newest = "node";
  }

  /** Ends a physics tick: shows what was solved, and leaves the claim for the frame's run. */
  showSolved(): void {
    if (this.#working.isClaimed) this.#newest = "working";
  }

  /** Ends a run of the stack: shows this much of the claim on the bone, if there is one. */
  show(strength: number): void {
    const { working } = this;
    if (!working.isClaimed) working.local.copy(this.#own);
    else if (strength < 1) working.local.copy(this.#own).blend(working.claimed, strength);
    else working.local.copy(working.claimed);
    working.isClaimed = false;
    this.#newest = "working";
  }

  override enter(): void {
    if (this.getBoolean("auto_calculate_length_and_angle")) this.#measure();
    this.#shapeWorkingBone();
  }

  override get(property: string): Variant | undefined {
    this.#catchUp();
    return this.#settings.get(property) ?? super.get(property);
  }

  override store(property: string, value: Variant): void {
    this.#catchUp();
    if (!this.#settings.store(property, value)) super.store(property, value);
    else if (property === "auto_calculate_length_and_angle" && this.scene) this.enter();
    else this.#shapeWorkingBone();
  }

  override findMethod(name: string): Method | undefined {
    return findAccessor(this, BONE_2D_SETTINGS, name) ?? super.findMethod(name);
  }

  #measure(): void {
    const child = this.children.find((node) => node instanceof Bone2D);
    if (child) {
      const [x = 0, y = 0] = child.placement.position;
      this.#settings.store("length", Math.hypot(x, y));
      this.#settings.store("bone_angle", toDegrees(Math.atan2(y, x)));
    } else this.#settings.store("bone_angle", toDegrees(this.working.local.x.angle()));
  }

  #shapeWorkingBone(): void {
    this.#working.length = this.getNumber("length");
    this.#working.angle = toRadians(this.getNumber("bone_angle"));
  }

  #catchUp(): void {
    if (this.#newest !== "working") return;
    super.transform = this.#working.local.toTransform();
    this.#newest = "both";
  }
}
