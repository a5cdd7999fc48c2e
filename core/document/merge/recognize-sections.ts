import { sectionIdentity, uniqueNodeId } from "../../formats/identity.ts";
import { resourceIdOf, type Section } from "../../formats/section.ts";
import { asText } from "../../variant/read.ts";
import { dictionary } from "../../variant/variant.ts";
import { storeValue } from "../storage/literals.ts";
import { placesOfResources } from "./resource-places.ts";

type Identifier<Item> = (item: Item) => string | undefined;

/** Ways to identify an item, surest first, as `pairUp` takes them. */
export interface Recognition<Item> {
  /** For an item and its earlier self. */
  readonly counterparts: readonly Identifier<Item>[];
  /** For an item that both sides of a merge have added. */
  readonly additions: readonly Identifier<Item>[];
}

export function recognizeSections(files: readonly (readonly Section[])[]): Recognition<Section> {
  const places = new Map(files.flatMap((file) => [...placesOfResources(file)]));
  const byPlace: Identifier<Section> = (section) =>
    places.has(section) ? `${typeOf(section)} ${places.get(section)}` : undefined;
  const byPlaceAndId: Identifier<Section> = (section) =>
    `${identityBeforeClash(section)} ${byPlace(section)}`;
  // Two animations of one name are rivals, but Godot adds to RESET whatever either side keys.
  const byPlaceOfShared: Identifier<Section> = (section) =>
    !section.clip || places.get(section)?.endsWith("/RESET") ? byPlace(section) : undefined;
  return {
    counterparts: [byPlaceAndId, byLastingId, uniqueNodeId, byPlace, byContent, byTypeAndId],
    additions: [byPlaceAndId, byPlaceOfShared],
  };
}

/** A merge adds a count to one of two ids that clash, but its branch goes on with the old one. */
function identityBeforeClash(section: Section): string {
  const identity = sectionIdentity(section);
  return section.tag.endsWith("_resource") ? identity.replace(/_\d$/, "") : identity;
}

/** Godot 3 counts resources, so their ids shift when one is added or removed. */
function byLastingId(section: Section): string | undefined {
  return /^\d+$/.test(resourceIdOf(section) ?? "") ? undefined : byTypeAndId(section);
}

/** A node whose type changes is still that node; a resource is another. */
function byTypeAndId(section: Section): string {
  return `${sectionIdentity(section)} ${section.tag === "sub_resource" && typeOf(section)}`;
}

/** Recognises a renamed node by its properties, and a renumbered resource by its name. */
function byContent(section: Section): string | undefined {
  const { tag, properties } = section;
  const content =
    tag === "node"
      ? storeValue(dictionary(Object.fromEntries(properties)))
      : asText(properties.get("resource_name"));
  return content && `${tag} ${typeOf(section)} ${content}`;
}

function typeOf({ attributes }: Section): string | undefined {
  return asText(attributes.get("type"));
}
