// What the operations on animation graphs share.
import type * as Y from "yjs";
import { resourceTypeOf, type Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import type { Variant } from "../../variant/variant.ts";
import { NotFoundError } from "../errors.ts";
import {
  type GraphLayout,
  type GraphParts,
  graphLayoutOf,
  joinGraph,
  listLinks,
  type Member,
  splitGraph,
} from "../graph-parts.ts";
import { referencesAmong, referencesIn, referenceTo } from "../resource-uses.ts";
import { readSections, writeSections } from "../storage/sections.ts";
import { defineBeforeUse } from "./edit-resources.ts";
import { findSection } from "./find.ts";

export interface StoredGraph extends GraphParts {
  readonly id: string;
  readonly type: string;
  readonly layout: GraphLayout;
}

export function findGraph(doc: Y.Doc, id: string, kind?: GraphLayout["kind"]): StoredGraph {
  const { section } = findSection(doc, id);
  const type = resourceTypeOf(section, readSections(doc)[0]) ?? section.tag;
  const layout = graphLayoutOf(type);
  if (!layout || (kind && layout.kind !== kind)) {
    throw new InputError(`this cannot be done in an ${type}`);
  }
  const parts = splitGraph(layout, section.properties);
  // An edit mends a damaged list.
  const links = listLinks(layout, section.properties.get(layout.linkList ?? ""));
  const settings = new Map([...parts.settings].filter(([name]) => name !== layout.linkList));
  return { id, type, layout, members: parts.members, links, settings };
}

/** A fixed member is there even when the file says nothing of it. */
export function findMember({ members, layout }: StoredGraph, name: string): Member {
  const member = members.find((other) => other.name === name);
  if (member) return member;
  if (layout.fixedNames.includes(name)) return { name, properties: new Map() };
  throw new NotFoundError(`the graph has no node named "${name}"`);
}

export function changeGraph(doc: Y.Doc, graph: StoredGraph, changes: Partial<GraphParts>): void {
  replaceProperties(doc, graph.id, joinGraph(graph.layout, { ...graph, ...changes }));
}

/** As when Godot saves, the embedded resources that this leaves unused go too. */
export function replaceProperties(
  doc: Y.Doc,
  sectionId: string,
  properties: ReadonlyMap<string, Variant>,
): void {
  const { section } = findSection(doc, sectionId);
  const usedBefore = referencesAmong([...section.properties.values()]);
  const changed = readSections(doc).map((old) =>
    old.id === sectionId ? { ...old, properties } : old,
  );
  writeSections(doc, defineBeforeUse(withoutUnused(changed, usedBefore)));
}

function withoutUnused(sections: Section[], suspects: ReadonlySet<string>): Section[] {
  if (suspects.size === 0) return sections;
  const used = new Set(sections.flatMap((section) => [...referencesIn(section)]));
  const isUnused = (section: Section): boolean =>
    section.tag === "sub_resource" &&
    suspects.has(referenceTo(section)) &&
    !used.has(referenceTo(section));
  const theirs = sections.filter(isUnused).flatMap((section) => [...referencesIn(section)]);
  return withoutUnused(
    sections.filter((section) => !isUnused(section)),
    new Set(theirs),
  );
}
