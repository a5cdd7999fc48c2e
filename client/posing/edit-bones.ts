import { setProperties } from "../../core/document/operations/edit-resources.ts";
import { compose3D } from "../../core/math/transform-3d.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { IDENTITY_POSE, readPose } from "../../core/scene/pose-buffer.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { math, type Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import { nodeAt } from "./node-at.ts";
import { editObject } from "./storage-place.ts";

/** Metres above its parent, so that a new bone can be seen and picked. */
const NEW_BONE_OFFSET = [0, 0.5, 0];

/** Adds a bone below the selected one, or else a root bone, and selects it. */
export function addBone(editor: Editor, path: string, name: string): void {
  const skeleton = skeletonAt(editor, path);
  if (!/^[^:/]+$/.test(name)) {
    throw new InputError("A bone’s name must not be empty, or contain : or /.");
  }
  if (skeleton.findBone(name) >= 0) {
    throw new InputError(`${skeleton.name} already has a bone named “${name}”.`);
  }
  const parent = editor.posing.bone.peek() ?? -1;
  const pose = parent < 0 ? IDENTITY_POSE : { ...IDENTITY_POSE, position: NEW_BONE_OFFSET };
  storeBoneFields(editor, skeleton, skeleton.bones.length, {
    name,
    parent: BigInt(parent),
    rest: math("Transform3D", compose3D(pose)),
    enabled: true,
    position: math("Vector3", pose.position),
    rotation: math("Quaternion", pose.rotation),
    scale: math("Vector3", pose.scale),
  });
  editor.posing.select(path, name);
}

/** Makes a bone's pose in the scene, with no animation playing, its rest. */
export function applyPoseToRest(editor: Editor, path: string, bone: number): void {
  const skeleton = skeletonAt(editor, path);
  const rest = math("Transform3D", compose3D(readPose(skeleton.poses, bone)));
  storeBoneFields(editor, skeleton, bone, { rest });
}

function storeBoneFields(
  editor: Editor,
  skeleton: Skeleton3D,
  bone: number,
  fields: Readonly<Record<string, Variant>>,
): void {
  const properties = new Map(
    Object.entries(fields).map(([field, value]) => [`bones/${bone}/${field}`, value]),
  );
  editObject(editor, skeleton, (doc, sectionId) => setProperties(doc, sectionId, properties));
}

function skeletonAt({ scene }: Editor, path: string): Skeleton3D {
  const node = nodeAt(scene.root.peek(), path);
  if (node instanceof Skeleton3D) return node;
  throw new InputError(`${node.name} is no longer a skeleton.`);
}
