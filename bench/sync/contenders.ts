import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { HocuspocusProvider, HocuspocusProviderWebsocket } from "@hocuspocus/provider";
import * as decoding from "lib0/decoding";
import { WebSocket } from "ws";
import { WebsocketProvider } from "y-websocket";
import type * as Y from "yjs";
import { encodeSavedMessage, MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import { type ServerProcess, startServerProcess } from "./server-process.ts";

/** One editor's link to a server. */
export interface Link extends Disposable {
  /** Resolves once all that was sent before is in Postgres. The peers have no such thing. */
  saved?(): Promise<void>;
}

export interface Contender {
  readonly server: ServerProcess;
  postgresCpuMs?(): number;
  createRoom(): Promise<string>;
  /** Resolves when `doc` is synced. */
  join(room: string, doc: Y.Doc): Promise<Link>;
}

export async function startYWebsocket(): Promise<Contender> {
  const manifest = import.meta.resolve("@y/websocket-server/package.json");
  const server = await startServerProcess([fileURLToPath(new URL("src/server.js", manifest))]);
  return {
    server,
    createRoom: async () => randomUUID(),
    async join(room, doc) {
      const provider = await openProvider(`ws://${server.host}`, room, doc, {});
      return { [Symbol.dispose]: () => provider.destroy() };
    },
  };
}

export async function startHocuspocus(): Promise<Contender> {
  const server = await startServerProcess([`${import.meta.dirname}/hocuspocus-server.ts`]);
  return {
    server,
    createRoom: async () => randomUUID(),
    async join(name, document) {
      const url = `ws://${server.host}`;
      const websocketProvider = new HocuspocusProviderWebsocket({
        url,
        WebSocketPolyfill: WebSocket,
      });
      const provider = new HocuspocusProvider({ websocketProvider, name, document });
      provider.attach();
      await new Promise((resolve) => provider.on("synced", resolve));
      return {
        [Symbol.dispose]() {
          provider.destroy();
          websocketProvider.destroy();
        },
      };
    },
  };
}

export async function joinInbetween(
  url: string,
  room: string,
  doc: Y.Doc,
  token: string,
): Promise<Link> {
  const provider = await openProvider(url, room, doc, { token });
  const waiting: (() => void)[] = [];
  let answered = 0;
  provider.messageHandlers[MESSAGE_SAVED] = (_encoder, decoder) => {
    for (const ticket = decoding.readVarUint(decoder); answered < ticket; ) waiting[answered++]!();
  };
  return {
    saved: () =>
      new Promise((resolve) => provider.ws?.send(encodeSavedMessage(waiting.push(resolve)))),
    [Symbol.dispose]: () => provider.destroy(),
  };
}

async function openProvider(
  url: string,
  room: string,
  doc: Y.Doc,
  params: Record<string, string>,
): Promise<WebsocketProvider> {
  const provider = new WebsocketProvider(url, room, doc, {
    params,
    WebSocketPolyfill: WebSocket as unknown as typeof globalThis.WebSocket,
    // Providers in one process would otherwise talk to each other behind the server's back.
    disableBc: true,
  });
  await new Promise((resolve) => provider.once("sync", resolve));
  return provider;
}
