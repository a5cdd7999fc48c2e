// The real command, with a small heap and the default limits: a refusal that came only after the
// work had been done would end the process.
import { once } from "node:events";
import { request } from "node:http";
import * as encoding from "lib0/encoding";
import { afterEach, expect, it, vi } from "vitest";
import { ApiClient } from "../tests/support/api-client.ts";
import { PATIENTLY, runServe } from "../tests/support/command.ts";
import { createTestDatabase } from "../tests/support/run-fixtures.ts";
import { createSampleProject } from "../tests/support/sample-scene.ts";
import { ADMIN_TOKEN } from "../tests/support/service.ts";
import { openEditor, openRaw } from "../tests/support/sockets.ts";
import { encodeUpdateMessage } from "./sync/messages.ts";

const MEGABYTE = 2 ** 20;

const server = await runServe([], {
  NODE_OPTIONS: "--max-old-space-size=256",
  DATABASE_URL: await createTestDatabase(),
  INBETWEEN_ADMIN_TOKEN: ADMIN_TOKEN,
  INBETWEEN_RENDER_WORKERS: "0",
  INBETWEEN_MAX_DOCUMENT_MB: "20",
});
const admin = new ApiClient(server.url).withToken(ADMIN_TOKEN);
const { projectId, documentId, key } = await createSampleProject(admin);
const project = `/projects/${projectId}`;

afterEach(async () => {
  expect((await admin.call("PATCH", key, { time: 1 })).time).toBe(1);
  expect((await admin.call("GET", `${project}/files`)).items).toHaveLength(1);
});

it.each([
  ["PUT", `${project}/files/huge.bin`, 257, "INBETWEEN_MAX_UPLOAD_MB"],
  ["POST", "/projects", 33, "INBETWEEN_MAX_MESSAGE_MB"],
])(
  "refuses a body that is too large before it is sent (%s)",
  async (method, path, megabytes, setting) => {
    const headers = {
      ...admin.credentials,
      "content-type": "application/json",
      "content-length": megabytes * MEGABYTE,
    };
    const sending = request(`${server.url}/api/v1${path}`, { method, headers }).on(
      "error",
      () => {},
    );
    sending.flushHeaders();
    const [response] = await once(sending, "response");
    expect([response.statusCode, (await response.toArray()).join("")]).toEqual([
      413,
      expect.stringContaining(setting),
    ]);
    sending.destroy();
  },
);

const resource = (body) => `[gd_resource type="Animation" format=3]\n\n[resource]\n${body}\n`;
const manyKeys = () =>
  resource(
    `tracks/0/type = "blend_shape"\ntracks/0/path = NodePath("a:b")\ntracks/0/keys = PackedFloat32Array(${Array.from({ length: 2_000_001 }, (_, time) => `${time},1,0`)})`,
  );
const render = (options) => () => ({
  scene: "hero.tscn",
  animation: "walk",
  format: "gif",
  ...options,
});

it.each([
  ["INBETWEEN_MAX_SCRIPT_MB", "PUT", `${project}/files/a.gd`, () => "#".repeat(MEGABYTE + 1)],
  ["INBETWEEN_MAX_DOCUMENT_KEYS", "PUT", `${project}/files/a.tres`, manyKeys],
  ["128", "PUT", `${project}/files/a.tres`, () => resource(`a = ${"[".repeat(MEGABYTE)}`)],
  ["INBETWEEN_MAX_RENDER_WIDTH", "POST", `${project}/renders`, render({ width: 3841 })],
  ["INBETWEEN_MAX_RENDER_HEIGHT", "POST", `${project}/renders`, render({ height: 2161 })],
  ["INBETWEEN_MAX_RENDER_FRAMES", "POST", `${project}/renders`, render({ end: 200, fps: 30 })],
])("names the limit %s, and stores nothing", async (setting, method, path, body) => {
  const { json } = await admin.send(method, path, body());
  expect(json).toMatchObject({
    status: expect.toBeOneOf([400, 413, 422]),
    detail: expect.stringContaining(setting),
  });
});

it("refuses a JSON body that would decode to millions of values", async () => {
  const body = `{"name": [${"{},".repeat(10_000_000)}{}]}`;
  const { json } = await admin.send("POST", "/projects", body, {
    "content-type": "application/json",
  });
  expect(json).toMatchObject({
    status: 413,
    detail: expect.stringContaining("INBETWEEN_MAX_MESSAGE_ITEMS"),
  });
});

it.each([
  ["INBETWEEN_MAX_MESSAGE_ITEMS", 8, 10_000_000, Buffer.alloc(20_000_000, Uint8Array.of(118, 0))],
  ["INBETWEEN_MAX_DOCUMENT_MB", 3, 21 * MEGABYTE, Buffer.alloc(21 * MEGABYTE)],
])("D3: closes a socket whose update is past %s", async (setting, kind, length, content) => {
  const update = encoding.encode((encoder) => {
    encoding.writeUint8Array(encoder, Uint8Array.of(1, 1, 1, 0, kind, 1, 1, 97));
    encoding.writeVarUint(encoder, length);
    encoding.writeUint8Array(encoder, content);
    encoding.writeVarUint(encoder, 0);
  });
  const { socket } = await openRaw(admin, `/sync/${documentId}`);
  socket.send(encodeUpdateMessage(update));
  const [code, reason] = await once(socket, "close");
  expect([code, String(reason)]).toEqual([4400, expect.stringContaining(setting)]);
});

it("drops a client that asks without reading, and not its colleagues", async () => {
  const other = await createSampleProject(admin);
  const ada = await openEditor(server.url, other.documentId, ADMIN_TOKEN);
  ada.doc.getMap("notes").set("large", new Uint8Array(MEGABYTE));
  await ada.saved();
  const { socket } = await openRaw(admin, `/sync/${other.documentId}`);
  socket.pause();
  // Each answer is a megabyte of its own.
  for (let i = 0; i < 5000; i++) socket.send(Uint8Array.of(0, 0, 3, 1, 1, 1));
  await vi.waitFor(
    async () =>
      expect(await (await fetch(`${server.url}/metrics`)).text()).toContain(
        "\ninbetween_sockets 1\n",
      ),
    PATIENTLY,
  );
  await ada.saved();
  expect(ada.closeCodes).toEqual([]);
});
