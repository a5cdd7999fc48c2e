import type * as Y from "yjs";
import { setProperties } from "../../core/document/operations/edit-resources.ts";
import { setSettings } from "../../core/document/operations/edit-settings.ts";
import { findSection } from "../../core/document/operations/find.ts";
import { determinantOf } from "../../core/math/basis.ts";
import { settingsOfClass } from "../../core/modifiers/descriptions.ts";
import {
  describeSetting,
  indicesOf,
  settingName,
} from "../../core/modifiers/settings/description.ts";
import { createNode, createResource } from "../../core/preview/loading/classes.ts";
import { Node } from "../../core/scene/node.ts";
import { getIndexed } from "../../core/scene/node-path.ts";
import { Control } from "../../core/scene/nodes/control.ts";
import { Node3D } from "../../core/scene/nodes/node-3d.ts";
import { asObject, type SceneObject } from "../../core/scene/scene-object.ts";
import { variantsEqual } from "../../core/variant/equals.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import { channelsOf, drives, TRANSFORM_PARTS } from "./channels.ts";
import { nodeAt } from "./node-at.ts";
import type { PropertyAddress, PropertyChange } from "./posing.ts";
import { resetOf } from "./reset.ts";
import { editObject } from "./storage-place.ts";
import { readKeyValue, writeKey } from "./write-key.ts";

const OFFSETS = ["left", "top", "right", "bottom"].map((side) => `offset_${side}`);
const SPELLINGS = new Map([
  ["transform", [...TRANSFORM_PARTS, "rotation_degrees", "quaternion", "basis"]],
  ["rotation", ["rotation_degrees"]],
  ["bone_name", ["bone_idx"]],
]);

/** The node or resource that has a property, and the property's own name. */
export function holderOf(
  root: Node | undefined,
  { node, property }: PropertyAddress,
): { holder: SceneObject; name: string } {
  const names = property.split(":");
  const holder = asObject(getIndexed(nodeAt(root, node), names.slice(0, -1)));
  if (!holder) throw new InputError(`${node} no longer has a ${names[0]}.`);
  return { holder, name: names.at(-1)! };
}

/** Writes a property into the scene's file, as Godot spells it there. */
export function storeProperty(editor: Editor, change: PropertyChange): void {
  // A copy works out what follows from the change.
  const copy = editor.preview.instantiate();
  const { holder, name } = holderOf(copy.root, change);
  const descriptions = settingsOfClass(holder.className);
  const isSetting = describeSetting(descriptions, name) !== undefined;
  // A modifier learns of its bones when the scene starts.
  if (isSetting) copy.start();
  holder.store(name, change.value);
  if (holder instanceof Node3D && name === "scale" && determinantOf(holder.basis) === 0) {
    throw new InputError(
      "A scale of 0 would lose the node’s rotation. Type a small number instead.",
    );
  }
  if (typeof change.value === "bigint" && holder.get(name) !== change.value) {
    throw new InputError(`This ${holder.className} cannot have ${change.value} as its ${name}.`);
  }
  editObject(editor, holder, (doc, sectionId) => {
    if (isSetting) setSettings(doc, { sectionId, descriptions }, settingsAfter(holder, name));
    else writeProperty(doc, sectionId, holder, name, change.value);
    updateResets(editor, nodeAt(copy.root, change.node), change);
  });
}

function writeProperty(
  doc: Y.Doc,
  sectionId: string,
  holder: SceneObject,
  name: string,
  value: Variant,
): void {
  const { section } = findSection(doc, sectionId);
  // Godot leaves out a default, unless it overrides what an instanced scene says.
  const blank =
    holder instanceof Node
      ? section.attributes.has("type") && createNode(holder.className)
      : createResource(holder.className);
  const changes = new Map<string, Variant | undefined>();
  for (const stored of storedNames(holder, name)) {
    const now = stored === name ? value : holder.get(stored);
    changes.set(stored, blank && variantsEqual(blank.get(stored), now) ? undefined : now);
  }
  // Another spelling of the same thing would apply on top.
  for (const other of [...changes.keys()].flatMap((stored) => SPELLINGS.get(stored) ?? [])) {
    changes.set(other, undefined);
  }
  setProperties(doc, sectionId, changes);
}

function storedNames(holder: SceneObject, name: string): readonly string[] {
  if (holder instanceof Node3D && TRANSFORM_PARTS.some((part) => part === name))
    return ["transform"];
  return holder instanceof Control && (name === "position" || name === "size") ? OFFSETS : [name];
}

/** A setting with those that a file must have beside it: a bone's index, and a count of joints. */
function settingsAfter(modifier: SceneObject, name: string): Map<string, Variant> {
  const descriptions = settingsOfClass(modifier.className);
  const own = describeSetting(descriptions, name)!;
  const indices = indicesOf(name);
  const companions = descriptions
    .filter(
      ({ indexOf, counts, isDerived }) =>
        indexOf === own.name || (counts && isDerived && indices.length > 0),
    )
    .map((companion) => settingName(companion.name, indices));
  return new Map([name, ...companions].map((each) => [each, modifier.get(each) ?? null]));
}

/** Godot applies RESET to a scene when it saves it, which would undo the change. */
function updateResets(editor: Editor, changed: Node, { node, property }: PropertyChange): void {
  const rest = nodeAt(editor.scene.root.peek(), node);
  for (const player of new Set(editor.scene.entries.peek().map((entry) => entry.player))) {
    const reset = resetOf(editor, player);
    // The player of an instanced scene belongs to every scene that uses it.
    const isOwn = editor.scene.sectionOfNode(player ?? "")?.attributes.has("type");
    if (!reset || !isOwn || reset.entry.clip.compression) continue;
    for (const { track } of channelsOf(reset.entry, rest).filter((one) => drives(one, property))) {
      const address = { clipId: reset.clipId, trackId: track.id };
      writeKey(reset.doc, address, track.keys.times[0] ?? 0, readKeyValue(changed, track));
    }
  }
}
