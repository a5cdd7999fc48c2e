import { EMPTY_CLIP } from "../../animation/clip.ts";
import { resourceTypeOf, type Section } from "../../formats/section.ts";
import type { Variant } from "../../variant/variant.ts";
import { DERIVED_ATTRIBUTES } from "../diff/comparable.ts";
import { labelSections } from "../diff/label-sections.ts";
import { graphLayoutOf } from "../graph-parts.ts";
import { referencesAmong, referenceTo } from "../resource-uses.ts";
import { linkNodes, resolveNodeLinks } from "../storage/node-links.ts";
import { adoptIds } from "./adopt-ids.ts";
import { type ChooseSide, type Conflict, collectConflicts } from "./conflicts.ts";
import { editedSections } from "./edited-sections.ts";
import { mergeClip } from "./merge-clip.ts";
import { mergeGraph } from "./merge-graph.ts";
import { mergeNamedValues } from "./merge-values.ts";
import { restoreUsedResources } from "./restore-used-resources.ts";
import { shareResourceIds } from "./share-resource-ids.ts";
import { byId, mapVersions, mergeItems, type Settle, type Versions } from "./three-way.ts";

interface MergedSections {
  readonly sections: Section[];
  readonly conflicts: Conflict[];
}

/**
 * Merges two versions of a Godot file by section, property, track, key and field. Things are matched
 * by what they hold, and the result keeps our ids.
 */
export function mergeSections(
  files: Versions<readonly Section[]>,
  choose?: ChooseSide,
): MergedSections {
  const base = adoptIds(files.base, files.ours);
  const theirs = adoptIds(files.theirs, base, files.ours);
  return mergeSectionsById({ base, ours: files.ours, theirs }, choose);
}

/** The same for versions that share their ids, as states of one document do. */
export function mergeSectionsById(
  versions: Versions<readonly Section[]>,
  choose?: ChooseSide,
): MergedSections {
  const files = shareResourceIds(versions);
  const labels = new Map(
    [files.base, files.theirs, files.ours].flatMap((file) => [...labelSections(file)]),
  );
  const linked = mapVersions(files, (sections) => byId(linkNodes(sections)));
  const edited = mapVersions(linked, (side) => editedSections(linked.base, side));
  const { settle, conflicts } = collectConflicts(choose);
  // A resource that outlives its deletion needs its place in a library back, and a file has
  // resources before their users.
  const spared = new Set<string>();
  const isNeeded = (value: Variant): boolean =>
    [...referencesAmong([value])].some((name) => spared.has(name));

  const merged = mergeItems<Section>(
    linked,
    {
      nameOf: ({ id }) => labels.get(id)!,
      merge: (base, ours, theirs, settleHere) =>
        mergeSection(
          { base: base ?? emptied(ours), ours, theirs },
          files.ours[0],
          isNeeded,
          settleHere,
        ),
      fateIfDeleted: (_, { id }, keeper) => (edited[keeper].has(id) ? "disputed" : "goes"),
      onSpared: (section) => spared.add(referenceTo(section)),
      usualWinner: "edit",
    },
    settle,
  );
  return {
    sections: resolveNodeLinks(
      restoreUsedResources([...merged.values()], [...files.theirs, ...files.ours]),
    ),
    conflicts,
  };
}

function mergeSection(
  versions: Versions<Section>,
  header: Section | undefined,
  isNeeded: (value: Variant) => boolean,
  settle: Settle,
): Section {
  const { base, ours, theirs } = versions;
  const clip =
    ours.clip && theirs.clip
      ? mergeClip({ base: base.clip ?? EMPTY_CLIP, ours: ours.clip, theirs: theirs.clip }, settle)
      : theirs.clip;
  const settleAttribute: Settle = (dispute) =>
    DERIVED_ATTRIBUTES.has(dispute.place[0]!) ? "theirs" : settle(dispute);
  const layout = graphLayoutOf(resourceTypeOf(ours, header));
  const properties = mapVersions(versions, (section) => section.properties);
  const merge = (values: typeof properties): Section["properties"] =>
    mergeNamedValues(values, isNeeded, settle);
  return {
    ...ours,
    tag: theirs.tag,
    attributes: mergeNamedValues(
      mapVersions(versions, (section) => section.attributes),
      isNeeded,
      settleAttribute,
    ),
    properties: layout ? mergeGraph(layout, properties, merge) : merge(properties),
    clip,
  };
}

/** The base of a section that both sides added. */
function emptied({ id, tag }: Section): Section {
  return { id, tag, attributes: new Map(), properties: new Map() };
}
