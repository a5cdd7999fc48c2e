import type { Node, Skin } from "@gltf-transform/core";
import { InputError } from "../../../variant/input-error.ts";
import { type ResourceReference, stringName } from "../../../variant/variant.ts";
import type { Properties } from "../../section.ts";
import type { Conversion } from "../conversion.ts";
import type { Bone } from "./skeletons.ts";
import { transformFromMatrix } from "./values.ts";

const MATRIX_SIZE = 16;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** The Skin of a skinned mesh. A vertex's bone numbers count its binds, not the skeleton's bones. */
export function addSkin(
  node: Node,
  bones: ReadonlyMap<Node, Bone>,
  conversion: Conversion,
): ResourceReference {
  const skin = node.getSkin()!;
  const joints = skin.listJoints();
  conversion.meshParts.spend(joints.length);
  checkJointNumbers(node, joints.length, conversion);
  return conversion.embed(skin, () => {
    const matrices = readBindMatrices(skin, conversion);
    const properties: Properties = {
      resource_name: skin.getName(),
      bind_count: BigInt(joints.length),
    };
    for (const [bind, joint] of joints.entries()) {
      const bone = bones.get(joint)!;
      const matrix = matrices?.subarray(bind * MATRIX_SIZE) ?? IDENTITY;
      properties[`bind/${bind}/name`] = stringName(bone.name);
      properties[`bind/${bind}/bone`] = BigInt(bone.index);
      properties[`bind/${bind}/pose`] = transformFromMatrix(matrix);
    }
    return { type: "Skin", properties };
  });
}

function readBindMatrices(skin: Skin, conversion: Conversion): Float32Array | undefined {
  const accessor = skin.getInverseBindMatrices();
  if (!accessor) return undefined;
  const what = `the bind matrices of skin "${skin.getName()}"`;
  if (accessor.getCount() < skin.listJoints().length) {
    throw new InputError(`${what} are fewer than its joints`);
  }
  return conversion.readFinite(accessor, "MAT4", what);
}

function checkJointNumbers(node: Node, jointCount: number, conversion: Conversion): void {
  const what = `the joint numbers of "${node.getName()}"`;
  for (const primitive of node.getMesh()!.listPrimitives()) {
    const joints = primitive.getAttribute("JOINTS_0");
    const weights = primitive.getAttribute("WEIGHTS_0")?.getArray();
    if (!joints || !weights) continue;
    // Exporters leave anything in the slots that have no weight.
    const bad = conversion
      .readFinite(joints, "VEC4", what)
      .find((joint, slot) => (joint < 0 || joint >= jointCount) && weights[slot] !== 0);
    if (bad === undefined) continue;
    throw new InputError(`${what} include ${bad}, but its skin has ${jointCount} joints`);
  }
}
