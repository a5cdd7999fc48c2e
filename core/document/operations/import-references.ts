import type * as Y from "yjs";
import { mapValue, referenceFinder } from "../../formats/map-references.ts";
import { resolveExternalPath } from "../../formats/references.ts";
import type { Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import { asText } from "../../variant/read.ts";
import type { ResourceReference, Variant } from "../../variant/variant.ts";
import { metaOf } from "../storage/layout.ts";
import { linkResource } from "./edit-resources.ts";

/** Values of another file, with the resources that they name declared in this one. */
export function importReferences(
  doc: Y.Doc,
  from: { readonly path: string; readonly sections: readonly Section[] },
  values: readonly Variant[],
): readonly Variant[] {
  if (from.path === metaOf(doc).get("path")) return values;
  const find = referenceFinder(from.sections);
  const fileOf = (reference: ResourceReference): { type: string; path: string } => {
    const section = find(reference);
    const path = section?.tag === "ext_resource" && resolveExternalPath(from.path, section);
    if (path) return { type: asText(section.attributes.get("type")) ?? "Resource", path };
    throw new InputError(`a resource that is built into ${from.path} cannot be used outside it`);
  };
  // Nothing is written until every reference is known to be good.
  for (const value of values) mapValue(value, (reference) => fileOf(reference).path);
  const link = (reference: ResourceReference): Variant =>
    linkResource(doc, fileOf(reference)).reference;
  return doc.transact(() => values.map((value) => mapValue(value, link)));
}
