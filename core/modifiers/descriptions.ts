import { BONE_2D_SETTINGS } from "./2d/bone-2d.ts";
import { MODIFICATIONS_2D } from "./2d/skeleton-2d.ts";
import { CCDIK_3D_SETTINGS } from "./3d/ccdik-modification.ts";
import { TWIST_DISPERSER_SETTINGS } from "./3d/nodes/bone-twist-disperser-3d.ts";
import { CONE_SETTINGS, ITERATE_IK_SETTINGS } from "./3d/nodes/iterate-ik-settings.ts";
import { LOOK_AT_SETTINGS } from "./3d/nodes/look-at-settings.ts";
import { TWO_BONE_IK_SETTINGS } from "./3d/nodes/two-bone-ik-3d.ts";
import { stackSettings } from "./modification-stack.ts";
import type { SettingDescription } from "./settings/description.ts";

type SettingsByClass = Readonly<Record<string, readonly SettingDescription[]>>;

/** The settings of each modelled node, in the order in which a file has to have them. */
const MODIFIER_NODE_SETTINGS: SettingsByClass = {
  LookAtModifier3D: LOOK_AT_SETTINGS,
  TwoBoneIK3D: TWO_BONE_IK_SETTINGS,
  CCDIK3D: ITERATE_IK_SETTINGS,
  FABRIK3D: ITERATE_IK_SETTINGS,
  BoneTwistDisperser3D: TWIST_DISPERSER_SETTINGS,
  Bone2D: BONE_2D_SETTINGS,
};

/** The same for resources. */
export const MODIFIER_RESOURCE_SETTINGS: SettingsByClass = {
  JointLimitationCone3D: CONE_SETTINGS,
  SkeletonModificationStack3D: stackSettings("3D"),
  SkeletonModification3DCCDIK: CCDIK_3D_SETTINGS,
  SkeletonModificationStack2D: stackSettings("2D"),
  ...Object.fromEntries(
    Object.entries(MODIFICATIONS_2D).map(([name, { settings }]) => [name, settings]),
  ),
};

/** None for a class that is no modifier. */
export function settingsOfClass(className: string): readonly SettingDescription[] {
  const table = [MODIFIER_NODE_SETTINGS, MODIFIER_RESOURCE_SETTINGS].find((settings) =>
    Object.hasOwn(settings, className),
  );
  return table?.[className] ?? [];
}
