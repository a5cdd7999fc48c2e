// A model that was downloaded from here holds the tracks, markers and clips that were added here.
// Once it is uploaded they are part of the merge's base, and Blender's next export, which never had
// them, would seem to delete them.
import type { Clip } from "../../animation/clip.ts";
import { asEntries } from "../../variant/read.ts";
import { sectionIdentity, trackIdentity } from "../identity.ts";
import { referenceFinder } from "../map-references.ts";
import type { Section } from "../section.ts";

/** A model's clips in `base`, without whatever was not imported and is not in `upload`. */
export function withoutHandWork(base: readonly Section[], upload: readonly Section[]): Section[] {
  const uploaded = new Map(upload.map((section) => [sectionIdentity(section), section]));
  const find = referenceFinder(base);
  const stays = (section: Section | undefined): boolean =>
    !section ||
    uploaded.has(sectionIdentity(section)) ||
    !(section.tag === "ext_resource" || section.clip?.tracks.every(({ imported }) => !imported));

  return base.filter(stays).map((section) => {
    const { clip, properties } = section;
    if (clip)
      return { ...section, clip: strip(clip, uploaded.get(sectionIdentity(section))?.clip) };
    const entries = asEntries(properties.get("_data"))?.filter(([, entry]) => stays(find(entry)));
    return entries
      ? {
          ...section,
          properties: new Map(properties).set("_data", { type: "Dictionary", entries }),
        }
      : section;
  });
}

function strip(clip: Clip, uploaded: Clip | undefined): Clip {
  const tracks = new Set(uploaded?.tracks.map(trackIdentity));
  const markers = new Set(uploaded?.markers.map(({ name }) => name));
  return {
    ...clip,
    tracks: clip.tracks.filter((track) => track.imported || tracks.has(trackIdentity(track))),
    markers: clip.markers.filter(({ name }) => markers.has(name)),
  };
}
