import { toRadians } from "../../../math/scalar.ts";
import { setting } from "../../settings/description.ts";
import { solveLookAt } from "../solvers/look-at.ts";
import {
  boneSettings,
  MODIFICATION_SETTINGS,
  type ModificationKind,
  RANGE_SETTINGS,
  readBone,
  readRange,
} from "./modification.ts";

export const LOOK_AT: ModificationKind = {
  settings: [
    ...MODIFICATION_SETTINGS,
    ...boneSettings(),
    ...RANGE_SETTINGS,
    setting("additional_rotation", "float", 0, { unit: "degrees", range: { min: -360, max: 360 } }),
  ],

  prepare(settings, bones) {
    const bone = readBone(settings, bones);
    if (!bone) return undefined;
    const extraRotation = toRadians(settings.number("additional_rotation"));
    const gaze = { bone, extraRotation, range: readRange(settings) };
    return (target) => solveLookAt(gaze, target.origin);
  },
};
