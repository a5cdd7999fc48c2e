import {
  DEFAULT_TRACK_SETTINGS,
  Interpolation,
  isTrackType,
  type Track,
  type TrackSettings,
  UpdateMode,
} from "../../animation/clip.ts";
import { differingFields, isSameTime, keyId, keysEqual, listKeys } from "../../animation/keys.ts";
import { cached } from "./cache.ts";
import { loadKeyBase, storeKeyBase } from "./key-base.ts";
import { applyKeyEdits, putInsertedKey, putKeyChanges, putKeyDeleted } from "./key-edits.ts";
import { childMap, type Fields, idOf } from "./layout.ts";
import { ensureMap, put } from "./write.ts";

const SETTING_NAMES = Object.keys(DEFAULT_TRACK_SETTINGS) as (keyof TrackSettings)[];
const ENUMERATIONS: Partial<Record<keyof TrackSettings, readonly unknown[]>> = {
  interpolation: Object.values(Interpolation),
  updateMode: Object.values(UpdateMode),
};
/** Past this many changed keys, a new base is smaller than their edits. */
const MAX_EDITS_AT_ONCE = 64;

export const readTrack = cached((fields: Fields): Track | undefined => {
  const type = fields.get("type");
  if (!isTrackType(type)) return undefined;
  const stored = SETTING_NAMES.filter((name) => isTrackSetting(name, fields.get(name)));
  const compressedIndex = fields.get("compressedIndex");
  return {
    id: idOf(fields),
    type,
    ...DEFAULT_TRACK_SETTINGS,
    ...Object.fromEntries(stored.map((name) => [name, fields.get(name)])),
    keys: applyKeyEdits(type, loadKeyBase(type, fields.get("base")), childMap(fields, "edits")),
    ...(Number.isSafeInteger(compressedIndex) && { compressedIndex: Number(compressedIndex) }),
  };
});

export function isTrackSetting(name: keyof TrackSettings, value: unknown): boolean {
  const isSameType = typeof value === typeof DEFAULT_TRACK_SETTINGS[name];
  return ENUMERATIONS[name]?.includes(value) ?? isSameType;
}

/** Makes `fields` hold exactly `track`, writing only what differs. */
export function writeTrack(fields: Fields, track: Track): void {
  const old = readTrack(fields);
  if (old === track) return;
  put(fields, "type", track.type);
  put(fields, "compressedIndex", track.compressedIndex);
  for (const name of SETTING_NAMES) {
    if (track[name] !== (old ?? DEFAULT_TRACK_SETTINGS)[name]) put(fields, name, track[name]);
  }
  const edits = ensureMap(fields, "edits");
  const isSameKind = old?.type === track.type;
  if (isSameKind && (keysEqual(old.keys, track.keys) || writeAsEdits(edits, old, track))) return;
  replaceBase(fields, edits, track);
}

/** Returns false, having written nothing, when the difference is too much for edits to hold. */
function writeAsEdits(edits: Fields, old: Track, track: Track): boolean {
  const { times } = track.keys;
  if (times.some((time, index) => index > 0 && isSameTime(times[index - 1]!, time))) return false;
  const leftOver = new Map(listKeys(old.type, old.keys).map((key) => [key.id, key]));
  const writes: (() => void)[] = [];
  for (const key of listKeys(track.type, track.keys)) {
    const before = leftOver.get(key.id);
    leftOver.delete(key.id);
    const changes = before && differingFields(before, key);
    if (!changes) writes.push(() => putInsertedKey(edits, key));
    else if (Object.keys(changes).length > 0)
      writes.push(() => putKeyChanges(edits, key.id, changes));
  }
  for (const id of leftOver.keys()) writes.push(() => putKeyDeleted(edits, id));
  if (writes.length > MAX_EDITS_AT_ONCE) return false;
  for (const write of writes) write();
  return true;
}

/** Keys keep their ids, so edits that are still on their way apply to the new base as well. */
function replaceBase(fields: Fields, edits: Fields, { keys }: Track): void {
  put(fields, "base", storeKeyBase(keys));
  for (const name of [...edits.keys()]) put(edits, name, undefined);
  for (const index of keys.muted ?? []) putKeyChanges(edits, keyId(keys, index), { muted: true });
}
