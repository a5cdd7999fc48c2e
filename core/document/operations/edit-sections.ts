import type * as Y from "yjs";
import type { Clip } from "../../animation/clip.ts";
import { variantsEqual } from "../../variant/equals.ts";
import type { ResourceReference, Variant } from "../../variant/variant.ts";
import { FILTERS } from "../storage/item-lists.ts";
import { listEntities, newId, sectionsOf } from "../storage/layout.ts";
import { putNamedValue } from "../storage/named-values.ts";
import { orderAt } from "../storage/order.ts";
import { writeSection } from "../storage/sections.ts";
import { ensureMap, put } from "../storage/write.ts";
import { checkClassName, checkProperties, checkPropertyIsFree, checkValue } from "./check.ts";
import { setProperties } from "./edit-resources.ts";
import { findSection } from "./find.ts";

export interface NewResource {
  readonly type: string;
  readonly properties?: ReadonlyMap<string, Variant>;
  readonly clip?: Clip;
  /** The id of the section that will use it, if known: a file defines a resource before its use. */
  readonly usedBy?: string;
}

/** Sets a property of a node or resource. Undefined removes it, which restores its default. */
export function setProperty(
  doc: Y.Doc,
  sectionId: string,
  name: string,
  value: Variant | undefined,
): void {
  const { fields, section } = findSection(doc, sectionId);
  checkPropertyIsFree(fields, name);
  if (value !== undefined) checkValue(doc, value);
  if (variantsEqual(section.properties.get(name), value)) return;
  // Some of a graph's properties are stored as its members and links, and a filter item by item.
  if (fields.has("graph") || name === FILTERS)
    setProperties(doc, sectionId, new Map([[name, value]]));
  else doc.transact(() => putNamedValue(ensureMap(fields, "properties"), name, value));
}

/** Embeds a new resource in the file. */
export function addResource(
  doc: Y.Doc,
  { type, properties = new Map(), clip, usedBy }: NewResource,
): { id: string; reference: ResourceReference } {
  if (usedBy !== undefined) findSection(doc, usedBy);
  checkClassName(type);
  checkProperties(doc, properties);
  const id = newId();
  const reference: ResourceReference = { type: "SubResource", id: `${type}_${id.slice(-5)}` };
  const attributes = new Map(Object.entries({ type, id: reference.id }));
  const sections = listEntities(sectionsOf(doc));
  const position = sections.findIndex(
    (other) =>
      other.id === usedBy || ["node", "resource"].includes(String(other.fields.get("tag"))),
  );
  doc.transact(() => {
    const fields = ensureMap(sectionsOf(doc), id);
    put(fields, "order", orderAt(sections, position));
    writeSection(fields, { id, tag: "sub_resource", attributes, properties, clip }, undefined);
  });
  return { id, reference };
}
