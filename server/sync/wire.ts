import type { Socket } from "node:net";
import type { WebSocket } from "ws";
import type { CloseCode } from "../../core/document/sync-protocol.ts";
import { lengthOf, type Pieces } from "../large-bytes.ts";

/** Past this, a client is sent only what it cannot do without. */
const CONGESTED_BYTES = 2 ** 18;
/** The most that a frame with a 16-bit length holds. */
const SMALL_BYTES = 0xffff;
/** What Node keeps for a message that waits, besides its bytes. */
const WAITING_MESSAGE_BYTES = 256;
const FINAL_BINARY_FRAME = 0x82;
const LENGTH_FOLLOWS = 126;
const LONG_LENGTH_FOLLOWS = 127;

const frames = new WeakMap<Uint8Array, Buffer>();

/**
 * One socket's traffic. Passing an edit on is nearly all that a server does, so a message is framed
 * once for all who get it, and is one plain write to each.
 */
export class Wire {
  readonly #socket: WebSocket;
  readonly #stream: Socket;
  readonly #maxBacklogBytes: number;
  #largestMessageBytes = 0;
  #messagesSinceDrained = 0;

  /** `stream` is the connection under `socket`, which must not compress. */
  constructor(socket: WebSocket, stream: Socket, maxBacklogBytes: number) {
    this.#socket = socket;
    this.#stream = stream;
    this.#maxBacklogBytes = maxBacklogBytes;
  }

  get isOpen(): boolean {
    return this.#socket.readyState === this.#socket.OPEN;
  }

  get isCongested(): boolean {
    return this.#stream.writableLength > CONGESTED_BYTES;
  }

  send(message: Uint8Array): void {
    if (message.length > SMALL_BYTES) this.sendPieces([message]);
    else if (this.#hasRoomFor(message.length))
      this.#stream.write(frames.get(message) ?? frame(message));
  }

  /** Sends one message without copying it. */
  sendPieces(message: Pieces): void {
    const length = lengthOf(message);
    if (!this.#hasRoomFor(length)) return;
    this.#stream.cork();
    for (const piece of [frameHeader(length), ...message]) this.#stream.write(piece);
    this.#stream.uncork();
  }

  /** Leaves what the client sends in the network's buffers, which makes it wait. */
  pauseUntil(moment: Promise<unknown>): void {
    if (this.#socket.isPaused) return;
    this.#socket.pause();
    const resume = (): void => this.#socket.resume();
    moment.then(resume, resume);
  }

  close(code: CloseCode, reason: string): void {
    this.#socket.close(code, reason);
  }

  /** A client that falls too far behind is dropped, and catches up when it reconnects. */
  #hasRoomFor(length: number): boolean {
    // One message, such as a whole document, may be larger than the backlog.
    this.#largestMessageBytes = Math.max(this.#largestMessageBytes, length);
    const { writableLength } = this.#stream;
    this.#messagesSinceDrained = writableLength === 0 ? 0 : this.#messagesSinceDrained + 1;
    const backlog = writableLength + this.#messagesSinceDrained * WAITING_MESSAGE_BYTES;
    if (backlog > this.#maxBacklogBytes + this.#largestMessageBytes) this.#socket.terminate();
    return this.isOpen;
  }
}

function frame(message: Uint8Array): Buffer {
  const framed = Buffer.concat([frameHeader(message.length), message]);
  frames.set(message, framed);
  return framed;
}

/** RFC 6455, section 5.2. */
function frameHeader(length: number): Uint8Array {
  if (length < LENGTH_FOLLOWS) return Uint8Array.of(FINAL_BINARY_FRAME, length);
  if (length <= SMALL_BYTES) {
    return Uint8Array.of(FINAL_BINARY_FRAME, LENGTH_FOLLOWS, length >> 8, length & 0xff);
  }
  const longLength = Buffer.alloc(8);
  longLength.writeBigUInt64BE(BigInt(length));
  return Uint8Array.of(FINAL_BINARY_FRAME, LONG_LENGTH_FOLLOWS, ...longLength);
}
