import { runOf } from "../variant/math-run.ts";
import { isCompound, type ResourceReference, type Variant } from "../variant/variant.ts";
import { resourceIdOf, type Section } from "./section.ts";

type Replace = (reference: ResourceReference) => Variant;

/** How a value names a `sub_resource` or an `ext_resource` section. */
export function referenceOf(section: Section): ResourceReference | undefined {
  const id = resourceIdOf(section);
  if (id === undefined) return undefined;
  if (section.tag === "ext_resource") return { type: "ExtResource", id };
  return section.tag === "sub_resource" ? { type: "SubResource", id } : undefined;
}

/** Gives a function that finds the section which a `SubResource` or `ExtResource` names. */
export function referenceFinder(
  sections: readonly Section[],
): (reference: Variant | undefined) => Section | undefined {
  const byName = new Map(
    sections.map((section) => [`${section.tag} ${resourceIdOf(section)}`, section]),
  );
  return (reference) => {
    if (!isCompound(reference) || !("id" in reference)) return undefined;
    const tag = reference.type === "SubResource" ? "sub_resource" : "ext_resource";
    return byName.get(`${tag} ${reference.id}`);
  };
}

/** A copy of a section with every resource that it uses replaced, in its keys too. */
export function mapReferences(section: Section, replace: Replace): Section {
  const mapAll = (values: ReadonlyMap<string, Variant>): Map<string, Variant> =>
    new Map([...values].map(([name, value]) => [name, mapValue(value, replace)]));
  const { clip } = section;
  const mapped = {
    ...section,
    attributes: mapAll(section.attributes),
    properties: mapAll(section.properties),
  };
  if (!clip) return mapped;
  const tracks = clip.tracks.map((track) => {
    if (runOf(track.keys)) return track;
    const { values } = track.keys;
    if (values instanceof Float32Array) return track;
    return {
      ...track,
      keys: { ...track.keys, values: values.map((value) => mapValue(value, replace)) },
    };
  });
  return { ...mapped, clip: { ...clip, tracks } };
}

export function mapValue(value: Variant, replace: Replace): Variant {
  if (!isCompound(value)) return value;
  if ("id" in value) return replace(value);
  if (value.type === "Array") {
    const items = value.items.map((item) => mapValue(item, replace));
    return { ...value, ...mapTyping(value, replace), items };
  }
  if (value.type !== "Dictionary") return value;
  const entries = value.entries.map(
    ([key, item]) => [mapValue(key, replace), mapValue(item, replace)] as const,
  );
  return { ...value, ...mapTyping(value, replace), entries };
}

/** A collection's type may be a script, which it names as any other resource. */
function mapTyping({ typing }: { typing?: string }, replace: Replace): { typing?: string } {
  if (typing === undefined) return {};
  return {
    typing: typing.replace(/ExtResource\("([^"]*)"\)/g, (text, id: string) => {
      const script = replace({ type: "ExtResource", id });
      return isCompound(script) && script.type === "ExtResource"
        ? `ExtResource("${script.id}")`
        : text;
    }),
  };
}
