import { once } from "node:events";
import * as decoding from "lib0/decoding";
import { onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { encodeSavedMessage, MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import type { ApiClient } from "./api-client.ts";
import { PATIENTLY } from "./command.ts";

/** A y-websocket client, as anyone could write one. */
export interface Editor {
  readonly doc: Y.Doc;
  readonly provider: WebsocketProvider;
  readonly closeCodes: readonly number[];
  synced(): Promise<void>;
  /** Asks for the "saved" message, and waits for it. */
  saved(): Promise<void>;
}

interface RawSocket {
  readonly socket: WebSocket;
  readonly received: readonly Buffer[];
  /** The HTTP status of the handshake: 101 when the socket opened. */
  readonly status: Promise<number>;
  readonly closeCode: Promise<number>;
}

/** Starts to join a document, and leaves it when the test ends. */
export function connectEditor(
  url: string,
  documentId: string,
  token: string,
  doc = new Y.Doc(),
): Editor {
  const provider = new WebsocketProvider(`${toSocketUrl(url)}/sync`, documentId, doc, {
    params: { token },
    // Providers in one process would otherwise talk to each other behind the server's back.
    disableBc: true,
  });
  onTestFinished(() => {
    provider.destroy();
    provider.awareness.destroy();
  });
  const closeCodes: number[] = [];
  provider.on("connection-close", (event) => event && closeCodes.push(event.code));
  let [asked, answered] = [0, 0];
  provider.messageHandlers[MESSAGE_SAVED] = (_encoder, decoder) => {
    answered = decoding.readVarUint(decoder);
  };
  const synced = async (): Promise<void> => {
    await vi.waitUntil(() => provider.synced, PATIENTLY);
  };
  const saved = async (): Promise<void> => {
    await synced();
    const ticket = ++asked;
    provider.ws?.send(encodeSavedMessage(ticket));
    await vi.waitUntil(() => answered >= ticket, PATIENTLY);
  };
  return { doc, provider, closeCodes, synced, saved };
}

export async function openEditor(...args: Parameters<typeof connectEditor>): Promise<Editor> {
  const editor = connectEditor(...args);
  await editor.synced();
  return editor;
}

/** Opens a bare socket with a client's credentials, and closes it when the test ends. */
export function connectRaw(
  api: ApiClient,
  path: string,
  headers: Record<string, string> = {},
): RawSocket {
  const socket = new WebSocket(toSocketUrl(api.url) + path, {
    headers: { ...api.credentials, ...headers },
  });
  onTestFinished(() => socket.terminate());
  const received: Buffer[] = [];
  socket.on("message", (data: Buffer) => received.push(data));
  socket.on("error", () => {});
  const status = new Promise<number>((resolve) => {
    socket.on("open", () => resolve(101));
    socket.on("unexpected-response", (_request, response) => resolve(response.statusCode ?? 0));
  });
  const closeCode = new Promise<number>((resolve) => socket.on("close", resolve));
  return { socket, received, status, closeCode };
}

export async function openRaw(api: ApiClient, path: string): Promise<RawSocket> {
  const raw = connectRaw(api, path);
  await once(raw.socket, "open");
  return raw;
}

function toSocketUrl(url: string): string {
  return url.replace(/^http/, "ws");
}
