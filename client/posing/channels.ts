// Several tracks can drive one property: `rotation` by `rotation_degrees:y`, say, or by a 3D track.
import type { Track } from "../../core/animation/clip.ts";
import type { Node } from "../../core/scene/node.ts";
import { parseNodePath, pathBetween } from "../../core/scene/node-path.ts";
import { Node3D } from "../../core/scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import type { TrackTarget } from "../tracks/add-tracks.ts";

/** A track, and the way from its node to what it writes. */
export interface Channel {
  readonly track: Track;
  readonly subnames: readonly string[];
}

export const TRANSFORM_PARTS = ["position", "rotation", "scale"] as const;

const BONE_PART = /^bones\/(\d+)\/(position|rotation|scale)$/;
const ALIASES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(global_)?position$/, ["position"]],
  [/^(global_)?rotation(_degrees)?$|^quaternion$/, ["rotation"]],
  [/^(global_)?scale$/, ["scale"]],
  [/^(global_)?basis$/, ["rotation", "scale"]],
  [/^(global_)?transform$/, TRANSFORM_PARTS],
];

/** The enabled tracks of an animation that write to a node of the scene at rest. */
export function channelsOf(entry: ClipEntry | undefined, node: Node): Channel[] {
  return (entry?.clip.tracks ?? []).flatMap((track) => {
    const isOwn = track.enabled && entry?.root?.findNode(parseNodePath(track.path).node) === node;
    const subnames = isOwn ? subnamesOf(track, node) : [];
    return subnames.length > 0 ? { track, subnames } : [];
  });
}

export function drives({ subnames }: Channel, property: string): boolean {
  const parts = ALIASES.find(([pattern]) => pattern.test(subnames[0]!))?.[1];
  if (parts) return parts.includes(property) || subnames[0] === property;
  const names = property.split(":");
  // Beyond a property there may be one of its components. A resource's properties are its own.
  const isComponent = subnames.length === names.length + 1 && subnames.at(-1)!.length === 1;
  const isSame = subnames.length === names.length || isComponent;
  return isSame && names.every((name, index) => name === subnames[index]);
}

export function isTransformPart(property: string): boolean {
  return TRANSFORM_PARTS.some((part) => part === property) || BONE_PART.test(property);
}

/** The track that Godot would add for a property. `root` is where the animation's paths start. */
export function newTrackFor(root: Node, node: Node, property: string): TrackTarget {
  const path =
    node.getBoolean("unique_name_in_owner") && node.owner === (root.owner ?? root)
      ? `%${node.name}`
      : pathBetween(root, node);
  const [, bone, bonePart] = BONE_PART.exec(property) ?? [];
  const part = TRANSFORM_PARTS.find((name) => name === (bonePart ?? property));
  if (part && node instanceof Skeleton3D && bone) {
    return { type: `${part}_3d`, path: `${path}:${node.bones[Number(bone)]?.name}` };
  }
  if (part && node instanceof Node3D) return { type: `${part}_3d`, path };
  const shape = /^blend_shapes\/(.+)/.exec(property)?.[1];
  return { type: shape ? "blend_shape" : "value", path: `${path}:${shape ?? property}` };
}

/** None for a track that writes no property. */
export function subnamesOf({ type, path }: TrackTarget, node: Node): readonly string[] {
  const { subnames } = parseNodePath(path);
  if (type === "value" || type === "bezier") return subnames;
  if (type === "blend_shape") return [`blend_shapes/${subnames[0]}`];
  if (!type.endsWith("_3d")) return [];
  const part = type.replace("_3d", "");
  if (node instanceof Skeleton3D && subnames.length === 1) {
    return [`bones/${node.findBone(subnames[0]!)}/${part}`];
  }
  return [part === "rotation" ? "quaternion" : part];
}
