import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import * as Y from "yjs";
import { hashBytes } from "../files/blobs.ts";
import type { Room } from "../sync/room.ts";

/** A document at one instant. */
export interface Moment {
  /** `state` holds the log at least up to here. */
  readonly sequence: number;
  readonly state: Uint8Array;
  readonly sourceHash: string;
}

export function captureMoment({ doc, log, sourceBytes }: Room): Moment {
  return {
    sequence: log.sequence,
    state: Y.encodeStateAsUpdate(doc),
    sourceHash: hashBytes(sourceBytes),
  };
}

/** The same, once nothing is left to save, so that `sequence` counts all that `state` holds. */
export async function captureSaved(room: Room): Promise<Moment> {
  await room.log.flush();
  return captureMoment(room);
}

export function packState(state: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  return promisify(deflate)(state);
}

export function unpackState(packed: Uint8Array): Promise<Uint8Array> {
  return promisify(inflate)(packed);
}
