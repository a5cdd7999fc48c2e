// The real command, with a small heap and mostly the default limits: a refusal that came only
// after the work had been done would end the process.
import { once } from "node:events";
import { request } from "node:http";
import { zipSync } from "fflate";
import * as encoding from "lib0/encoding";
import { afterEach, describe, expect, it, vi } from "vitest";
import { ApiClient } from "../tests/support/api-client.ts";
import { PATIENTLY, runServe } from "../tests/support/command.ts";
import { createTestDatabase } from "../tests/support/run-fixtures.ts";
import { createSampleProject } from "../tests/support/sample-scene.ts";
import { playFor, sceneText } from "../tests/support/scripted-scene.ts";
import { ADMIN_TOKEN } from "../tests/support/service.ts";
import { openEditor, openRaw } from "../tests/support/sockets.ts";
import { readSettings } from "./settings.ts";
import { encodeUpdateMessage } from "./sync/messages.ts";

const MEGABYTE = 2 ** 20;
const JSON_TYPE = { "content-type": "application/json" };

const DATABASE_URL = await createTestDatabase();
async function serve(environment) {
  const { url } = await runServe([], {
    NODE_OPTIONS: "--max-old-space-size=256",
    DATABASE_URL,
    INBETWEEN_ADMIN_TOKEN: ADMIN_TOKEN,
    INBETWEEN_RENDER_WORKERS: "0",
    ...environment,
  });
  return new ApiClient(url).withToken(ADMIN_TOKEN);
}
// The other two are for limits that take long to reach, and would get in the way once lowered.
const [admin, hurried, cramped] = await Promise.all([
  serve({
    INBETWEEN_MAX_DOCUMENT_MB: "20",
    INBETWEEN_MAX_CALL_MS: "1000",
    INBETWEEN_MAX_ISOLATE_MB: "24",
    INBETWEEN_MAX_PENDING_RENDERS: "1",
    INBETWEEN_WEBHOOK_ALLOW: "127.0.0.1/32",
  }),
  serve({
    INBETWEEN_MAX_UPLOAD_MB: "1",
    INBETWEEN_MAX_PREVIEW_SECONDS: "0.1",
    INBETWEEN_MAX_CALL_MS: "60000",
    INBETWEEN_MAX_SIGN_INS_PER_MINUTE: "1",
  }),
  serve({
    // It would override the threads' own cap.
    NODE_OPTIONS: "",
    INBETWEEN_MAX_IMPORT_HEAP_MB: "48",
    INBETWEEN_MAX_PREVIEW_PROCESS_MB: "1",
    INBETWEEN_MAX_REQUESTS_PER_MINUTE: "100",
    INBETWEEN_MAX_CALL_MS: "60000",
  }),
]);
const { projectId, documentId, key } = await createSampleProject(admin);
const project = `/projects/${projectId}`;

afterEach(async () => {
  for (const api of [admin, hurried, cramped])
    expect((await api.call("PATCH", key, { time: 1 })).time).toBe(1);
  expect((await admin.call("GET", `${project}/files`)).items).toHaveLength(1);
});

/** Checks that an answer is a refusal, and gives its reason. */
function reasonOf({ status, json, headers }) {
  expect(status).toBeOneOf([400, 413, 422, 429]);
  if (status === 429) expect(Number(headers.get("retry-after"))).toBeGreaterThan(0);
  return json.detail;
}
const post = async (path, body, api = admin) =>
  reasonOf(await api.send("POST", path, body, JSON_TYPE));
const upload = async (name, body, api = admin) =>
  reasonOf(await api.send("PUT", `${project}/files/${name}`, body));
const render = (options) => ({ scene: "hero.tscn", animation: "walk", format: "gif", ...options });
const evaluate = (watch, times) =>
  post(`${project}/evaluate`, { scene: "hero.tscn", watch, steps: [{ advance: 1, times }] });
const resource = (body) => `[gd_resource type="Animation" format=3]\n\n[resource]\n${body}\n`;
const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

async function repeatUntilRefused(api, path, bodyOf) {
  for (let count = 0; ; count++) {
    const answer = await api.send("POST", path, bodyOf(count));
    if (answer.status >= 413) return reasonOf(answer);
  }
}

/** Sends `megabytes` with no declared length, or declares them and sends none. */
async function sendBody(method, path, megabytes, manner, api = admin) {
  const declared = manner === "declared" && { "content-length": megabytes * MEGABYTE };
  const headers = { ...api.credentials, ...JSON_TYPE, ...declared };
  const sending = request(`${api.url}/api/v1${path}`, { method, headers }).on("error", () => {});
  sending.flushHeaders();
  if (!declared) sending.write(Buffer.alloc(megabytes * MEGABYTE + 1));
  const [response] = await once(sending, "response");
  const json = JSON.parse((await response.toArray()).join(""));
  sending.destroy();
  return reasonOf({ status: response.statusCode, json });
}

async function sendUpdate(kind, length, content) {
  const update = encoding.encode((encoder) => {
    encoding.writeUint8Array(encoder, Uint8Array.of(1, 1, 1, 0, kind, 1, 1, 97));
    encoding.writeVarUint(encoder, length);
    encoding.writeUint8Array(encoder, content);
    encoding.writeVarUint(encoder, 0);
  });
  const { socket } = await openRaw(admin, `/sync/${documentId}`);
  socket.send(encodeUpdateMessage(update));
  const [code, reason] = await once(socket, "close");
  expect(code).toBe(4400);
  return String(reason);
}

/** Gives all that an evaluation says of a call to a method with this body. */
async function call(body, api = admin) {
  const id = await api.createProject({
    "a.ts": `@tool(TOOL_FLAG_ALLOW_CALL_METHOD_BY_ANIMATION)
      export default class extends Node2D { run() { ${body} } }`,
    "a.tscn": sceneText({ actor: "a.ts", calls: ["Actor:run"] }),
  });
  const played = { scene: "a.tscn", watch: [], steps: playFor(1) };
  return (await api.send("POST", `/projects/${id}/evaluate`, played)).text;
}

/** A zip whose list of files says that its one file has this size, and is there this often. */
function zipThatLists(size, count) {
  const zip = Buffer.from(zipSync({ a: new Uint8Array(1000) }));
  const start = zip.indexOf("PK\x01\x02");
  const entry = zip.subarray(start, -22);
  entry.writeUint32LE(size, 24);
  const list = Buffer.alloc(entry.length * count, entry);
  // The zip64 record and its locator.
  const ending = Buffer.alloc(76);
  ending.writeUint32LE(count, 32);
  ending.writeUint32LE(start, 48);
  ending.write("PK\x06\x07", 56);
  ending.writeUint32LE(start + list.length, 64);
  return Buffer.concat([zip.subarray(0, start), list, ending, zip.subarray(-22)]);
}

/** By the words that its refusal must hold: each way to pass a limit. */
const ATTEMPTS = {
  INBETWEEN_MAX_UPLOAD_MB: {
    "a declared file": () => sendBody("PUT", `${project}/files/huge.bin`, 257, "declared"),
    "a declared zip": () => sendBody("POST", `${project}/archive`, 257, "declared"),
    "a file of no declared length": () =>
      sendBody("PUT", `${project}/files/huge.bin`, 1, "sent", hurried),
  },
  INBETWEEN_MAX_UNPACKED_MB: {
    "a zip": () => post(`${project}/archive`, zipThatLists(1024 * MEGABYTE + 1, 1)),
    "a compressed resource": () => {
      const header = Uint32Array.of(2, 4096, 1024 * MEGABYTE + 1);
      return upload("a.res", Buffer.concat([Buffer.from("RSCC"), Buffer.from(header.buffer)]));
    },
  },
  INBETWEEN_MAX_ARCHIVE_FILES: {
    "one too many": () => {
      const files = Array.from({ length: 50_001 }, (_, name) => [name, new Uint8Array()]);
      return post(`${project}/archive`, zipSync(Object.fromEntries(files), { level: 0 }));
    },
    "a million": () => post(`${project}/archive`, zipThatLists(1000, 1_000_000)),
  },
  INBETWEEN_MAX_IMPORT_HEAP_MB: {
    "many small values": () => upload("a.tres", resource(`a = [${"{},".repeat(2e6)}]`), cramped),
  },
  INBETWEEN_MAX_SCRIPT_MB: { "a file": () => upload("a.gd", "#".repeat(MEGABYTE + 1)) },
  INBETWEEN_MAX_DOCUMENT_KEYS: {
    "a file": () => {
      const keys = `PackedFloat32Array(${Array.from({ length: 2_000_001 }, (_, time) => `${time},1,0`)})`;
      const track = `tracks/0/type = "blend_shape"\ntracks/0/path = NodePath("a:b")`;
      return upload("a.tres", resource(`${track}\ntracks/0/keys = ${keys}`));
    },
  },
  INBETWEEN_MAX_DOCUMENT_MB: {
    "an update": () => sendUpdate(3, 21 * MEGABYTE, Buffer.alloc(21 * MEGABYTE)),
  },
  INBETWEEN_MAX_MESSAGE_MB: {
    "a declared body": () => sendBody("POST", "/projects", 33, "declared"),
    "a batch's answers": async () => {
      const id = await admin.createProject();
      const file = `/projects/${id}/files/a.gd`;
      const script = await admin.call("PUT", file, "#".repeat(MEGABYTE));
      const read = { method: "GET", path: `/scripts/${script.documentId}` };
      return post(`/projects/${id}/batch`, { requests: Array(1000).fill(read) });
    },
  },
  INBETWEEN_MAX_MESSAGE_ITEMS: {
    "a body": () => post("/projects", `{"name": [${"{},".repeat(10_000_000)}{}]}`),
    "an update": () => sendUpdate(8, 10_000_000, Buffer.alloc(20_000_000, Uint8Array.of(118, 0))),
  },
  INBETWEEN_MAX_BATCH_REQUESTS: {
    "one too many": () =>
      post(`${project}/batch`, { requests: Array(1001).fill({ method: "DELETE", path: key }) }),
  },
  INBETWEEN_MAX_WEBHOOKS: {
    "one too many": async () =>
      repeatUntilRefused(admin, `/projects/${await admin.createProject()}/webhooks`, () => ({
        url: `${admin.url}/healthz`,
      })),
  },
  INBETWEEN_MAX_REQUESTS_PER_MINUTE: {
    "a stranger": () =>
      repeatUntilRefused(new ApiClient(cramped.url), "/projects", () => ({ name: "a" })),
  },
  INBETWEEN_MAX_SIGN_INS_PER_MINUTE: {
    "a wrong password": () =>
      repeatUntilRefused(new ApiClient(hurried.url), "/session", () => ({
        email: "animator@example.com",
        password: "wrong",
      })),
  },
  INBETWEEN_MAX_EVALUATION_FRAMES: { "a billion": () => evaluate([], 1e9) },
  INBETWEEN_MAX_EVALUATION_VALUES: {
    "a billion": () => evaluate(Array(10_000).fill("Sprite:position"), 100_000),
  },
  INBETWEEN_MAX_CALL_MS: { "a loop": () => call("while (true);") },
  INBETWEEN_MAX_ISOLATE_MB: {
    "growing arrays": () => call("for (const kept = []; ; ) kept.push(Array(1e6).fill(1));"),
  },
  INBETWEEN_MAX_LOG_ENTRIES: { prints: () => call("for (let i = 0; i < 1001; i++) print(i);") },
  INBETWEEN_MAX_PREVIEW_SECONDS: { "a loop": () => call("while (true);", hurried) },
  INBETWEEN_MAX_PREVIEW_PROCESS_MB: { "a loop": () => call("while (true);", cramped) },
  INBETWEEN_MAX_RENDER_WIDTH: {
    "a pixel": () => post(`${project}/renders`, render({ width: 3841 })),
  },
  INBETWEEN_MAX_RENDER_HEIGHT: {
    "a pixel": () => post(`${project}/renders`, render({ height: 2161 })),
  },
  INBETWEEN_MAX_RENDER_FRAMES: {
    "a long range": () => post(`${project}/renders`, render({ end: 200, fps: 30 })),
  },
  INBETWEEN_MAX_PENDING_RENDERS: {
    "one too many": () =>
      repeatUntilRefused(admin, `${project}/renders`, (count) => render({ width: 100 + count })),
  },
  "128 deep": {
    "a Godot value": () => upload("a.tres", resource(`a = ${"[".repeat(MEGABYTE)}`)),
    "a JSON body": () =>
      post(
        `${project}/batch`,
        `{"requests": [{"method": "PATCH", "path": "${key}", "body": {"value": ${nested(100_000)}}}]}`,
      ),
    "a model's nodes": () => {
      const nodes = Array.from({ length: 50_000 }, (_, index) => ({ children: [index + 1] }));
      const model = { asset: { version: "2.0" }, scenes: [{ nodes: [0] }], nodes: [...nodes, {}] };
      return upload("a.gltf", JSON.stringify(model));
    },
    "a script": async () => {
      const id = await admin.createProject({
        "actor.gd": `@tool\nextends Node2D\nvar a = ${nested(100_000)}`,
        "a.tscn": sceneText({ calls: [] }),
      });
      return (await admin.send("GET", `/projects/${id}/permissions?scene=a.tscn`)).text;
    },
    "scenes in scenes": async () => {
      const scenes = Array.from({ length: 130 }, (_, depth) => [
        `${depth}.tscn`,
        Buffer.from(`[gd_scene format=3]
[ext_resource type="PackedScene" path="res://${depth + 1}.tscn" id="inner"]
[node name="Root" instance=ExtResource("inner")]`),
      ]);
      const other = `/projects/${await admin.createProject()}`;
      await admin.call("POST", `${other}/archive`, zipSync(Object.fromEntries(scenes)));
      return post(`${other}/evaluate`, { scene: "0.tscn", watch: [], steps: [] });
    },
  },
};

describe.each(Object.entries(ATTEMPTS))("names %s, stores nothing and serves on", (limit, ways) => {
  it.each(Object.entries(ways))("after %s", async (_, attempt) => {
    expect(await attempt()).toContain(limit);
  });
});

it.each([
  ["batch", "requests/0/method", { requests: Array(490_000).fill({}) }],
  ["evaluate", "steps/0", { scene: "a", watch: [], steps: Array(490_000).fill({}) }],
])("refuses a body for %s that is all faults, and names %s", async (route, at, body) => {
  expect(await post(`${project}/${route}`, body)).toContain(`${at}: `);
});

it("drops a client that asks without reading, and not its colleagues", async () => {
  const other = await createSampleProject(admin);
  const ada = await openEditor(admin.url, other.documentId, ADMIN_TOKEN);
  // Unlike bytes, text is copied into each answer.
  ada.doc.getMap("notes").set("large", "a".repeat(MEGABYTE));
  await ada.saved();
  const { socket } = await openRaw(admin, `/sync/${other.documentId}`);
  socket.pause();
  for (let i = 0; i < 5000; i++) socket.send(Uint8Array.of(0, 0, 3, 1, 1, 1));
  await vi.waitFor(
    async () =>
      expect(await (await fetch(`${admin.url}/metrics`)).text()).toContain(
        "\ninbetween_sockets 1\n",
      ),
    PATIENTLY,
  );
  await ada.saved();
  expect(ada.closeCodes).toEqual([]);
});

it("tries every limit that is a setting", () => {
  const names = [];
  readSettings(new Proxy({}, { get: (_, name) => void names.push(name) }));
  // These refuse nothing. One is tried above, and the other in preview/containment.test.ts.
  const silent = ["INBETWEEN_MAX_BACKLOG_MB", "INBETWEEN_MAX_PREVIEWS_PER_PROCESS"];
  const tried = [...Object.keys(ATTEMPTS), ...silent];
  expect(names.filter((name) => name.includes("_MAX_") && !tried.includes(name))).toEqual([]);
});
