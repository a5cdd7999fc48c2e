import { sequencesEqual, variantsEqual } from "../variant/equals.ts";
import { asEntries, asText, field } from "../variant/read.ts";
import type { Variant } from "../variant/variant.ts";
import { isSameClip } from "./clip-properties/is-same-clip.ts";
import type { Section } from "./section.ts";

type Values = ReadonlyMap<string, Variant>;

/** Whether a file would say the same of both. Ids do not count, nor the order of a library's entries. */
export function isSameContent(a: readonly Section[], b: readonly Section[]): boolean {
  return sequencesEqual(a, b, isSameSection);
}

function isSameSection(a: Section, b: Section): boolean {
  return (
    a.tag === b.tag &&
    areSameValues(a.attributes, b.attributes) &&
    areSameValues(a.properties, b.properties) &&
    (a.clip && b.clip ? isSameClip(a.clip, b.clip) : a.clip === b.clip)
  );
}

function areSameValues(a: Values, b: Values): boolean {
  const isSame = ([name, value]: [string, Variant]): boolean =>
    variantsEqual(value, b.get(name)) || (name === "_data" && haveSameEntries(value, b.get(name)));
  return a.size === b.size && [...a].every(isSame);
}

function haveSameEntries(a: Variant, b: Variant | undefined): boolean {
  const entries = asEntries(a);
  if (!entries || entries.length !== asEntries(b)?.length) return false;
  return entries.every(([name, animation]) =>
    variantsEqual(animation, field(b, asText(name) ?? "")),
  );
}
