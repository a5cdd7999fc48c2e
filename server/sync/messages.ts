// The y-websocket protocol, from the server's side.
import * as encoding from "lib0/encoding";
import { writePermissionDenied } from "y-protocols/auth";
import * as sync from "y-protocols/sync";
import type * as Y from "yjs";
import { MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import { lengthOf, type Pieces } from "../large-bytes.ts";
import {
  type CheckedUpdate,
  checkStateVector,
  checkUpdate,
  parseShallowJson,
} from "./check-update.ts";
import { encodeState } from "./shared-state.ts";
import { StrictReader } from "./strict-reader.ts";

/** What one Y.Doc says about its user. `json` is "null" once they have left. */
export interface PresenceEntry {
  readonly clientId: number;
  readonly clock: number;
  readonly json: string;
}

export type ClientMessage =
  | { readonly type: "syncRequest"; readonly stateVector: Uint8Array }
  | ({ readonly type: "syncReply" | "update" } & CheckedUpdate)
  | { readonly type: "presence"; readonly entries: readonly PresenceEntry[] }
  | { readonly type: "presenceRequest" }
  | { readonly type: "savedRequest"; readonly ticket: number };

const MESSAGE_SYNC = 0;
const MESSAGE_AWARENESS = 1;
const MESSAGE_AUTH = 2;
const MESSAGE_QUERY_AWARENESS = 3;

const MAX_PRESENCE_LENGTH = 2 ** 20;
const MAX_PRESENCE_ENTRIES = 10_000;

/** Throws unless the whole frame is well formed. */
export function parseMessage(frame: Uint8Array, maxItems: number): ClientMessage {
  const reader = new StrictReader(frame, maxItems);
  const message = readMessage(reader, maxItems);
  reader.expectEnd();
  return message;
}

export function encodeSyncRequest(doc: Y.Doc): Uint8Array {
  return encode(MESSAGE_SYNC, (encoder) => sync.writeSyncStep1(encoder, doc));
}

export function encodeSyncReply(doc: Y.Doc, stateVector: Uint8Array): Pieces {
  const state = encodeState(doc, stateVector);
  return [encodeSyncHeader(sync.messageYjsSyncStep2, lengthOf(state)), ...state];
}

export function encodeUpdateMessage(update: Uint8Array): Uint8Array {
  return Buffer.concat([encodeSyncHeader(sync.messageYjsUpdate, update.length), update]);
}

export function encodeRefusal(reason: string): Uint8Array {
  return encode(MESSAGE_AUTH, (encoder) => writePermissionDenied(encoder, reason));
}

export function encodePresence(entries: readonly PresenceEntry[]): Uint8Array {
  const list = encode(entries.length, (encoder) => {
    for (const { clientId, clock, json } of entries) {
      encoding.writeVarUint(encoder, clientId);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarString(encoder, json);
    }
  });
  return encode(MESSAGE_AWARENESS, (encoder) => encoding.writeVarUint8Array(encoder, list));
}

function readMessage(reader: StrictReader, maxItems: number): ClientMessage {
  const type = reader.uint();
  switch (type) {
    case MESSAGE_SYNC:
      return readSyncMessage(reader.uint(), reader.bytes(), maxItems);
    case MESSAGE_AWARENESS:
      return { type: "presence", entries: readPresence(reader.bytes()) };
    case MESSAGE_QUERY_AWARENESS:
      return { type: "presenceRequest" };
    case MESSAGE_SAVED:
      return { type: "savedRequest", ticket: reader.uint() };
    default:
      throw new Error(`there is no message of type ${type}`);
  }
}

function readSyncMessage(step: number, payload: Uint8Array, maxItems: number): ClientMessage {
  if (step === sync.messageYjsSyncStep1) {
    checkStateVector(payload, maxItems);
    return { type: "syncRequest", stateVector: payload };
  }
  if (step > sync.messageYjsUpdate) throw new Error(`there is no sync step ${step}`);
  const type = step === sync.messageYjsUpdate ? "update" : "syncReply";
  return { type, ...checkUpdate(payload, maxItems) };
}

function readPresence(bytes: Uint8Array): PresenceEntry[] {
  const reader = new StrictReader(bytes, MAX_PRESENCE_ENTRIES);
  const entries: PresenceEntry[] = [];
  for (let count = reader.count(); count > 0; count--) {
    const entry = { clientId: reader.uint(), clock: reader.uint(), json: reader.string() };
    if (entry.json.length > MAX_PRESENCE_LENGTH) throw new Error("a presence is over 1 MB");
    if (typeof parseShallowJson(entry.json) !== "object")
      throw new Error("a presence is no object");
    entries.push(entry);
  }
  return entries;
}

function encodeSyncHeader(step: number, length: number): Uint8Array {
  return encode(MESSAGE_SYNC, (encoder) => {
    encoding.writeVarUint(encoder, step);
    encoding.writeVarUint(encoder, length);
  });
}

function encode(first: number, writeRest: (encoder: encoding.Encoder) => void): Uint8Array {
  const encoder = encoding.createEncoder();
  encoding.writeVarUint(encoder, first);
  writeRest(encoder);
  return encoding.toUint8Array(encoder);
}
