import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import { joinInSteps, type Pieces } from "../large-bytes.ts";
import type { Room } from "../sync/room.ts";
import { encodeState } from "../sync/shared-state.ts";

/** A document at one instant. */
export interface Moment {
  /** `state` holds the log at least up to here. */
  readonly sequence: number;
  readonly state: Pieces;
  readonly sourceHash: string;
}

export function captureMoment({ doc, log, follower }: Room): Moment {
  return { sequence: log.sequence, state: encodeState(doc), sourceHash: follower.source.hash };
}

/** The same, once nothing is left to save, so that `sequence` counts all that `state` holds. */
export async function captureSaved(room: Room): Promise<Moment> {
  await room.log.flush();
  return captureMoment(room);
}

export async function packState(state: Pieces): Promise<Uint8Array<ArrayBuffer>> {
  return promisify(deflate)(await joinInSteps(state));
}

export function unpackState(packed: Uint8Array): Promise<Uint8Array> {
  return promisify(inflate)(packed);
}
