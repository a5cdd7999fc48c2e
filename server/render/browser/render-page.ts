import { existsSync } from "node:fs";
import path from "node:path";
import type { WebSocket } from "ws";
import type { Frame } from "../../../core/preview/frame/frame.ts";
import { FrameEncoder } from "../../../core/preview/frame/frame-stream.ts";
import { Inbox } from "../../../core/preview/render/inbox.ts";
import type { PageJob, PageReply } from "../../../core/preview/render/page-protocol.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import { findChromium, NoBrowserError } from "./find-chromium.ts";
import { openBrowser } from "./open-browser.ts";
import { type PageFiles, startPageServer } from "./page-server.ts";

export interface PageSettings {
  /** The built client, which holds the render page. */
  readonly clientFolder: string;
  /** The browser's executable, when the operator has chosen one. */
  readonly chromePath?: string | undefined;
}

export interface Drawing extends PageFiles {
  readonly job: PageJob;
  readonly samples: Iterable<Frame>;
  /** Read only as fast as the page draws. */
  readonly frames: Iterable<Frame>;
  /** Called for each frame in turn; with what has changed in it, unless the job is a video. */
  onDrawn(patch: Uint8Array | undefined): Promise<void>;
}

/** Enough that the page never waits for the next pose, and few enough to keep memory flat. */
const FRAMES_AHEAD = 2;

/** The worker's end of core/preview/render/page-protocol.ts. After an error, close it. */
export class RenderPage {
  readonly #inbox = new Inbox<PageReply | Uint8Array>();
  readonly #cleanUp = new AsyncDisposableStack();
  #socket!: WebSocket;
  #drawing: Drawing | undefined;

  static async open(settings: PageSettings, profileFolder: string): Promise<RenderPage> {
    if (!existsSync(path.join(settings.clientFolder, "render-page/index.html"))) {
      throw new InputError("the render page has not been built: run npm install");
    }
    const page = new RenderPage();
    try {
      await page.#connect(settings, profileFolder);
    } catch (error) {
      await page.close();
      throw error;
    }
    return page;
  }

  /** Gives the page's warnings. */
  async draw(drawing: Drawing): Promise<readonly string[]> {
    this.#drawing = drawing;
    const encoder = new FrameEncoder();
    this.#socket.send(JSON.stringify(drawing.job));
    for (const sample of drawing.samples) this.#socket.send(encoder.encode(sample));
    let unanswered = 0;
    for (const frame of drawing.frames) {
      this.#socket.send(encoder.encode(frame));
      if (++unanswered <= FRAMES_AHEAD) continue;
      await this.#receiveFrame(drawing);
      unanswered--;
    }
    for (; unanswered > 0; unanswered--) await this.#receiveFrame(drawing);
    const last = await this.#receive();
    this.#drawing = undefined;
    if (last instanceof Uint8Array || last.type !== "done") throw new Error("a frame too many");
    return last.warnings;
  }

  close(): Promise<void> {
    return this.#cleanUp.disposeAsync();
  }

  async #connect({ clientFolder, chromePath }: PageSettings, profileFolder: string): Promise<void> {
    const chromium = await findChromium(chromePath);
    const server = await startPageServer(clientFolder, {
      readAsset: async (assetPath) => this.#drawing?.readAsset(assetPath),
      writeOutput: async (offset, bytes) => this.#drawing?.writeOutput(offset, bytes),
    });
    this.#cleanUp.defer(server.close);
    const browser = await openBrowser(chromium, server.pageUrl, profileFolder, server.socket);
    this.#cleanUp.defer(browser.close);
    this.#socket = await server.socket;
    this.#socket.on("message", (data: Buffer, isBinary) => {
      this.#inbox.put(isBinary ? data : JSON.parse(data.toString()));
    });
    this.#socket.on("close", () => this.#inbox.fail(new Error("the browser stopped")));
  }

  async #receiveFrame(drawing: Drawing): Promise<void> {
    const reply = await this.#receive();
    await drawing.onDrawn(reply instanceof Uint8Array ? reply : undefined);
  }

  async #receive(): Promise<PageReply | Uint8Array> {
    const reply = await this.#inbox.next();
    if (reply instanceof Uint8Array || reply.type !== "failed") return reply;
    if (/creating WebGL context/i.test(reply.message)) {
      throw new NoBrowserError("the one that was found has no WebGL 2");
    }
    throw new Error(`the render page failed: ${reply.message}`);
  }
}
