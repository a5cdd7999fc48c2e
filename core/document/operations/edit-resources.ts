import type * as Y from "yjs";
import { nodePathOf, resourceIdOf, type Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import type { ResourceReference, Variant } from "../../variant/variant.ts";
import { NotFoundError } from "../errors.ts";
import { referencesIn, referenceTo } from "../resource-uses.ts";
import { newId } from "../storage/layout.ts";
import { readSections, writeSections } from "../storage/sections.ts";
import { checkClassName, checkProperties, checkPropertyIsFree } from "./check.ts";
import { findSection } from "./find.ts";

export function isResource({ tag }: Section): boolean {
  return tag === "sub_resource" || tag === "ext_resource" || tag === "resource";
}

export function findResource(doc: Y.Doc, id: string): Section {
  const resource = readSections(doc).find((section) => section.id === id && isResource(section));
  if (!resource) throw new NotFoundError(`there is no resource with the id "${id}"`);
  return resource;
}

/** Lets the file refer to the one at the project path `path`, unless it does already. */
export function linkResource(
  doc: Y.Doc,
  { type, path }: { readonly type: string; readonly path: string },
): { id: string; reference: ResourceReference } {
  checkClassName(type);
  const sections = readSections(doc);
  const links = sections.filter(({ tag }) => tag === "ext_resource");
  const url = `res://${path}`;
  let link = links.find(({ attributes }) => attributes.get("path") === url);
  if (!link) {
    const id = newId();
    const fields = { type, path: url, id: `${links.length + 1}_${id.slice(-5)}` };
    link = {
      id,
      tag: "ext_resource",
      attributes: new Map(Object.entries(fields)),
      properties: new Map(),
    };
    writeSections(
      doc,
      sections.toSpliced(sections.indexOf(links.at(-1) ?? sections[0]!) + 1, 0, link),
    );
  }
  return { id: link.id, reference: { type: "ExtResource", id: resourceIdOf(link)! } };
}

/**
 * Sets several properties of a node or resource, or none. Undefined removes one. Resources are put
 * in order, since Godot loads a file only if each is defined before it is used.
 */
export function setProperties(
  doc: Y.Doc,
  sectionId: string,
  changes: ReadonlyMap<string, Variant | undefined>,
): void {
  const { fields, section } = findSection(doc, sectionId);
  if (section.tag === "ext_resource") throw new InputError("change this resource in its own file");
  checkProperties(doc, changes);
  const properties = new Map(section.properties);
  for (const [name, value] of changes) {
    checkPropertyIsFree(fields, name);
    if (value === undefined) properties.delete(name);
    else properties.set(name, value);
  }
  const changed = readSections(doc).map((old) =>
    old.id === sectionId ? { ...old, properties } : old,
  );
  writeSections(doc, section.tag === "sub_resource" ? defineBeforeUse(changed) : changed);
}

/** Deletes a resource that nothing in the file uses. */
export function deleteResource(doc: Y.Doc, id: string): void {
  const resource = findResource(doc, id);
  if (resource.tag === "resource") throw new InputError("this resource is the file: delete that");
  const user = findUser(doc, id);
  if (user) {
    const name = user.tag === "node" ? `the node "${nodePathOf(user)}"` : resourceIdOf(user);
    throw new InputError(
      `${resourceIdOf(resource)} is still used by ${name ?? "the main resource"}`,
    );
  }
  writeSections(
    doc,
    readSections(doc).filter((section) => section !== resource),
  );
}

/** The first node or resource of the file that refers to this resource. */
export function findUser(doc: Y.Doc, id: string): Section | undefined {
  const reference = referenceTo(findResource(doc, id));
  return readSections(doc).find((section) => referencesIn(section).has(reference));
}

export function defineBeforeUse(sections: readonly Section[]): Section[] {
  const embedded = sections.filter(({ tag }) => tag === "sub_resource");
  const resources = new Map(embedded.map((section) => [referenceTo(section), section]));
  const ordered = new Set<Section>();
  const begun = new Set<Section>();
  const define = (section: Section | undefined): void => {
    if (!section || ordered.has(section)) return;
    if (begun.has(section)) throw new InputError(`${resourceIdOf(section)} would contain itself`);
    begun.add(section);
    for (const name of referencesIn(section)) define(resources.get(name));
    ordered.add(section);
  };
  for (const section of sections) define(section);
  return [...ordered];
}
