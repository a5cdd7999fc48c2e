// An entity for each member and link of an animation graph, so that two people can add, wire and
// rename at once (M1). A link names its ends by their ids, and so follows a rename.
import { pairUp } from "../../formats/pair-up.ts";
import { asItems } from "../../variant/read.ts";
import { array, type Variant } from "../../variant/variant.ts";
import {
  type GraphLayout,
  isLink,
  joinGraph,
  type Link,
  linkName,
  type Member,
  renameEnds,
  splitGraph,
} from "../graph-parts.ts";
import { withDistinctNames, writeEntities } from "./entities.ts";
import { gatherTriangles, spreadTriangles } from "./item-lists.ts";
import { childMap, type Fields, listEntities, newId, textField } from "./layout.ts";
import { loadValue, storeValue } from "./literals.ts";
import { readNamedValues, writeNamedValues } from "./named-values.ts";
import { ensureMap, put } from "./write.ts";

type Properties = ReadonlyMap<string, Variant>;

interface StoredMember extends Member {
  readonly id: string;
}

interface StoredLink {
  readonly id: string;
  readonly link: Link;
}

/** All the properties of a graph's section, given those that are stored as such. */
export function readGraph(section: Fields, layout: GraphLayout, settings: Properties): Properties {
  const members = readMembers(section, layout);
  const names = new Map(members.map(({ id, name }) => [id, name]));
  const isMemberId = (end: string): boolean =>
    !layout.fixedNames.includes(end) && (childMap(section, "members")?.has(end) ?? false);
  // A link goes with a member that has been deleted (M3).
  const nameOf = (end: string): string | undefined => (isMemberId(end) ? names.get(end) : end);
  const links = readLinks(section, layout).flatMap(({ link }) => {
    const named = renameEnds(layout, link, nameOf);
    return named ? [[linkName(layout, named), named] as const] : [];
  });
  // Of two links made for one place at once, the later stands.
  return joinGraph(layout, {
    members,
    links: [...new Map(links).values()],
    settings: gatherTriangles(settings, [...names.keys()]),
  });
}

/** Stores a graph's members and links, and gives the properties that are left. */
export function writeGraph(
  section: Fields,
  layout: GraphLayout,
  properties: Properties,
): Properties {
  const { members, links, settings } = splitGraph(layout, properties);
  const stored = identifyMembers(readMembers(section, layout), members, layout);
  writeEntities(ensureMap(section, "members"), stored, (fields, { name, properties: own }) => {
    put(fields, "name", layout.kind === "blendSpace" ? undefined : name);
    writeNamedValues(ensureMap(fields, "properties"), own);
  });

  const ids = new Map(stored.map(({ id, name }) => [name, id]));
  const wanted = links.map((link) => ({
    link: renameEnds(layout, link, (name) => ids.get(name) ?? name)!,
  }));
  const pairs = pairUp(readLinks(section, layout), wanted, [({ link }) => storeValue(array(link))]);
  const entries = wanted.map((entry) => ({ ...entry, id: pairs.get(entry)?.id ?? newId() }));
  writeEntities(ensureMap(section, "links"), entries, (fields, { link }) => {
    put(fields, "link", storeValue(array(link)));
  });
  return layout.kind === "blendSpace" ? spreadTriangles(settings, [...ids.values()]) : settings;
}

function readMembers(section: Fields, { kind }: GraphLayout): StoredMember[] {
  const members = listEntities(childMap(section, "members")).flatMap(({ id, fields }, index) => {
    const name = kind === "blendSpace" ? String(index) : textField(fields, "name");
    const stored = childMap(fields, "properties");
    return name && stored ? { id, name, properties: readNamedValues(stored) } : [];
  });
  return withDistinctNames(members);
}

function readLinks(section: Fields, layout: GraphLayout): StoredLink[] {
  return listEntities(childMap(section, "links")).flatMap(({ id, fields }) => {
    const link = asItems(loadValue(fields.get("link")));
    return link && isLink(layout, link) ? { id, link } : [];
  });
}

/** A fixed member's id is its name, so that two people who first move it at once make only one. */
function identifyMembers(
  present: readonly StoredMember[],
  wanted: readonly Member[],
  { fixedNames }: GraphLayout,
): StoredMember[] {
  const isFree = ({ name }: Member): boolean => !fixedNames.includes(name);
  const nodeOf = ({ properties }: Member): string => storeValue(properties.get("node") ?? null);
  const pairs = pairUp(present.filter(isFree), wanted.filter(isFree), [
    (member) => `${member.name}/${nodeOf(member)}`,
    nodeOf,
    ({ name }) => name,
  ]);
  return wanted.map((member) => ({
    ...member,
    id: isFree(member) ? (pairs.get(member)?.id ?? newId()) : member.name,
  }));
}
