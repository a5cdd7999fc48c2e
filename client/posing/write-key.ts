import type * as Y from "yjs";
import type { Clip, Track } from "../../core/animation/clip.ts";
import { indicesAt } from "../../core/animation/key-changes.ts";
import { keyId, keyValue } from "../../core/animation/keys.ts";
import { insertKeys, updateKeys } from "../../core/document/operations/edit-keys.ts";
import { linkResource } from "../../core/document/operations/edit-resources.ts";
import { findClip, findTrack, type TrackAddress } from "../../core/document/operations/find.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { resourceIdOf } from "../../core/formats/section.ts";
import type { Node } from "../../core/scene/node.ts";
import { getIndexed } from "../../core/scene/node-path.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { Resource } from "../../core/scene/resource.ts";
import { asObject } from "../../core/scene/scene-object.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { asItems, asNumber } from "../../core/variant/read.ts";
import { array, isMath, math, type Variant } from "../../core/variant/variant.ts";
import type { TrackTarget } from "../tracks/add-tracks.ts";
import { subnamesOf } from "./channels.ts";

/** Of a new Bezier key's handles, in seconds, as in Godot. */
const HANDLE_LENGTH = 0.25;

/** What a key of `track` needs in order to leave `node` as it is. */
export function readKeyValue(node: Node, track: TrackTarget): Variant {
  const subnames = subnamesOf(track, node);
  const value = (subnames.length > 0 ? getIndexed(node, subnames) : undefined) ?? null;
  const isBone = node instanceof Skeleton3D && subnames[0]?.startsWith("bones/");
  if (track.type !== "position_3d" || !isBone || !isMath(value)) return value;
  return math(
    "Vector3",
    value.components.map((length) => length / (node.motionScale || 1)),
  );
}

/** Keys a track. A key that is at that time already keeps its easing, handles and comments. */
export function writeKey(doc: Y.Doc, address: TrackAddress, time: number, given: Variant): void {
  const { track } = findTrack(doc, address);
  const [index] = indicesAt(track.keys.times, time);
  const value =
    track.type === "bezier"
      ? withHandles(findClip(doc, address.clipId).clip, track, index, given)
      : toStored(doc, given);
  if (index === undefined) insertKeys(doc, [{ ...address, time, value }]);
  else updateKeys(doc, [{ ...address, keyId: keyId(track.keys, index), value }]);
}

/** A Bezier key with this value, and the handles of the key at `index` or else new ones. */
export function withHandles(
  { length }: Clip,
  { keys }: Track,
  index: number | undefined,
  value: Variant,
): Variant {
  const reach = Math.min(HANDLE_LENGTH, length / 4);
  const old = index === undefined ? undefined : asItems(keyValue("bezier", keys, index));
  return array([asNumber(value) ?? 0, ...(old?.slice(1) ?? [-reach, 0, reach, 0, 0n])]);
}

/** A resource as the file refers to it. */
function toStored(doc: Y.Doc, value: Variant): Variant {
  const object = asObject(value);
  if (!object) return value;
  const origin = object instanceof Resource ? object.origin : undefined;
  if (origin && !origin.isBuiltIn) {
    return linkResource(doc, { type: object.className, path: origin.path }).reference;
  }
  const section = readSections(doc).find(({ id }) => id === origin?.sectionId);
  if (section) return { type: "SubResource", id: resourceIdOf(section)! };
  throw new InputError(
    `This ${object.className} is not in the animation’s file, so it cannot be keyed.`,
  );
}
