import { resourceIdOf, type Section } from "../formats/section.ts";
import { isCompound, type Variant } from "../variant/variant.ts";

/** How values name this section, in the form that `referencesIn` gives. */
export function referenceTo(section: Section): string {
  return `${section.tag === "ext_resource" ? "ExtResource" : "SubResource"} ${resourceIdOf(section)}`;
}

/** The resources that a section uses. */
export function referencesIn({ attributes, properties, clip }: Section): Set<string> {
  const keyValues = (clip?.tracks ?? []).flatMap(({ keys }) =>
    Array.isArray(keys.values) ? keys.values : [],
  );
  return referencesAmong([...attributes.values(), ...properties.values(), ...keyValues]);
}

export function referencesAmong(
  values: readonly Variant[],
  found = new Set<string>(),
): Set<string> {
  for (const value of values) {
    if (!isCompound(value)) continue;
    if ("id" in value) found.add(`${value.type} ${value.id}`);
    else if (value.type === "Array") referencesAmong(value.items, found);
    else if (value.type === "Dictionary") referencesAmong(value.entries.flat(), found);
  }
  return found;
}
