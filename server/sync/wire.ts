import type { Socket } from "node:net";
import type { WebSocket } from "ws";
import type { CloseCode } from "../../core/document/sync-protocol.ts";

/** Past this, a client is sent only what it cannot do without. */
const CONGESTED_BYTES = 2 ** 18;
/** The most that a frame with a 16-bit length holds. Larger ones are rare, and left to ws. */
const SMALL_BYTES = 0xffff;
const FINAL_BINARY_FRAME = 0x82;
const LENGTH_FOLLOWS = 126;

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

  /** A client that falls too far behind is dropped, and catches up when it reconnects. */
  send(message: Uint8Array): void {
    if (!this.isOpen) return;
    // One message, such as a whole document, may be larger than the backlog.
    this.#largestMessageBytes = Math.max(this.#largestMessageBytes, message.length);
    if (this.#stream.writableLength > this.#maxBacklogBytes + this.#largestMessageBytes) {
      this.#socket.terminate();
      return;
    }
    if (message.length > SMALL_BYTES) this.#socket.send(message);
    else this.#stream.write(frames.get(message) ?? frame(message));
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
}

/** RFC 6455, section 5.2. */
function frame(message: Uint8Array): Buffer {
  const { length } = message;
  const header =
    length < LENGTH_FOLLOWS
      ? [FINAL_BINARY_FRAME, length]
      : [FINAL_BINARY_FRAME, LENGTH_FOLLOWS, length >> 8, length & 0xff];
  const framed = Buffer.allocUnsafe(header.length + length);
  framed.set(header);
  framed.set(message, header.length);
  frames.set(message, framed);
  return framed;
}
