import type * as Y from "yjs";
import {
  deleteResource,
  findUser,
  setProperties,
} from "../../core/document/operations/edit-resources.ts";
import { setSettings } from "../../core/document/operations/edit-settings.ts";
import { findSection } from "../../core/document/operations/find.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { referenceFinder } from "../../core/formats/map-references.ts";
import { settingsOfClass } from "../../core/modifiers/descriptions.ts";
import { describeSetting } from "../../core/modifiers/settings/description.ts";
import type { Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import { channelsOf, drives } from "./channels.ts";
import { nodeAt } from "./node-at.ts";
import type { PropertyAddress } from "./posing.ts";
import { editObject } from "./storage-place.ts";
import { holderOf } from "./store-property.ts";
import { writeKey } from "./write-key.ts";

/** Declares a resource in the document that will use it, in the section `usedBy`. */
export type MakeReference = (doc: Y.Doc, usedBy: string) => Variant;

/** Gives a property another resource: as a key if it is animated, or else in the scene. */
export function assignResource(
  editor: Editor,
  address: PropertyAddress,
  make: MakeReference,
): void {
  const root = editor.scene.root.peek();
  const channels = channelsOf(editor.entry.peek(), nodeAt(root, address.node));
  const track = channels.find((channel) => drives(channel, address.property))?.track;
  if (track) {
    const { doc, clipId } = editor.clipToEdit();
    const time = editor.playback.time.peek();
    doc.transact(() => writeKey(doc, { clipId, trackId: track.id }, time, make(doc, clipId)));
    return;
  }
  const { holder, name } = holderOf(root, address);
  const descriptions = settingsOfClass(holder.className);
  editObject(editor, holder, (doc, sectionId) => {
    const { attributes, properties } = findSection(doc, sectionId).section;
    const old = referenceFinder(readSections(doc))(properties.get(name));
    const value = make(doc, sectionId);
    if (describeSetting(descriptions, name)) {
      setSettings(doc, { sectionId, descriptions }, new Map([[name, value]]));
    } else {
      const isDefault = value === null && attributes.has("type");
      setProperties(doc, sectionId, new Map([[name, isDefault ? undefined : value]]));
    }
    if (old && !findUser(doc, old.id)) deleteResource(doc, old.id);
  });
}
