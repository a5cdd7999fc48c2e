// An AnimationLibrary's `_data`, with an entity for each animation, so that two people can add or
// rename animations at once.
import { pairUp } from "../../formats/pair-up.ts";
import { asEntries, asText } from "../../variant/read.ts";
import { stringName, type Variant } from "../../variant/variant.ts";
import { withDistinctNames, writeEntities } from "./entities.ts";
import { compareText, type Fields, listEntities, newId, textField } from "./layout.ts";
import { loadValue, storeValue } from "./literals.ts";
import { put } from "./write.ts";

export const LIBRARY_DATA = "_data";

export interface LibraryEntry {
  readonly id: string;
  readonly name: string;
  /** A SubResource or an ExtResource. */
  readonly animation: Variant;
}

/** Oldest first. */
export function readLibraryEntries(collection: Fields | undefined): LibraryEntry[] {
  const entries = listEntities(collection).flatMap(({ id, fields }) => {
    const name = textField(fields, "name");
    const animation = loadValue(fields.get("animation"));
    return name === undefined || animation === undefined ? [] : { id, name, animation };
  });
  return withDistinctNames(entries);
}

export function writeLibraryEntries(collection: Fields, data: Variant | undefined): void {
  const wanted = (asEntries(data) ?? []).map(([name, animation]) => ({
    name: asText(name) ?? storeValue(name),
    animation,
  }));
  const present = readLibraryEntries(collection);
  const pairs = pairUp(present, wanted, [
    ({ name }) => name,
    ({ animation }) => storeValue(animation),
  ]);
  const ages = new Map(present.map(({ id }, index) => [id, index]));
  const entries = wanted
    .map((entry) => ({ ...entry, id: pairs.get(entry)?.id ?? newId() }))
    .sort((a, b) => (ages.get(a.id) ?? ages.size) - (ages.get(b.id) ?? ages.size));
  writeEntities(collection, entries, (fields, { name, animation }) => {
    put(fields, "name", name);
    put(fields, "animation", storeValue(animation));
  });
}

/** The `_data` property for these entries, sorted by name as Godot saves it. */
export function libraryData(entries: readonly LibraryEntry[]): Variant {
  const sorted = entries.toSorted((a, b) => compareText(a.name, b.name));
  return {
    type: "Dictionary",
    entries: sorted.map(({ name, animation }) => [stringName(name), animation]),
  };
}
