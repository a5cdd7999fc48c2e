import { mapReferences } from "../../formats/map-references.ts";
import { resourceIdOf, type Section } from "../../formats/section.ts";
import type { ResourceReference } from "../../variant/variant.ts";
import { referenceTo } from "../resource-uses.ts";
import { byId, mapVersions, type Versions } from "./three-way.ts";

type File = readonly Section[];

/**
 * Gives each resource one id in all three versions, and no two resources the same, so that a
 * reference means the same on every side. Sections must share their own ids already.
 */
export function shareResourceIds(files: Versions<File>): Versions<File> {
  const resources = mapVersions(files, (file) => byId(file.filter(isResource)));
  const all = Object.values(resources).flatMap((side) => [...side.values()]);
  const inUse = new Set(all.map(referenceTo));
  const taken = new Set<string>();
  const chosen = new Map<string, Section>();
  for (const id of inOrderOfChoosing(resources)) {
    const wanted = wantedVersion(mapVersions(resources, (side) => side.get(id)));
    const resource = taken.has(referenceTo(wanted)) ? withUnusedId(wanted, inUse) : wanted;
    taken.add(referenceTo(resource));
    inUse.add(referenceTo(resource));
    chosen.set(id, resource);
  }
  return mapVersions(files, (file) => renumber(file, chosen));
}

/** Ours choose before theirs, and what a side has deleted comes last. */
function inOrderOfChoosing({ base, ours, theirs }: Versions<Map<string, Section>>): Set<string> {
  const isKept = (id: string): boolean => !base.has(id) || (ours.has(id) && theirs.has(id));
  return new Set([...[...ours.keys(), ...theirs.keys()].filter(isKept), ...base.keys()]);
}

/** The version whose id should stand: theirs only if we left it alone, or lack the resource. */
function wantedVersion({ base, ours, theirs }: Versions<Section | undefined>): Section {
  const isLeftAlone = base && ours && referenceTo(base) === referenceTo(ours);
  return (isLeftAlone ? (theirs ?? ours) : (ours ?? theirs)) ?? base!;
}

function isResource(section: Section): boolean {
  return section.tag.endsWith("_resource") && resourceIdOf(section) !== undefined;
}

function withUnusedId(resource: Section, inUse: ReadonlySet<string>): Section {
  const id = resource.attributes.get("id");
  for (let count = 2n; ; count++) {
    const next = typeof id === "bigint" ? id + count - 1n : `${resourceIdOf(resource)}_${count}`;
    const renamed = { ...resource, attributes: new Map(resource.attributes).set("id", next) };
    if (!inUse.has(referenceTo(renamed))) return renamed;
  }
}

/** `chosen` has, by section id, a version of each resource that bears its final id. */
function renumber(file: File, chosen: ReadonlyMap<string, Section>): File {
  const newIds = new Map(
    file.flatMap((section) => {
      const final = chosen.get(section.id) ?? section;
      const isSame = referenceTo(final) === referenceTo(section);
      return isSame ? [] : [[referenceTo(section), resourceIdOf(final)!] as const];
    }),
  );
  if (newIds.size === 0) return file;
  const replace = ({ type, id }: ResourceReference): ResourceReference => ({
    type,
    id: newIds.get(`${type} ${id}`) ?? id,
  });
  return file.map((section) => {
    const mapped = mapReferences(section, replace);
    const id = chosen.get(section.id)?.attributes.get("id");
    return id === undefined
      ? mapped
      : { ...mapped, attributes: new Map(mapped.attributes).set("id", id) };
  });
}
