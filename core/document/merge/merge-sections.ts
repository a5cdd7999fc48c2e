import { EMPTY_CLIP } from "../../animation/clip.ts";
import { nodePathOf, resourceIdOf, type Section } from "../../formats/section.ts";
import { variantsEqual } from "../../variant/equals.ts";
import { asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { librariesOf } from "../list-libraries.ts";
import { linkNodes, resolveNodeLinks } from "../storage/node-links.ts";
import { adoptIds } from "./adopt-ids.ts";
import { clipsEqual, mergeClip } from "./merge-clip.ts";
import { mergeNamedValues } from "./merge-values.ts";
import { byId, mapVersions, mergeItems, type ReportConflict, type Versions } from "./three-way.ts";

/**
 * Merges two versions of a Godot file by section, property, track, key and field. The result keeps
 * our ids. Where both sides changed one thing, theirs stands, and `conflicts` names the place.
 */
export function mergeSections(files: Versions<readonly Section[]>): {
  sections: Section[];
  conflicts: string[];
} {
  const { ours } = files;
  const base = adoptIds(files.base, ours);
  const theirs = adoptIds(files.theirs, base, ours);
  const labels = new Map([base, theirs, ours].flatMap(labelSections));
  const conflicts: string[] = [];
  const reportIn = (section: Section): ReportConflict => {
    return (what) => conflicts.push(`${labels.get(section.id)}: ${what}`);
  };
  const merged = mergeItems(
    mapVersions({ base, ours, theirs }, (sections) => byId(linkNodes(sections))),
    {
      merge: (before, our, their) =>
        mergeSection({ base: before ?? emptied(our), ours: our, theirs: their }, reportIn(our)),
      isUnchanged: sectionsEqual,
      reportDeletedEdit: (section) => reportIn(section)("one side deleted it"),
    },
  );
  return { sections: resolveNodeLinks([...merged.values()]), conflicts };
}

function mergeSection(versions: Versions<Section>, report: ReportConflict): Section {
  const { base, ours, theirs } = versions;
  const clip =
    ours.clip && theirs.clip
      ? mergeClip({ base: base.clip ?? EMPTY_CLIP, ours: ours.clip, theirs: theirs.clip }, report)
      : theirs.clip;
  return {
    id: ours.id,
    tag: theirs.tag,
    attributes: mergeNamedValues(
      mapVersions(versions, (section) => section.attributes),
      report,
    ),
    properties: mergeNamedValues(
      mapVersions(versions, (section) => section.properties),
      report,
    ),
    ...(clip && { clip }),
  };
}

/** What a person would call each section, by its id. */
function labelSections(sections: readonly Section[]): [string, string][] {
  const animations = librariesOf(sections, "").flatMap((library) => library.animations);
  const animationNames = new Map(animations.map(({ clipId, name }) => [clipId, name]));
  return sections.map((section) => {
    const { id, tag, attributes } = section;
    if (tag === "node") return [id, `node ${nodePathOf(section)}`];
    if (section.clip) return [id, `animation ${animationNames.get(id) ?? resourceIdOf(section)}`];
    return [id, `${asText(attributes.get("type")) ?? tag} ${resourceIdOf(section) ?? ""}`.trim()];
  });
}

/** The base of a section that both sides added. */
function emptied({ id, tag }: Section): Section {
  return { id, tag, attributes: new Map(), properties: new Map() };
}

function sectionsEqual(a: Section, b: Section): boolean {
  const same = (x: ReadonlyMap<string, Variant>, y: ReadonlyMap<string, Variant>): boolean =>
    x.size === y.size && [...x].every(([name, value]) => variantsEqual(value, y.get(name)));
  const haveSameClip = a.clip && b.clip ? clipsEqual(a.clip, b.clip) : a.clip === b.clip;
  return haveSameClip && same(a.attributes, b.attributes) && same(a.properties, b.properties);
}
