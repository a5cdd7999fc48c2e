import type { Section } from "../../formats/section.ts";
import { referencesIn, referenceTo } from "../resource-uses.ts";

/**
 * Godot refuses a file that uses a resource which it lacks. So where a merge kept the user of a
 * deleted resource, the resource comes back from `known`, at a place where a file may define it.
 */
export function restoreUsedResources(
  sections: readonly Section[],
  known: readonly Section[],
): Section[] {
  const missing = new Map(known.map((section) => [referenceTo(section), section]));
  for (const section of sections) missing.delete(referenceTo(section));
  const externals: Section[] = [];
  const takeNeedsOf = (user: Section): Section[] =>
    [...referencesIn(user)].flatMap((name) => {
      const resource = missing.get(name);
      missing.delete(name);
      if (resource?.tag === "ext_resource") externals.push(resource);
      return resource?.tag === "sub_resource" ? [...takeNeedsOf(resource), resource] : [];
    });

  const firstNode = sections.findIndex(({ tag }) => tag === "node");
  const nodes = firstNode < 0 ? [] : sections.slice(firstNode);
  const [header, ...resources] = sections.slice(0, sections.length - nodes.length);
  const body = [
    ...resources.flatMap((user) => [...takeNeedsOf(user), user]),
    ...nodes.flatMap(takeNeedsOf),
  ];
  return [...(header ? [header] : []), ...externals, ...body, ...nodes];
}
