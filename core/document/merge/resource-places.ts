import { sectionIdentity } from "../../formats/identity.ts";
import { referenceFinder } from "../../formats/map-references.ts";
import type { Section } from "../../formats/section.ts";
import { asEntries, asItems, asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { keyText } from "../diff/comparable.ts";

/** Deeper than this, a place would be too long to be worth comparing. */
const MAX_PLACE_LENGTH = 2000;

/**
 * Says what each resource is without its id: the file that it stands for, or where it is used, such
 * as "node Player/libraries//_data/run". Two branches may give one id to different resources.
 */
export function placesOfResources(sections: readonly Section[]): Map<Section, string> {
  const find = referenceFinder(sections);
  const places = new Map<Section, string>();
  const visit = (value: Variant, place: string): void => {
    if (place.length > MAX_PLACE_LENGTH) return;
    const resource = find(value);
    if (resource?.tag === "sub_resource") places.set(resource, place);
    for (const [key, item] of asEntries(value) ?? []) visit(item, `${place}/${keyText(key)}`);
    for (const [index, item] of asItems(value)?.entries() ?? []) visit(item, `${place}/${index}`);
  };
  // A file has each resource before its users, so going backwards ends on the first of them.
  for (const section of sections.toReversed()) {
    const path = asText(section.attributes.get("path"));
    if (section.tag === "ext_resource" && path) places.set(section, `file ${path}`);
    const own = section.tag === "sub_resource" ? places.get(section) : sectionIdentity(section);
    if (own === undefined) continue;
    for (const [name, value] of section.properties) visit(value, `${own}/${name}`);
  }
  return places;
}
