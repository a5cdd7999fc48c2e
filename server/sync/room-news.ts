import type { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Commit } from "./log-writer.ts";
import type { PresenceEntry } from "./messages.ts";

/** What the servers that hold one document tell each other. A kind that is not known is ignored. */
export type RoomNews =
  | {
      readonly type: "commit";
      readonly sequence: number;
      /** Empty when they are to be read from the log. */
      readonly updates: readonly Uint8Array[];
    }
  | { readonly type: "presence"; readonly entries: readonly UsersPresence[] }
  | { readonly type: "presenceRequest" }
  | { readonly type: "eviction"; readonly code: CloseCode; readonly reason: string };

export interface UsersPresence extends PresenceEntry {
  readonly userId: string;
}

/** Redis drops a subscriber that it has queued too much for. */
const MAX_RELAYED_BYTES = 2 ** 18;

export function channelOf(documentId: string): string {
  return `room:${documentId}`;
}

export function newsOfCommit({ sequence, updates, sourceHash }: Commit): RoomNews {
  const size = updates.reduce((sum, update) => sum + update.length, 0);
  const isEnough = sourceHash === undefined && size <= MAX_RELAYED_BYTES;
  return { type: "commit", sequence, updates: isEnough ? updates : [] };
}
