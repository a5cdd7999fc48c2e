import type { Keys, Track } from "../../animation/clip.ts";
import { changedKeyIds, keysWithIds, spliceKeys } from "../../animation/key-changes.ts";
import { differingFields, isSameTime, type Key, keysEqual } from "../../animation/keys.ts";
import { shortestFloat32 } from "../../variant/float32.ts";
import { KEY_FIELDS } from "../diff/comparable.ts";
import { describeValue } from "../diff/describe-value.ts";
import {
  byId,
  type ItemRules,
  mapVersions,
  mergeFields,
  mergeItems,
  type Settle,
  type Side,
  type Versions,
} from "./three-way.ts";

const KEY_RULES: ItemRules<Key> = {
  nameOf: ({ time }) => `the key at ${shortestFloat32(time)} s`,
  merge: (base, ours, theirs, settle) =>
    isSameKey(ours, theirs)
      ? ours
      : mergeFields({ base: base ?? { muted: false }, ours, theirs }, KEY_FIELDS, settle),
  fateIfDeleted: (base, key) => (isSameKey(base, key) ? "goes" : "disputed"),
  usualWinner: "deletion",
};

/** Merges the keys of versions of a track, by id and field. */
export function mergeKeys(versions: Versions<Track>, settle: Settle): Keys {
  const { base, ours, theirs } = versions;
  if (keysEqual(base.keys, theirs.keys)) return ours.keys;
  if (keysEqual(base.keys, ours.keys)) return theirs.keys;
  const { type } = ours;
  const touched = new Set(
    [ours, theirs].flatMap(({ keys }) => [...changedKeyIds(type, base.keys, keys)]),
  );
  const keys = mapVersions(versions, (track) => byId(keysWithIds(type, track.keys, touched)));
  const merged = [...mergeItems(keys, KEY_RULES, settle).values()].sort((a, b) => a.time - b.time);
  return spliceKeys(type, ours.keys, touched, settleCollisions(merged, keys, settle));
}

/** Each side may have put a different key at one time. */
function settleCollisions(
  sorted: readonly Key[],
  versions: Versions<Map<string, Key>>,
  settle: Settle,
): Key[] {
  const placer = ({ id, time }: Key): Side | undefined => {
    const isOurs = versions.ours.get(id)?.time === time;
    if (isOurs === (versions.theirs.get(id)?.time === time)) return undefined;
    return isOurs ? "ours" : "theirs";
  };
  const kept: Key[] = [];
  for (const key of sorted) {
    const last = kept.at(-1);
    const side = last && isSameTime(last.time, key.time) ? placer(key) : undefined;
    if (!last || !side || (placer(last) ?? side) === side) {
      kept.push(key);
      continue;
    }
    const rivals = side === "ours" ? { ours: key, theirs: last } : { ours: last, theirs: key };
    const winner = settle({
      place: [KEY_RULES.nameOf(key)],
      ours: describeValue(rivals.ours.value),
      theirs: describeValue(rivals.theirs.value),
      usual: "theirs",
    });
    kept[kept.length - 1] = rivals[winner];
  }
  return kept;
}

function isSameKey(a: Key, b: Key): boolean {
  return Object.keys(differingFields(a, b)).length === 0;
}
