import type * as Y from "yjs";
import type { z } from "zod";
import { packKeys } from "../../core/animation/keys.ts";
import { keyValueFromJson } from "../../core/document/key-value-from-json.ts";
import { checkKeyValue, insertKeys } from "../../core/document/operations/edit-keys.ts";
import { addTrack } from "../../core/document/operations/edit-tracks.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { countKeys } from "../../core/document/write-document.ts";
import { checkKeyCount } from "../files/check-limits.ts";
import type { Limits } from "../settings.ts";
import type { NewTrack } from "./schemas.ts";

/**
 * Checks new tracks and their keys, and gives the function that adds them to a clip and returns
 * their ids. The two are apart because a document cannot take back half a change.
 */
export function prepareTracks(
  doc: Y.Doc,
  tracks: readonly z.output<typeof NewTrack>[],
  limits: Limits,
): (clipId: string) => string[] {
  checkRoomForKeys(
    doc,
    tracks.reduce((sum, { keys = [] }) => sum + keys.length, 0),
    limits,
  );
  const prepared = tracks.map(({ keys = [], ...settings }) => {
    const empty = { ...settings, keys: packKeys(settings.type, []) };
    const values = keys.map((key) => ({
      ...key,
      value: checkKeyValue(doc, empty, keyValueFromJson(empty, key.value)),
    }));
    return { settings, keys: values };
  });
  return (clipId) =>
    prepared.map(({ settings, keys }) => {
      const trackId = addTrack(doc, clipId, settings);
      insertKeys(
        doc,
        keys.map((key) => ({ ...key, clipId, trackId })),
      );
      return trackId;
    });
}

export function checkRoomForKeys(doc: Y.Doc, added: number, limits: Limits): void {
  if (added > 0) checkKeyCount(countKeys(readSections(doc)) + added, limits);
}
