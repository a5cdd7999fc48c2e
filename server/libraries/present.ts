// Libraries and what they hold, as the API shows them.
import type * as Y from "yjs";
import type { z } from "zod";
import type { Clip, Marker, Track } from "../../core/animation/clip.ts";
import { keysOf } from "../../core/animation/compression/decompress.ts";
import { type Key, keyAt, keyId, listKeys } from "../../core/animation/keys.ts";
import { NotFoundError } from "../../core/document/errors.ts";
import type { Library } from "../../core/document/list-libraries.ts";
import {
  findClip,
  findTrack,
  type KeyAddress,
  type TrackAddress,
} from "../../core/document/operations/find.ts";
import { pathOf } from "../../core/document/storage/layout.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { toJson } from "../../core/variant/json.ts";
import { type LibraryEntry, summarizeLibrary } from "./library-index.ts";
import type * as schemas from "./schemas.ts";

export function presentLibrary(documentId: string, doc: Y.Doc, library: Library): LibraryEntry {
  return { ...summarizeLibrary(documentId, library), documentId, path: pathOf(doc) };
}

export function presentAnimation(name: string, clip: Clip): z.output<typeof schemas.Animation> {
  return {
    name,
    length: shortestFloat32(clip.length),
    loopMode: clip.loopMode,
    step: shortestFloat32(clip.step),
    markers: clip.markers.map(presentMarker),
    tracks: clip.tracks.map((track) => presentTrack(clip, track)),
  };
}

export function presentTrack(clip: Clip, track: Track): z.output<typeof schemas.Track> {
  return {
    ...track,
    compressed: track.compressedIndex !== undefined,
    keys: listKeys(track.type, keysOf(clip, track)).map(presentKey),
  };
}

export function presentKey({
  id,
  time,
  value,
  transition,
  muted,
}: Key): z.output<typeof schemas.Key> {
  return {
    id,
    time: shortestFloat32(time),
    value: toJson(value),
    transition: Number.isFinite(transition) ? shortestFloat32(transition) : null,
    muted: muted ?? false,
  };
}

export function presentMarker({ name, time, color }: Marker): z.output<typeof schemas.Marker> {
  return {
    name,
    time,
    color: color.map((part) => (Number.isFinite(part) ? shortestFloat32(part) : 0)),
  };
}

export function presentTrackAt(doc: Y.Doc, address: TrackAddress): z.output<typeof schemas.Track> {
  return presentTrack(findClip(doc, address.clipId).clip, findTrack(doc, address).track);
}

export function presentKeyAt(doc: Y.Doc, address: KeyAddress): z.output<typeof schemas.Key> {
  const { track } = findTrack(doc, address);
  const { type, path } = track;
  const keys = keysOf(findClip(doc, address.clipId).clip, track);
  const index = keys.times.findIndex((_, at) => keyId(keys, at) === address.keyId);
  if (index < 0) throw new NotFoundError(`${path} has no key with the id "${address.keyId}"`);
  return presentKey(keyAt(type, keys, index));
}

export function presentMarkerNamed(
  doc: Y.Doc,
  clipId: string,
  name: string,
): z.output<typeof schemas.Marker> {
  const marker = findClip(doc, clipId).clip.markers.find((other) => other.name === name);
  if (!marker) throw new NotFoundError(`the animation has no marker named "${name}"`);
  return presentMarker(marker);
}
