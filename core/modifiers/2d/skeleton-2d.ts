import { Affine2D } from "../../math/mutable/affine-2d.ts";
import type { Node } from "../../scene/node.ts";
import { Node2D } from "../../scene/nodes/node-2d.ts";
import { linkedNode } from "../linked-node.ts";
import { ModificationStack } from "../modification-stack.ts";
import type { BoneDirectory } from "../settings/settings.ts";
import type { SettingsReader } from "../settings/settings-reader.ts";
import { Bone2D } from "./bone-2d.ts";
import { CCDIK } from "./modifications/ccdik.ts";
import { FABRIK } from "./modifications/fabrik.ts";
import { LOOK_AT } from "./modifications/look-at.ts";
import { ExecutionMode, type ModificationKind, type Solve } from "./modifications/modification.ts";
import { TWO_BONE_IK } from "./modifications/two-bone-ik.ts";
import { worldTransformOf } from "./node-space.ts";
import { WorkingBone } from "./working-bone.ts";

export const MODIFICATIONS_2D: Readonly<Record<string, ModificationKind>> = {
  SkeletonModification2DCCDIK: CCDIK,
  SkeletonModification2DFABRIK: FABRIK,
  SkeletonModification2DLookAt: LOOK_AT,
  SkeletonModification2DTwoBoneIK: TWO_BONE_IK,
};

interface Step {
  readonly mode: number;
  readonly target: Node2D;
  readonly solve: Solve;
}

const targetFrame = new Affine2D();

/** Runs its modification stack once a frame, at its own place in the tree's order. */
export class Skeleton2D extends Node2D implements BoneDirectory {
  /** Depth first. */
  #bones: Bone2D[] = [];
  #treeRevision = -1;
  readonly #root = new WorkingBone();
  readonly #stack = new ModificationStack<Step>(this, "2D", (settings, className) =>
    this.#prepare(settings, className),
  );

  override get isProcessing(): boolean {
    return this.getObject("modification_stack") !== undefined;
  }

  findBone(path: string): number {
    return this.#bones.indexOf(this.findNode(path) as Bone2D);
  }

  boneName(index: number): string {
    const path = this.#bones[index]?.path ?? "";
    return this.parent ? path.slice(this.path.length + 1) : path;
  }

  override ready(): void {
    this.#update();
  }

  override physicsTick(): void {
    this.#run(ExecutionMode.physicsTick);
    for (const bone of this.#bones) bone.showSolved();
  }

  override process(): void {
    this.#run(ExecutionMode.frame);
    for (const bone of this.#bones) bone.show(this.#stack.strength);
  }

  #run(mode: number): void {
    this.#update();
    let isPlaced = false;
    for (const step of this.#stack.steps) {
      if (step.mode !== mode) continue;
      if (!isPlaced) this.#placeBones();
      isPlaced = true;
      step.solve(worldTransformOf(step.target, targetFrame));
    }
  }

  #placeBones(): void {
    worldTransformOf(this, this.#root.local);
    for (const bone of this.#bones) {
      const above = bone.parent instanceof Bone2D ? bone.parent.working : this.#root;
      bone.working.parent = bone.getBoolean("top_level") ? undefined : above;
    }
  }

  #update(): void {
    const { treeRevision } = this.scene!;
    if (treeRevision !== this.#treeRevision) this.#bones = bonesBelow(this);
    this.#treeRevision = treeRevision;
    this.#stack.update(this.getObject("modification_stack"), treeRevision);
  }

  #prepare(settings: SettingsReader, className: string): Step | undefined {
    const solve = MODIFICATIONS_2D[className]!.prepare(settings, this.#bones);
    const target = linkedNode(settings, "target_nodepath", Node2D);
    return solve && target && { mode: settings.number("execution_mode"), target, solve };
  }
}

function bonesBelow(node: Node): Bone2D[] {
  return node.children.flatMap((child) =>
    child instanceof Bone2D ? [child, ...bonesBelow(child)] : [],
  );
}
