import type * as Y from "yjs";
import {
  DEFAULT_TRACK_SETTINGS,
  type Keys,
  type TrackSettings,
  type TrackType,
} from "../../animation/clip.ts";
import { packKeys } from "../../animation/keys.ts";
import { InputError } from "../../variant/input-error.ts";
import { listEntities, newId } from "../storage/layout.ts";
import { orderAt } from "../storage/order.ts";
import { isTrackSetting, writeTrack } from "../storage/tracks.ts";
import { ensureMap, markDeleted, put } from "../storage/write.ts";
import { findClip, findTrack, type TrackAddress } from "./find.ts";

export interface NewTrack extends Partial<TrackSettings> {
  readonly type: TrackType;
  readonly path: string;
  readonly keys?: Keys;
}

/** Adds a track after the others, and returns its id. */
export function addTrack(doc: Y.Doc, clipId: string, { type, keys, ...given }: NewTrack): string {
  const settings = { ...DEFAULT_TRACK_SETTINGS, ...Object.fromEntries(checkSettings(given)) };
  const { fields: clip } = findClip(doc, clipId);
  const id = newId();
  doc.transact(() => {
    const tracks = ensureMap(clip, "tracks");
    const siblings = listEntities(tracks);
    const fields = ensureMap(tracks, id);
    put(fields, "order", orderAt(siblings, siblings.length));
    writeTrack(fields, { ...settings, id, type, keys: keys ?? packKeys(type, []) });
  });
  return id;
}

export function updateTrack(
  doc: Y.Doc,
  address: TrackAddress,
  changes: Partial<TrackSettings>,
): void {
  const { fields, track } = findTrack(doc, address);
  const settings = checkSettings(changes).filter(([name, value]) => track[name] !== value);
  doc.transact(() => {
    for (const [name, value] of settings) put(fields, name, value);
  });
}

/** Puts a track at `position` among its clip's tracks, counting from 0. */
export function moveTrack(doc: Y.Doc, address: TrackAddress, position: number): void {
  const { fields } = findTrack(doc, address);
  const tracks = listEntities(ensureMap(findClip(doc, address.clipId).fields, "tracks"));
  const others = tracks.filter(({ id }) => id !== address.trackId);
  put(fields, "order", orderAt(others, Math.max(0, position)));
}

export function deleteTrack(doc: Y.Doc, address: TrackAddress): void {
  markDeleted(findTrack(doc, address).fields);
}

function checkSettings(given: Partial<TrackSettings>): [keyof TrackSettings, unknown][] {
  const names = Object.keys(DEFAULT_TRACK_SETTINGS) as (keyof TrackSettings)[];
  return names.flatMap((name) => {
    const value = given[name];
    if (value === undefined) return [];
    if (!isTrackSetting(name, value)) throw new InputError(`a track's ${name} cannot be ${value}`);
    return [[name, value]];
  });
}
