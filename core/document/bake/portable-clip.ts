// A running scene holds resources as objects. A file names them, in its own way.
import type * as Y from "yjs";
import type { Clip, Track } from "../../animation/clip.ts";
import { mapValue } from "../../formats/map-references.ts";
import { resourceIdOf } from "../../formats/section.ts";
import { Resource, type ResourceOrigin } from "../../scene/resource.ts";
import { asObject } from "../../scene/scene-object.ts";
import { isCompound, type Variant } from "../../variant/variant.ts";
import { rewriteClip } from "../operations/edit-clip.ts";
import { createAnimation } from "../operations/edit-library.ts";
import { linkResource } from "../operations/edit-resources.ts";
import { findSection } from "../operations/find.ts";

/** A clip as plain data. Each reference's id in it is an index into `resources`. */
export interface PortableClip {
  readonly clip: Clip;
  readonly resources: readonly (ResourceOrigin & { readonly type: string })[];
  readonly warnings: readonly string[];
}

/** Leaves out each track that holds something which the file at `destination` cannot name. */
export function makePortable(clip: Clip, destination: string): PortableClip {
  const resources: Resource[] = [];
  const warnings: string[] = [];
  const tracks = clip.tracks.flatMap((track) => {
    let canBeNamed = true;
    const detach = (value: Variant): Variant => {
      if (!isCompound(value)) return value;
      if (value.type === "Array") return { ...value, items: value.items.map(detach) };
      if (value.type === "Dictionary") {
        return {
          ...value,
          entries: value.entries.map(([key, item]) => [detach(key), detach(item)]),
        };
      }
      const object = asObject(value);
      if (!object) return value;
      if (!(object instanceof Resource) || !object.origin) canBeNamed = false;
      else if (object.origin.isBuiltIn && object.origin.path !== destination) canBeNamed = false;
      else if (!resources.includes(object)) resources.push(object);
      return { type: "ExtResource", id: String(resources.indexOf(object as Resource)) };
    };
    const portable = mapKeys(track, detach);
    if (!canBeNamed)
      warnings.push(`${track.path} is left out: it holds a resource of another file`);
    return canBeNamed ? portable : [];
  });
  return {
    clip: { ...clip, tracks },
    resources: resources.map(({ origin, className }) => ({ ...origin!, type: className })),
    warnings,
  };
}

/** Adds the clip to a library as a new animation, and gives its clip id. */
export function addPortableClip(
  doc: Y.Doc,
  libraryId: string,
  name: string,
  { clip, resources }: PortableClip,
): string {
  const attach = (value: Variant): Variant =>
    mapValue(value, ({ id }) => {
      const resource = resources[Number(id)]!;
      if (!resource.isBuiltIn) return linkResource(doc, resource).reference;
      const { section } = findSection(doc, resource.sectionId!);
      return { type: "SubResource", id: resourceIdOf(section) ?? "" };
    });
  return doc.transact(() => {
    // The name is checked before any resource is linked.
    const clipId = createAnimation(doc, libraryId, name);
    rewriteClip(doc, clipId, () => ({
      ...clip,
      tracks: clip.tracks.map((track) => mapKeys(track, attach)),
    }));
    return clipId;
  });
}

function mapKeys(track: Track, change: (value: Variant) => Variant): Track {
  const { keys } = track;
  if (keys.values instanceof Float32Array) return track;
  return { ...track, keys: { ...keys, values: keys.values.map(change) } };
}
