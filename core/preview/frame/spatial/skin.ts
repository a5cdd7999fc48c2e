import {
  apply3D,
  IDENTITY_3D,
  invert3D,
  multiply3D,
  originOf,
  type Transform3D,
} from "../../../math/transform-3d.ts";
import { length, subtract } from "../../../math/vector.ts";
import type { Node } from "../../../scene/node.ts";
import { Skeleton3D } from "../../../scene/nodes/skeleton-3d.ts";
import { Properties } from "../properties.ts";
import type { Surface } from "../spatial-items.ts";
import type { Subject } from "../subject.ts";

/** A bone with no child is drawn this long, as a share of the bone above it, or else in metres. */
const TIP_LENGTH = 0.3;
const bindCounts = new WeakMap<Uint16Array, number>();

/** Works out each skeleton's bones once in a frame, however many meshes follow it. */
export class Poses {
  readonly #globals = new Map<Skeleton3D, Transform3D[]>();

  of(skeleton: Skeleton3D): Transform3D[] {
    if (!this.#globals.has(skeleton)) this.#globals.set(skeleton, skeleton.globalPoses());
    return this.#globals.get(skeleton)!;
  }
}

export function skeletonOf(mesh: Node): Skeleton3D | undefined {
  const skeleton = mesh.findNode(new Properties(mesh).text("skeleton") || "..");
  return skeleton instanceof Skeleton3D ? skeleton : undefined;
}

/** One transform for each bind that the surfaces use. Undefined for a mesh that no bone moves. */
export function readSkin(
  mesh: Subject,
  surfaces: readonly Surface[],
  poses: Poses,
): Float32Array | undefined {
  const count = surfaces.reduce((most, surface) => Math.max(most, bindCountOf(surface)), 0);
  const skeleton = count > 0 && skeletonOf(mesh.node);
  if (!skeleton) return undefined;
  const skin = mesh.resource("skin");
  const globals = poses.of(skeleton);
  const transforms = new Float32Array(count * IDENTITY_3D.length);
  for (let bind = 0; bind < count; bind++) {
    const { name, bone, inverseBind } = readBind(skin, skeleton, bind);
    const global = globals[bone];
    if (!global) mesh.warn(`its skin needs the bone ${name || bind}, which ${skeleton.name} lacks`);
    transforms.set(
      global ? multiply3D(global, inverseBind) : IDENTITY_3D,
      bind * IDENTITY_3D.length,
    );
  }
  return transforms;
}

/** The bone that a bind follows, or -1. With no skin, each bone is bound at its rest. */
export function readBind(
  skin: Properties | undefined,
  skeleton: Skeleton3D,
  bind: number,
): { name: string | undefined; bone: number; inverseBind: Transform3D } {
  const name = skin?.text(`bind/${bind}/name`);
  const bone = name ? skeleton.findBone(name) : (skin?.number(`bind/${bind}/bone`, -1) ?? bind);
  const inverseBind =
    skin?.vector(`bind/${bind}/pose`, IDENTITY_3D) ?? invert3D(globalRestOf(skeleton, bone));
  return { name, bone, inverseBind };
}

/** The heads and tails of the bones, as a `SkeletonPose` lists them. */
export function boneSegmentsOf(skeleton: Skeleton3D, poses: Poses): number[] {
  const toWorld = skeleton.globalTransform;
  const globals = poses.of(skeleton);
  const parents = new Set(skeleton.bones.map(({ parent }) => parent));
  return skeleton.bones.flatMap(({ parent }, bone) => {
    const head = originOf(globals[bone]!);
    const above = globals[parent] && originOf(globals[parent]);
    const points = above ? [above, head] : [];
    const reach = TIP_LENGTH * (above ? length(subtract(head, above)) : 1);
    if (!parents.has(bone)) points.push(head, apply3D(globals[bone]!, [0, reach, 0]));
    return points.flatMap((point) => apply3D(toWorld, point));
  });
}

function bindCountOf({ geometry }: Surface): number {
  const joints = geometry.kind === "vertices" && geometry.joints;
  if (!joints) return 0;
  if (!bindCounts.has(joints))
    bindCounts.set(joints, 1 + joints.reduce((a, b) => Math.max(a, b), 0));
  return bindCounts.get(joints)!;
}

function globalRestOf(skeleton: Skeleton3D, index: number): Transform3D {
  let rest = IDENTITY_3D;
  for (let bone = skeleton.bones[index]; bone; bone = skeleton.bones[bone.parent]) {
    rest = multiply3D(bone.rest, rest);
  }
  return rest;
}
