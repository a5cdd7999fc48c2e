import { type MethodTable, methodFrom } from "../../../scene/method-table.ts";
import { Skeleton3D } from "../../../scene/nodes/skeleton-3d.ts";
import type { Method, SceneObject } from "../../../scene/scene-object.ts";
import type { Variant } from "../../../variant/variant.ts";
import { ModificationStack } from "../../modification-stack.ts";
import { notModelled } from "../../not-modelled.ts";
import type { BoneDirectory } from "../../settings/settings.ts";
import { prepareCcdik3D } from "../ccdik-modification.ts";
import { worldTransformOf } from "../node-space.ts";
import { Pass, type Step } from "../pass.ts";
import { SkeletonModifier3D } from "./skeleton-modifier-3d.ts";

/** The `modifier_callback_mode_process` in which frames give modifiers no time. */
const MANUAL = 2;

/** A Skeleton3D that runs its modifiers on a copy of the stored poses, and publishes that. */
export class ModifiedSkeleton3D extends Skeleton3D implements BoneDirectory {
  static readonly #methods: MethodTable<ModifiedSkeleton3D> = {
    advance: (self, args) => {
      self.#advanced += args.number(0);
      self.requestUpdate();
    },
  };

  readonly #pass = new Pass(this.bones);
  readonly #stack = new ModificationStack<Step>(this, "3D", (settings) =>
    prepareCcdik3D(settings, this.bones),
  );
  #modifiers: readonly SkeletonModifier3D[] = [];
  /** The property `modification_stack`, which is checked in every frame. */
  #stackResource: SceneObject | undefined;
  /** Kept here so that a frame of a skeleton without any reads no other object. */
  #hasModifiers = false;
  #revision = -1;
  /** Seconds that the next pass has to make up. */
  #advanced = 0;

  boneName(index: number): string {
    return this.bones[index]?.name ?? "";
  }

  override enter(): void {
    this.#pass.isEntry = true;
    super.enter();
    this.#pass.isEntry = false;
  }

  override finishFrame(delta: number): void {
    this.#findModifiers();
    if (this.#hasModifiers && this.getNumber("modifier_callback_mode_process") !== MANUAL) {
      this.#advanced += delta;
      this.requestUpdate();
    }
    super.finishFrame(delta);
  }

  override store(property: string, value: Variant): void {
    super.store(property, value);
    if (property === "modification_stack") this.#stackResource = this.getObject(property);
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(ModifiedSkeleton3D.#methods, this, name) ?? super.findMethod(name);
  }

  protected override modify(): Float32Array | undefined {
    const delta = this.#advanced;
    this.#advanced = 0;
    this.#findModifiers();
    if (!this.#hasModifiers) return undefined;
    const pass = this.#pass;
    pass.delta = delta;
    pass.pose.load(this.poses);
    pass.pose.isRestOnly = this.isRestOnly;
    worldTransformOf(this, pass.world);
    for (const step of this.#stack.steps) pass.run(step, this.#stack.strength);
    for (const modifier of this.#modifiers) {
      if (!modifier.isActive || modifier.parent !== this) continue;
      pass.run(modifier.step, modifier.influence);
      modifier.emit("modification_processed");
    }
    return pass.pose.isWritten ? pass.pose.locals : undefined;
  }

  #findModifiers(): void {
    const revision = (this.scene?.treeRevision ?? 0) + this.boneRevision;
    if (revision === this.#revision && !this.#hasModifiers && !this.#stackResource) return;
    const { steps } = this.#stack;
    this.#stack.update(this.#stackResource, revision);
    // A stack that has been switched off writes nothing, so its last result would stand.
    if (steps.length > this.#stack.steps.length) this.markPosed();
    if (revision !== this.#revision) this.#bindChildren();
    this.#revision = revision;
    this.#hasModifiers = this.#modifiers.length > 0 || this.#stack.steps.length > 0;
  }

  #bindChildren(): void {
    this.#modifiers = this.children.filter((child) => child instanceof SkeletonModifier3D);
    for (const modifier of this.#modifiers) modifier.bind(this);
    for (const child of this.children) {
      if (child instanceof SkeletonModifier3D || !child.isA("SkeletonModifier3D")) continue;
      child.warn(notModelled(child.className));
    }
  }
}
