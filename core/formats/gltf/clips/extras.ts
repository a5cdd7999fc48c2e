// What glTF cannot hold of a clip rides in its animation's `extras`, as our JSON, so that a model
// which we wrote reads back with nothing lost. Other programs ignore it.
import type { Animation } from "@gltf-transform/core";
import { z } from "zod";
import type { Clip, Keys, Track } from "../../../animation/clip.ts";
import { packKeys } from "../../../animation/keys.ts";
import { InputError } from "../../../variant/input-error.ts";
import { indexedTrackId } from "../../clip-properties/read-clip.ts";
import { trackIdentity } from "../../identity.ts";
import { libraryFromJson } from "../../json/read-json.ts";
import { libraryToJson } from "../../json/write-json.ts";
import { libraryFile } from "../../library-file.ts";
import { mapReferences, referenceOf } from "../../map-references.ts";
import { ResourceBundle, type SourceFile } from "../../resource-bundle.ts";
import type { Section } from "../../section.ts";
import { shortHash } from "../../short-hash.ts";
import type { Conversion, Resource } from "../conversion.ts";
import { cleanClipName } from "../names.ts";

export const EXTRAS_FIELD = "inbetween";

const clipExtras = z.object({
  /** A library of this one clip. A track with no keys there has those of its channel. */
  library: z.unknown(),
  /** A hash of each channel as it was written, by track. One that differs now was edited elsewhere. */
  channels: z.record(z.string(), z.string()),
  /** Whether the loop mode overrides the name's hint and the import settings. */
  setsLoopMode: z.boolean(),
});
type ClipExtras = z.infer<typeof clipExtras>;

/** How an animation's channels, name and import settings will read back, as far as that is known. */
type WrittenClip = Pick<Clip, "tracks"> & Partial<Pick<Clip, "loopMode">>;

export function writeExtras(
  file: SourceFile,
  section: Section,
  name: string,
  written: WrittenClip,
): ClipExtras {
  const clip = section.clip!;
  const channels = new Map(
    written.tracks.map((track) => [trackIdentity(track), hashOf(track.keys)]),
  );
  const tracks = clip.tracks.map((track) => {
    const isInChannel =
      track.keys.values instanceof Float32Array &&
      channels.get(trackIdentity(track)) === hashOf(track.keys);
    return isInChannel ? { ...track, keys: packKeys(track.type, []) } : track;
  });
  const bundle = new ResourceBundle();
  const reference = bundle.add(file, { ...section, clip: { ...clip, tracks } }, "Animation");
  return {
    library: libraryToJson(
      libraryFile(bundle.sections, new Map([[cleanClipName(name) || "clip", reference]])),
    ),
    channels: Object.fromEntries(channels),
    setsLoopMode: clip.loopMode !== written.loopMode,
  };
}

/** The clip that an animation's extras make of `plain`, if it has any of ours. */
export function readExtras(
  animation: Animation,
  plain: Clip,
  conversion: Conversion,
): Partial<Resource> {
  const json = animation.getExtras()[EXTRAS_FIELD];
  if (json === undefined) return {};
  try {
    const extras = clipExtras.safeParse(json).data;
    const sections = libraryFromJson(extras?.library);
    const own = sections.find(({ clip }) => clip);
    if (!extras || !own) throw new InputError("they hold no clip");
    // Clips may share a resource, and none may take an id of the model's own.
    const withOwnIds = (section: Section): Section =>
      mapReferences(section, ({ type, id }) => ({ type, id: keptId(id) }));
    for (const section of sections) {
      const reference = section === own ? undefined : referenceOf(section);
      if (reference) conversion.adopt(withOwnIds(section), keptId(reference.id));
    }
    const { clip, properties } = withOwnIds(own);
    return { clip: combine(clip!, plain, extras), properties: Object.fromEntries(properties) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    conversion.warn(`the extras of "${animation.getName()}" are not used: ${error.message}`);
    return {};
  }
}

function combine(stored: Clip, plain: Clip, extras: ClipExtras): Clip {
  const hashes = new Map(Object.entries(extras.channels));
  const channels = new Map(plain.tracks.map((track) => [trackIdentity(track), track]));
  const isAsWritten = (channel: Track): boolean =>
    hashes.get(trackIdentity(channel)) === hashOf(channel.keys);
  const kept = stored.tracks.flatMap((track): Track | [] => {
    const channel = channels.get(trackIdentity(track));
    if (!channel) return hashes.has(trackIdentity(track)) ? [] : track;
    if (!isAsWritten(channel)) return channel;
    return track.keys.times.length > 0 || track.compressedIndex !== undefined
      ? track
      : { ...track, keys: channel.keys };
  });
  // A channel that has no track and is as we wrote it was baked from tracks of other types.
  const known = new Set(stored.tracks.map(trackIdentity));
  const added = plain.tracks.filter(
    (channel) => !known.has(trackIdentity(channel)) && !isAsWritten(channel),
  );
  return {
    ...stored,
    length: plain.tracks.every(isAsWritten) ? stored.length : plain.length,
    loopMode: extras.setsLoopMode ? stored.loopMode : plain.loopMode,
    tracks: [...kept, ...added].map((track, index) => ({ ...track, id: indexedTrackId(index) })),
  };
}

/** The ids that the importer gives are a class and a number. */
function keptId(id: string): string {
  return /^[A-Za-z]\w*_\d+$/.test(id) ? `${id}_key` : id;
}

function hashOf({ times, transitions, values }: Keys): string {
  const floats = [times, transitions, ...(values instanceof Float32Array ? [values] : [])];
  return floats
    .map((numbers) =>
      shortHash(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength)),
    )
    .join("");
}
