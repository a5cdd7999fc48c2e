import { Vec2 } from "../../../math/mutable/vec2.ts";
import { list, setting } from "../../settings/description.ts";
import { type FabrikChain, FabrikJoint, solveFabrik } from "../solvers/fabrik.ts";
import {
  boneSettings,
  jointSettings,
  MODIFICATION_SETTINGS,
  type ModificationKind,
  RANGE_SETTINGS,
  readBone,
  readRange,
} from "./modification.ts";

const PREVIEW_ONLY =
  "Godot ignores FABRIK angle constraints. Bake the result to keep them in the game.";

export const FABRIK: ModificationKind = {
  settings: [
    ...MODIFICATION_SETTINGS,
    ...list(
      { name: "fabrik_data_chain_length" },
      "joint_data",
      jointSettings("fabrik", [
        ...boneSettings(),
        setting("magnet_position", "Vector2", [0, 0], { note: "Ignored for the first joint." }),
        setting("use_target_rotation", "bool", false, { note: "Only for the last joint." }),
        ...RANGE_SETTINGS.map((range) => ({ ...range, note: PREVIEW_ONLY })),
      ]),
    ),
  ],

  prepare(settings, bones) {
    const items = settings.items("joint_data", settings.number("fabrik_data_chain_length"));
    const joints = items.flatMap((joint, index) => {
      const bone = readBone(joint, bones);
      const [x, y] = index === 0 ? [0, 0] : joint.components("magnet_position");
      return bone ? [new FabrikJoint(bone, new Vec2(x, y), readRange(joint))] : [];
    });
    if (joints.length < Math.max(2, items.length)) return undefined;
    const chain: FabrikChain = {
      joints,
      usesTargetRotation: items.at(-1)!.boolean("use_target_rotation"),
    };
    return (target) => solveFabrik(chain, target);
  },
};
