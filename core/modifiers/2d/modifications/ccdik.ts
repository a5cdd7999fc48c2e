import { Affine2D } from "../../../math/mutable/affine-2d.ts";
import { Node2D } from "../../../scene/nodes/node-2d.ts";
import { linkedNode } from "../../linked-node.ts";
import { list, setting } from "../../settings/description.ts";
import { worldTransformOf } from "../node-space.ts";
import { type CcdJoint, type LocateTip, solveCcd } from "../solvers/ccd.ts";
import {
  boneSettings,
  jointSettings,
  MODIFICATION_SETTINGS,
  type ModificationKind,
  RANGE_SETTINGS,
  readBoneByIndex,
  readRange,
} from "./modification.ts";

const tipFrame = new Affine2D();

export const CCDIK: ModificationKind = {
  settings: [
    ...MODIFICATION_SETTINGS,
    setting("tip_nodepath", "NodePath", "", { refersTo: "Node2D", accessor: "tip_node" }),
    ...list(
      { name: "ccdik_data_chain_length" },
      "joint_data",
      jointSettings("ccdik", [
        ...boneSettings(),
        setting("rotate_from_joint", "bool", false),
        ...RANGE_SETTINGS,
      ]),
    ),
  ],

  prepare(settings, bones) {
    const items = settings.items("joint_data", settings.number("ccdik_data_chain_length"));
    const joints = items.flatMap((joint): CcdJoint[] => {
      // Alone among the modifications, this one pays no heed to a file's bone paths.
      const bone = readBoneByIndex(joint, bones, "bone_index");
      const aims = joint.boolean("rotate_from_joint") ? "bone" : "tip";
      return bone ? [{ bone, aims, range: readRange(joint) }] : [];
    });
    const tip = linkedNode(settings, "tip_nodepath", Node2D);
    if (!tip) return undefined;
    const locateTip: LocateTip = () => worldTransformOf(tip, tipFrame).origin;
    return (target) => solveCcd(joints, locateTip, target.origin);
  },
};
