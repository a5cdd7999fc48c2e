// Godot 3 had no libraries: a player listed each animation as `anims/NAME`.
import { asEntries, asText } from "../../variant/read.ts";
import { stringName, type Variant } from "../../variant/variant.ts";
import { referenceFinder } from "../map-references.ts";
import { makeSection, nodePathOf, resourceIdOf, type Section } from "../section.ts";
import { shortHash } from "../short-hash.ts";

type Entry = readonly [name: string, value: Variant];

const LISTED_PREFIX = "anims/";
const LIBRARY_PREFIX = "libraries/";
const GATHERED_ID_PREFIX = "anims_";

/** The animations that a player lists one by one. */
export function listedAnimations({ properties }: Section): Entry[] {
  return [...properties]
    .filter(([name]) => name.startsWith(LISTED_PREFIX))
    .map(([name, animation]) => [name.slice(LISTED_PREFIX.length), animation]);
}

/** Gives each player that lists its animations one by one a default library of them. */
export function gatherLibraries(sections: readonly Section[]): readonly Section[] {
  const libraries: Section[] = [];
  const gathered = sections.map((section) => {
    const listed = section.tag === "node" ? listedAnimations(section) : [];
    const hasLibrary =
      section.properties.has("libraries") || section.properties.has(LIBRARY_PREFIX);
    if (listed.length === 0 || hasLibrary) return section;
    const id = GATHERED_ID_PREFIX + shortHash(nodePathOf(section));
    const entries = listed.map(([name, animation]) => [stringName(name), animation] as const);
    libraries.push(
      makeSection(
        `${section.id}l`,
        "sub_resource",
        { type: "AnimationLibrary", id },
        { _data: { type: "Dictionary", entries } },
      ),
    );
    const properties = [...section.properties].map(
      (entry): Entry =>
        entry[0].startsWith(LISTED_PREFIX) ? [LIBRARY_PREFIX, { type: "SubResource", id }] : entry,
    );
    return { ...section, properties: new Map(properties) };
  });
  return gathered.toSpliced(
    gathered.findIndex(({ tag }) => tag === "node"),
    0,
    ...libraries,
  );
}

/** The inverse, for the embedded libraries that `isWanted` picks. "moves/run" becomes "moves_run". */
export function scatterLibraries(
  sections: readonly Section[],
  isWanted: (player: Section, isGathered: boolean) => boolean,
): Section[] {
  const find = referenceFinder(sections);
  const scattered = new Set<Section>();
  const scatter = (player: Section, [name, value]: Entry): Entry[] => {
    const library = name.startsWith(LIBRARY_PREFIX) ? find(value) : undefined;
    if (library?.tag !== "sub_resource") return [[name, value]];
    if (!isWanted(player, resourceIdOf(library)!.startsWith(GATHERED_ID_PREFIX)))
      return [[name, value]];
    scattered.add(library);
    const qualifier = name === LIBRARY_PREFIX ? "" : `${name.slice(LIBRARY_PREFIX.length)}_`;
    const animations = asEntries(library.properties.get("_data")) ?? [];
    return animations.map(([key, animation]) => [
      LISTED_PREFIX + qualifier + asText(key),
      animation,
    ]);
  };
  return sections
    .map((section) => {
      if (section.tag !== "node") return section;
      return {
        ...section,
        properties: new Map([...section.properties].flatMap((entry) => scatter(section, entry))),
      };
    })
    .filter((section) => !scattered.has(section));
}
