import { decompose3D, IDENTITY_3D, multiply3D } from "../../math/transform-3d.ts";
import { asComponents, asText } from "../../variant/read.ts";
import { math, nodePath, stringName, type Variant } from "../../variant/variant.ts";
import type { Section } from "../section.ts";
import { scatterLibraries } from "./player-libraries.ts";
import { convertValue, findRename, upgradeClassName } from "./renames.ts";
import { bonePrefixes } from "./targets.ts";

/** A Godot 3 file's classes and properties under their present names. */
export function upgradeScene(sections: readonly Section[]): Section[] {
  // The entries of an inherited player add to its animations, where a library would replace them.
  return scatterLibraries(sections, (player) => !player.attributes.has("type")).map(upgradeSection);
}

function upgradeSection(section: Section): Section {
  const oldType = asText(section.attributes.get("type"));
  const type = oldType && upgradeClassName(oldType);
  const properties = new Map(
    [...section.properties].map(([name, value]) => upgradeProperty(name, value, type)),
  );
  for (const prefix of bonePrefixes(section).values()) {
    const transform = (name: string): readonly number[] =>
      asComponents(properties.get(prefix + name), "Transform3D") ?? IDENTITY_3D;
    const { position, rotation, scale } = decompose3D(
      multiply3D(transform("rest"), transform("pose")),
    );
    properties.delete(`${prefix}pose`);
    properties.set(`${prefix}position`, math("Vector3", position));
    properties.set(`${prefix}rotation`, math("Quaternion", rotation));
    properties.set(`${prefix}scale`, math("Vector3", scale));
  }
  return {
    ...section,
    attributes: type ? new Map(section.attributes).set("type", type) : section.attributes,
    properties,
  };
}

function upgradeProperty(
  name: string,
  value: Variant,
  type: string | undefined,
): [string, Variant] {
  // The Blender exporter ends this path with a colon.
  if (name === "root_node") return [name, nodePath((asText(value) ?? "..").replace(/:$/, ""))];
  // Only Godot 4.6 reads a library as a property of its own.
  if (name === "libraries/")
    return ["libraries", { type: "Dictionary", entries: [[stringName(""), value]] }];
  const rename = findRename(name, type);
  if (!rename) return [name, value];
  return [
    name.replace(rename.before, rename.now),
    rename.convert ? convertValue(value, rename.convert.upgrade) : value,
  ];
}
