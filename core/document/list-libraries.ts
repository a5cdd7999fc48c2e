import type * as Y from "yjs";
import type { Clip } from "../animation/clip.ts";
import { referenceFinder } from "../formats/map-references.ts";
import { fileStemOf } from "../formats/project-file.ts";
import { resolveExternalPath } from "../formats/references.ts";
import { nodePathOf, resourceTypeOf, type Section } from "../formats/section.ts";
import { asEntries, asText } from "../variant/read.ts";
import type { Variant } from "../variant/variant.ts";
import { pathOf } from "./storage/layout.ts";
import { LIBRARY_DATA } from "./storage/library-entries.ts";
import { readSections } from "./storage/sections.ts";

export interface Library {
  /** Its section's id. */
  readonly id: string;
  /** What its first player calls it; with no player, its resource's or its file's name. */
  readonly name: string;
  /** The players and trees of this file that list it, and the name under which each does. */
  readonly mixers: readonly { readonly path: string; readonly libraryName: string }[];
  /** By name. */
  readonly animations: readonly LibraryAnimation[];
}

export type LibraryAnimation =
  | { readonly name: string; readonly clipId: string; readonly clip: Clip }
  | {
      readonly name: string;
      readonly clipId?: undefined;
      readonly clip?: undefined;
      /** The file that holds it; undefined when the reference leads nowhere. */
      readonly externalPath: string | undefined;
    };

/** Godot 4.6 gives each library a property; earlier versions list them in one dictionary. */
export const LIBRARY_PREFIX = "libraries/";

/** The animation libraries that a document holds. A lone Animation file is a library of one. */
export function listLibraries(doc: Y.Doc): Library[] {
  return librariesOf(readSections(doc), pathOf(doc));
}

/** The same, for the sections of the file at `path`. */
export function librariesOf(sections: readonly Section[], path: string): Library[] {
  const find = referenceFinder(sections);
  const listings = Map.groupBy(sections.flatMap(listedLibraries), ({ library }) => find(library));
  const describeAnimation = ([key, reference]: readonly [Variant, Variant]): LibraryAnimation => {
    const name = asText(key) ?? "";
    const section = find(reference);
    if (section?.clip) return { name, clipId: section.id, clip: section.clip };
    return { name, externalPath: section && resolveExternalPath(path, section) };
  };

  return sections.flatMap((section): Library | [] => {
    const { id, clip, properties } = section;
    const ownName = asText(properties.get("resource_name")) || fileStemOf(path);
    if (clip && section.tag === "resource") {
      return { id, name: ownName, mixers: [], animations: [{ name: ownName, clipId: id, clip }] };
    }
    if (resourceTypeOf(section, sections[0]) !== "AnimationLibrary") return [];
    const mixers = (listings.get(section) ?? []).map(({ library: _library, ...mixer }) => mixer);
    const animations = (asEntries(properties.get(LIBRARY_DATA)) ?? []).map(describeAnimation);
    return { id, name: mixers[0]?.libraryName ?? ownName, mixers, animations };
  });
}

/** The libraries that a player or a tree lists. */
export function listedLibraries(
  section: Section,
): { path: string; libraryName: string; library: Variant }[] {
  if (section.tag !== "node") return [];
  const listed = [...section.properties].flatMap(([name, value]) => {
    if (name === "libraries") return asEntries(value) ?? [];
    return name.startsWith(LIBRARY_PREFIX)
      ? [[name.slice(LIBRARY_PREFIX.length), value] as const]
      : [];
  });
  const path = nodePathOf(section);
  return listed.map(([name, library]) => ({ path, libraryName: asText(name) ?? "", library }));
}
