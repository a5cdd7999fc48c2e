import type * as Y from "yjs";
import type { Clip, Track } from "../../animation/clip.ts";
import type { Section } from "../../formats/section.ts";
import { NotFoundError } from "../errors.ts";
import { childMap, type Fields, findEntity, sectionsOf } from "../storage/layout.ts";
import { readSection } from "../storage/sections.ts";
import { readTrack } from "../storage/tracks.ts";

export interface TrackAddress {
  /** The id of the Animation's section. */
  readonly clipId: string;
  readonly trackId: string;
}

export interface KeyAddress extends TrackAddress {
  readonly keyId: string;
}

export function findSection(doc: Y.Doc, id: string): { fields: Fields; section: Section } {
  const fields = findEntity(sectionsOf(doc), id);
  const section = fields && readSection(fields);
  if (!section) throw new NotFoundError(`there is no node or resource with the id "${id}"`);
  return { fields, section };
}

export function findClip(doc: Y.Doc, clipId: string): { fields: Fields; clip: Clip } {
  const fields = findEntity(sectionsOf(doc), clipId);
  const clip = fields && readSection(fields)?.clip;
  if (!clip) throw new NotFoundError(`there is no animation with the id "${clipId}"`);
  return { fields, clip };
}

export function findTrack(doc: Y.Doc, address: TrackAddress): { fields: Fields; track: Track } {
  const tracks = childMap(findEntity(sectionsOf(doc), address.clipId), "tracks");
  const fields = findEntity(tracks, address.trackId);
  const track = fields && readTrack(fields);
  if (!track)
    throw new NotFoundError(`the animation has no track with the id "${address.trackId}"`);
  return { fields, track };
}
