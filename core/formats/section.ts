import type { Clip } from "../animation/clip.ts";
import { asNumber, asText } from "../variant/read.ts";
import type { Variant } from "../variant/variant.ts";

/**
 * One `[tag ...]` block of a Godot scene or resource. A list of these is what every Godot format
 * reads into, what a document reads as, and what a scene is built from.
 */
export interface Section {
  /** Unique in its file, and stable across edits of a document. */
  readonly id: string;
  /** `gd_scene`, `gd_resource`, `ext_resource`, `sub_resource`, `resource`, `node` and so on. */
  readonly tag: string;
  readonly attributes: ReadonlyMap<string, Variant>;
  /** In the order in which they apply. */
  readonly properties: ReadonlyMap<string, Variant>;
  /** An Animation's content. What it holds is not repeated in `properties`. */
  readonly clip?: Clip;
}

/** The class of the resource that a section holds. A file's main resource has it in the header. */
export function resourceTypeOf(section: Section, header: Section | undefined): string | undefined {
  if (section.tag === "resource") return asText(header?.attributes.get("type"));
  return section.tag === "sub_resource" ? asText(section.attributes.get("type")) : undefined;
}

/** The id by which `SubResource` or `ExtResource` names a section. Godot 3 used numbers. */
export function resourceIdOf(section: Section): string | undefined {
  const id = section.attributes.get("id");
  return typeof id === "bigint" ? String(id) : asText(id);
}

/** A node's path from the root of its file; "." for the root. */
export function nodePathOf(node: Section): string {
  const parent = asText(node.attributes.get("parent"));
  const name = asText(node.attributes.get("name")) ?? "";
  if (parent === undefined) return ".";
  return parent === "." ? name : `${parent}/${name}`;
}

export function isGodot3File(sections: readonly Section[]): boolean {
  return (asNumber(sections[0]?.attributes.get("format")) ?? 3) < 3;
}

/** Properties in the order in which they apply. An undefined one is left out. */
export type Properties = Record<string, Variant | undefined>;

export function makeSection(
  id: string,
  tag: string,
  attributes: Properties,
  properties: Properties,
): Section {
  return {
    id,
    tag,
    attributes: new Map(definedEntries(attributes)),
    properties: new Map(definedEntries(properties)),
  };
}

export function definedEntries(properties: Properties): [string, Variant][] {
  return Object.entries(properties).filter(
    (entry): entry is [string, Variant] => entry[1] !== undefined,
  );
}
