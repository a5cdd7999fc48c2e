import type { NodeClass } from "../scene/nodes/node-class.ts";
import type { Resource } from "../scene/resource.ts";
import { Bone2D } from "./2d/bone-2d.ts";
import { Skeleton2D } from "./2d/skeleton-2d.ts";
import { BoneTwistDisperser3D } from "./3d/nodes/bone-twist-disperser-3d.ts";
import { IterateIK3D } from "./3d/nodes/iterate-ik-3d.ts";
import { LookAtModifier3D } from "./3d/nodes/look-at-modifier-3d.ts";
import { ModifiedSkeleton3D } from "./3d/nodes/modified-skeleton-3d.ts";
import { TwoBoneIK3D } from "./3d/nodes/two-bone-ik-3d.ts";
import { MODIFIER_RESOURCE_SETTINGS } from "./descriptions.ts";
import { SettingsResource } from "./settings/settings-resource.ts";

export const MODIFIER_NODE_CLASSES: Readonly<Record<string, NodeClass>> = {
  Bone2D,
  BoneTwistDisperser3D,
  CCDIK3D: IterateIK3D,
  FABRIK3D: IterateIK3D,
  LookAtModifier3D,
  Skeleton2D,
  Skeleton3D: ModifiedSkeleton3D,
  TwoBoneIK3D,
};

/** Nothing unless the class is a stack, a modification or a limitation that is modelled. */
export function createModifierResource(className: string): Resource | undefined {
  if (!Object.hasOwn(MODIFIER_RESOURCE_SETTINGS, className)) return undefined;
  return new SettingsResource(className, MODIFIER_RESOURCE_SETTINGS[className]!);
}
