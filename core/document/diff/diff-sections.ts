import type { Section } from "../../formats/section.ts";
import { asEntries } from "../../variant/read.ts";
import { typeOf, type Variant } from "../../variant/variant.ts";
import { librariesOf } from "../list-libraries.ts";
import { adoptIds } from "../merge/adopt-ids.ts";
import { shareResourceIds } from "../merge/share-resource-ids.ts";
import { byId } from "../merge/three-way.ts";
import { LIBRARY_DATA } from "../storage/library-entries.ts";
import { linkNodes } from "../storage/node-links.ts";
import { diffFields, type NamedValues, pairById, type SectionChange } from "./changes.ts";
import {
  CLIP_SETTINGS,
  compressionValue,
  DERIVED_ATTRIBUTES,
  keyText,
  markerValue,
  meanTheSame,
  settingValue,
} from "./comparable.ts";
import { diffTrackOrder, diffTracks } from "./diff-tracks.ts";
import { labelSections } from "./label-sections.ts";

/** What differs between two versions of a Godot file. Ids in the result are those of `after`. */
export function diffSections(
  before: readonly Section[],
  after: readonly Section[],
): SectionChange[] {
  const old = adoptIds(before, after);
  // Godot may number resources anew when it saves, which changes nothing.
  const { base, theirs } = shareResourceIds({ base: old, ours: old, theirs: after });
  return diffSectionsById(base, theirs);
}

/** The same for versions that share their ids, as states of one document do. */
export function diffSectionsById(
  before: readonly Section[],
  after: readonly Section[],
): SectionChange[] {
  const [oldLabels, labels] = [labelSections(before), labelSections(after)];
  const libraryIds = new Set(librariesOf(after, "").map(({ id }) => id));
  const [oldLinks, links] = [before, after].map((file) => byId(linkNodes(file)));
  return pairById(before, after).flatMap(({ id, old, now, status }) => {
    const label = labels.get(id) ?? oldLabels.get(id)!;
    const isAnimation = (now ?? old)?.clip !== undefined;
    // Renaming a node changes its descendants' parent paths, but does not move them.
    const [oldParent, parent] = [oldLinks, links].map((file) =>
      file?.get(id)?.attributes.get("parent"),
    );
    const fields = (
      old && now
        ? diffFields(fieldsOf(old, oldLabels, libraryIds), fieldsOf(now, labels, libraryIds))
        : []
    ).filter(({ name }) => name !== "parent" || !meanTheSame(oldParent, parent));
    const tracks = diffTracks(old?.clip, now?.clip);
    if (old?.clip && now?.clip) fields.push(...diffTrackOrder(old.clip, now.clip));
    if (status === "changed" && fields.length + tracks.length === 0) return [];
    return { id, label, isAnimation, status, fields, tracks };
  });
}

function fieldsOf(
  section: Section,
  labels: ReadonlyMap<string, string>,
  libraryIds: ReadonlySet<string>,
): NamedValues {
  const { id, clip, attributes, properties } = section;
  const fields = new Map<string, Variant | undefined>([...attributes, ...properties]);
  for (const name of DERIVED_ATTRIBUTES) fields.delete(name);
  if (libraryIds.has(id) && !clip) {
    fields.delete(LIBRARY_DATA);
    // An embedded animation tells of its own name; one from another file cannot.
    for (const [name, animation] of asEntries(properties.get(LIBRARY_DATA)) ?? []) {
      if (typeOf(animation) !== "SubResource") fields.set(keyText(name), animation);
    }
  }
  if (!clip) return fields;
  fields.delete("resource_name");
  fields.set("name", labels.get(id));
  for (const name of CLIP_SETTINGS) fields.set(name, settingValue(name, clip[name]));
  for (const marker of clip.markers) fields.set(`marker ${marker.name}`, markerValue(marker));
  return fields.set("compressed keys", compressionValue(clip));
}
