import type { Section } from "../../formats/section.ts";
import { sectionsEqual } from "../diff/comparable.ts";
import { referencesIn, referenceTo } from "../resource-uses.ts";
import { ancestorIdOf } from "../storage/node-links.ts";

/**
 * The ids of the sections that one side's work stands on: those that it added or changed, their
 * ancestors, and the resources that it newly uses. Nodes must be linked by id.
 */
export function editedSections(
  base: ReadonlyMap<string, Section>,
  side: ReadonlyMap<string, Section>,
): Set<string> {
  const byReference = new Map(
    [...side.values()].map((section) => [referenceTo(section), section.id]),
  );
  const edited = new Set<string>();
  for (const [id, section] of side) {
    const before = base.get(id);
    if (before && sectionsEqual(before, section)) continue;
    edited.add(id);
    const usedBefore = before && referencesIn(before);
    for (const reference of referencesIn(section)) {
      if (!usedBefore?.has(reference)) edited.add(byReference.get(reference) ?? id);
    }
  }
  // A set's iterator also visits what is added on the way.
  for (const id of edited) {
    const section = side.get(id);
    edited.add((section && ancestorIdOf(section)) ?? id);
  }
  return edited;
}
