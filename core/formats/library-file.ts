// New Godot 4 files, with the headers that the engine would give them.

import { runOf } from "../variant/math-run.ts";
import { isCompound, stringName, type Variant } from "../variant/variant.ts";
import { makeSection, resourceIdOf, type Section } from "./section.ts";

/** Godot keeps to format 3, which 4.0 reads, until a file has a byte array longer than this. */
const MAX_LISTED_BYTES = 64;

/** An AnimationLibrary file. `resources` has the animations and what they use, each before its users. */
export function libraryFile(
  resources: readonly Section[],
  entries: ReadonlyMap<string, Variant>,
  properties: ReadonlyMap<string, Variant> = new Map(),
): Section[] {
  const sorted = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
  const data: Variant = {
    type: "Dictionary",
    entries: sorted.map(([name, animation]) => [stringName(name), animation]),
  };
  const main = {
    ...makeSection("main", "resource", {}, {}),
    properties: new Map(properties).set("_data", data),
  };
  return resourceFile("AnimationLibrary", resources, main);
}

export function resourceFile(
  type: string,
  resources: readonly Section[],
  main: Section,
): Section[] {
  const body = [
    ...resources.filter(({ tag }) => tag === "ext_resource"),
    ...resources.filter(({ tag }) => tag !== "ext_resource"),
    { ...main, tag: "resource", attributes: new Map() },
  ];
  return [makeSection("header", "gd_resource", { type, format: formatFor(body) }, {}), ...body];
}

/** The same content as a file of its own: with no uid, which belongs to the original, and with Godot 4's ids. */
export function asNewFile([header, ...body]: readonly Section[]): Section[] {
  const attributes = new Map(header!.attributes).set("format", formatFor(body));
  attributes.delete("uid");
  attributes.delete("load_steps");
  const withTextId = (section: Section): Section => {
    const id = resourceIdOf(section);
    return id === undefined
      ? section
      : { ...section, attributes: new Map(section.attributes).set("id", id) };
  };
  return [{ ...header!, attributes }, ...body.map(withTextId)];
}

function formatFor(sections: readonly Section[]): bigint {
  const isNeeded = sections.some(({ properties, clip }) => {
    const hasPages = clip?.compression?.pages.some(({ data }) => data.length > MAX_LISTED_BYTES);
    const hasSuchKeys = clip?.tracks.some(
      ({ keys }) => !runOf(keys) && Array.isArray(keys.values) && keys.values.some(needsFormat4),
    );
    return hasPages || hasSuchKeys || [...properties.values()].some(needsFormat4);
  });
  return isNeeded ? 4n : 3n;
}

function needsFormat4(value: Variant): boolean {
  if (!isCompound(value)) return false;
  if (value.type === "PackedByteArray") return value.numbers.length > MAX_LISTED_BYTES;
  if (value.type === "Array") return value.items.some(needsFormat4);
  if (value.type === "Dictionary") return value.entries.flat().some(needsFormat4);
  return value.type === "PackedVector4Array";
}
