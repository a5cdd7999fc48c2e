import type { Frame } from "../../core/preview/frame/frame.ts";
import { FrameDecoder } from "../../core/preview/frame/frame-stream.ts";
import { Inbox } from "../../core/preview/render/inbox.ts";
import type { PageJob, PageReply } from "../../core/preview/render/page-protocol.ts";

/** The page's end of the protocol in core/preview/render/page-protocol.ts. */
export class WorkerLink {
  readonly #base: string;
  readonly #socket: WebSocket;
  readonly #inbox = new Inbox<string | ArrayBuffer>();
  #decoder = new FrameDecoder();

  /** `secret` tells the worker that we are its page, and not some other program on the machine. */
  constructor(secret: string) {
    this.#base = `/${secret}`;
    this.#socket = new WebSocket(`ws://${location.host}${this.#base}`);
    this.#socket.binaryType = "arraybuffer";
    this.#socket.onmessage = ({ data }) => this.#inbox.put(data);
  }

  async nextJob(): Promise<PageJob> {
    const job = JSON.parse((await this.#inbox.next()) as string);
    this.#decoder = new FrameDecoder();
    return job;
  }

  async *nextFrames(count: number): AsyncGenerator<Frame> {
    for (let index = 0; index < count; index++) {
      yield this.#decoder.decode(new Uint8Array((await this.#inbox.next()) as ArrayBuffer));
    }
  }

  async loadAsset(path: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const response = await fetch(`${this.#base}/assets/${encodeURIComponent(path)}`);
    return response.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
  }

  async writeOutput(offset: number, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const response = await fetch(`${this.#base}/output/${offset}`, { method: "PUT", body: bytes });
    if (!response.ok) throw new Error(await response.text());
  }

  sendPatch(patch: Uint8Array<ArrayBuffer>): void {
    this.#socket.send(patch);
  }

  reply(reply: PageReply): void {
    this.#socket.send(JSON.stringify(reply));
  }
}
