// What Inbetween adds to the y-websocket protocol. A client that never asks never sees any of it.
import * as encoding from "lib0/encoding";

/**
 * The message type for "saved"; one varuint follows, a ticket of the client's choosing. The server
 * sends the message back once Postgres has committed every update that came before it on the same
 * socket. Ask only while synced. An answer stands for all earlier tickets too, which may get none.
 */
export const MESSAGE_SAVED = 100;

/** y-websocket gives up after a code from 4400 to 4499, and reconnects after any other. */
export const CloseCode = {
  badMessage: 4400,
  accessRevoked: 4403,
  deleted: 4404,
  roleChanged: 4500,
  unavailable: 4503,
} as const;
export type CloseCode = (typeof CloseCode)[keyof typeof CloseCode];

export function encodeSavedMessage(ticket: number): Uint8Array<ArrayBuffer> {
  const encoder = encoding.createEncoder();
  encoding.writeVarUint(encoder, MESSAGE_SAVED);
  encoding.writeVarUint(encoder, ticket);
  return encoding.toUint8Array(encoder);
}
