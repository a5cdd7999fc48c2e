import type { Browser } from "playwright-core";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import type { ApiClient } from "../../tests/support/api-client.ts";
import { launchBrowser } from "../../tests/support/browser.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { decodeImage, decodeVideo } from "../../tests/support/render/decode.ts";
import { boxImage, SLIDE_PROJECT } from "../../tests/support/render/project.ts";
import { builtClient } from "../../tests/support/run-fixtures.ts";
import { startService, type TestService } from "../../tests/support/service.ts";
import { Snapshot, StaleSnapshot } from "./jobs/snapshot.ts";

const SLIDE = {
  scene: "main.tscn",
  animation: "slide",
  width: 128,
  height: 64,
  fps: 10,
  camera: "scene",
};
/** Takes minutes, so it holds the only worker until it is cancelled. */
const ENDLESS = { ...SLIDE, format: "webm", width: 1920, height: 1080, end: 360 };
const isRed = ([red, green, blue, alpha]) => red > 150 && green < 100 && blue < 100 && alpha > 127;
const isGreen = ([red, green]) => green > 150 && red < 100;
const isBlue = ([red, , blue]) => blue > 150 && red < 100;
let service: TestService;
let admin: ApiClient;
let project: string;
let browser: Browser;

beforeAll(async () => {
  [service, browser] = await Promise.all([
    builtClient().then((folder) => startService({ INBETWEEN_CLIENT_FOLDER: folder })),
    launchBrowser(),
  ]);
  ({ admin } = service);
  project = await admin.createProject(SLIDE_PROJECT);
});
afterAll(() => browser?.close());

const ask = (options, id = project) =>
  admin.call("POST", `/projects/${id}/renders`, { ...SLIDE, ...options });

/** Follows the render's events to their end, and fetches its output. */
async function finish({ id }) {
  const { text } = await admin.send("GET", `/renders/${id}/events`);
  const updates = text.match(/(?<=^data: ).*/gm).map((json) => JSON.parse(json));
  expect(updates.at(-1)).toMatchObject({ status: "done", progress: 1, error: null });
  const { bytes, headers } = await admin.send("GET", `/renders/${id}/output`);
  return { ...updates.at(-1), updates, bytes, type: headers.get("content-type") };
}

const render = async (options, id) => finish(await ask(options, id));

/** Lossy formats may blur an edge by a pixel. */
function expectSlideAt(shot, time) {
  const { left, right, top, bottom } = shot.find(isRed);
  const middle = 10 + 100 * time;
  const errors = [left - (middle - 8), right - (middle + 8), top - 12, bottom - 28];
  expect(Math.max(...errors.map(Math.abs))).toBeLessThanOrEqual(1);
  expect(isGreen(shot.at(20, 50))).toBe(time > 0.35);
  expect(shot.find(isBlue).count).toBe(0);
}

describe("each format shows the motion and the flagged effect, but not the unflagged one", () => {
  it.each([0, 0.27, 0.8])("png at %s s", async (time) => {
    const { bytes, type } = await render({ format: "png", time, background: "#246" });
    const shot = await decodeImage(bytes);
    expectSlideAt(shot, time);
    expect([type, shot.at(127, 63)]).toEqual(["image/png", [0x22, 0x44, 0x66, 255]]);
  });

  it.each(["gif", "webp"])("%s, with transparency", async (format) => {
    const { bytes, type } = await render({ format, background: "transparent" });
    expect(type).toBe(`image/${format}`);
    expect(await sharp(bytes).metadata()).toMatchObject({
      pages: 10,
      delay: new Array(10).fill(100),
    });
    for (const frame of [0, 3, 4, 9]) {
      const shot = await decodeImage(bytes, frame);
      expectSlideAt(shot, frame / 10);
      expect(shot.at(127, 63)[3]).toBe(0);
    }
  });

  it("sheet, of a range that starts after the call", async () => {
    const { id, bytes } = await render({ format: "sheet", start: 0.5, end: 0.8, columns: 2 });
    const { frames, meta } = await admin.call("GET", `/renders/${id}/sheet`);
    expect([frames.length, meta.size]).toEqual([3, { w: 256, h: 128 }]);
    for (const [index, { frame }] of frames.entries()) {
      const cell = sharp(bytes).extract({
        left: frame.x,
        top: frame.y,
        width: frame.w,
        height: frame.h,
      });
      expectSlideAt(await decodeImage(await cell.toBuffer()), 0.5 + index / 10);
    }
  });

  it.each(["mp4", "webm"])("%s, whose sound starts within a frame of its key", async (format) => {
    const { bytes, type } = await render({ format });
    const { duration, shots, loud } = await decodeVideo(await browser.newPage(), bytes, 10, [2, 7]);
    expect([type, duration]).toEqual([`video/${format}`, expect.closeTo(1, 1)]);
    expectSlideAt(shots[0], 0.2);
    expectSlideAt(shots[1], 0.7);
    expect(Math.abs(loud[0] - 0.55)).toBeLessThan(0.1);
    expect(loud[1] - loud[0]).toBeCloseTo(0.2, 1);
  });
});

it("draws each frame of the steps", async () => {
  const steps = [
    { call: "Player:play", args: ["slide", -1, 2] },
    { advance: 0.1, times: 3 },
  ];
  const { bytes, output } = await render({
    format: "gif",
    animation: undefined,
    fps: undefined,
    steps,
  });
  // As in Godot, the first frame after `play` does not move.
  expect(output).toMatchObject({ frames: 3, fps: 10 });
  expectSlideAt(await decodeImage(bytes, 2), 0.4);
});

it("draws a placeholder for a damaged image, is silent for a damaged sound, and names both", async () => {
  const id = await admin.createProject({ ...SLIDE_PROJECT, "box.png": "junk", "beep.wav": "junk" });
  const { warnings, bytes } = await render({ format: "webm" }, id);
  expect(warnings).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^box\.png: .*damaged/),
      expect.stringMatching(/^beep\.wav: .*damaged/),
    ]),
  );
  const { shots, loud } = await decodeVideo(await browser.newPage(), bytes, 10, [0]);
  expect([isRed(shots[0].at(10, 20)), shots[0].at(10, 20)[0] > 120, loud]).toEqual([
    false,
    true,
    undefined,
  ]);
});

it("renders the project as it was when asked, reports progress, and can be cancelled", async () => {
  const id = await admin.createProject(SLIDE_PROJECT);
  const events = [];
  service.services.events.subscribe(id, (event) => event.type === "renders" && events.push(event));
  const { webhook, webhookDelivery } = service.services.database;
  const { id: webhookId } = await webhook.create({
    data: { projectId: id, url: service.url, secret: "", events: ["renders"] },
  });
  const endless = await ask(ENDLESS, id);
  await vi.waitUntil(
    async () => (await admin.call("GET", `/renders/${endless.id}`)).progress > 0,
    PATIENTLY,
  );

  const waiting = await ask({ time: 0.3 }, id);
  expect(waiting.status).toBe("queued");
  await admin.call("PUT", `/projects/${id}/files/box.png`, await boxImage("#00f"));
  await admin.call(
    "PUT",
    `/projects/${id}/files/main.tscn`,
    SLIDE_PROJECT["main.tscn"].replace("110, 20", "10, 60"),
  );
  expect(await admin.call("POST", `/renders/${endless.id}/cancel`)).toMatchObject({
    status: "cancelled",
  });

  expectSlideAt(await decodeImage((await finish(waiting)).bytes), 0.3);
  expect((await admin.send("GET", `/renders/${endless.id}/output`)).status).toBe(409);
  await vi.waitFor(
    () => expect(events).toEqual([{ type: "renders", action: "done", renderId: waiting.id }]),
    PATIENTLY,
  );
  expect(await webhookDelivery.findMany({ where: { webhookId } })).toMatchObject([
    { event: "renders.done" },
  ]);
});

it("keeps no snapshot of a document that has been compacted past what was read", async () => {
  const { database } = service.services;
  const projectId = await admin.createProject(SLIDE_PROJECT);
  const snapshot = new Snapshot(service.services, projectId, undefined);
  await snapshot.read("main.tscn");
  const [{ document }] = snapshot.inputs;
  await database.documentSnapshot.update({
    where: { documentId: document.id },
    data: { sequence: document.sequence + 1 },
  });
  await expect(snapshot.store(database, "a render")).rejects.toThrow(StaleSnapshot);
  await admin.call("DELETE", `/projects/${projectId}`);
});

it("draws a placeholder where a missing model would be", async () => {
  const scene = `[gd_scene format=3]
[ext_resource type="PackedScene" path="res://absent.glb" id="1"]
[node name="Root" type="Node3D"]
[node name="Model" parent="." instance=ExtResource("1")]`;
  const id = await admin.createProject({ "main.tscn": scene });
  const { warnings, bytes } = await render({ animation: undefined, background: "transparent" }, id);
  expect(warnings).toContainEqual(expect.stringContaining("absent.glb cannot be instanced"));
  expect((await decodeImage(bytes)).at(64, 32)[3]).toBe(255);
});

it("draws a draft in place of its file", async () => {
  const draft = await admin.call("POST", `/projects/${project}/drafts`, {
    path: "main.tscn",
    name: "Later",
  });
  const slide = `/libraries/${draft.libraries[0].id}/animations/slide`;
  const [track] = (await admin.call("GET", slide)).tracks;
  await admin.call("PATCH", `${slide}/tracks/${track.id}/keys/${track.keys[1].id}`, { time: 0.5 });
  const middleOf = async (options) =>
    (await decodeImage((await render({ time: 0.2, ...options })).bytes)).find(isRed).left + 8;
  expect([await middleOf({ draftId: draft.id }), await middleOf({})]).toEqual([50, 30]);
});

it("caches by content, until the result expires", async () => {
  const id = await admin.createProject(SLIDE_PROJECT);
  const put = (path, content) => admin.call("PUT", `/projects/${id}/files/${path}`, content);
  const first = await render({}, id);
  await put("unrelated.png", await boxImage("#fff"));
  expect(await ask({}, id)).toMatchObject({ id: first.id, status: "done" });
  for (const [path, changed] of [
    ["box.png", await boxImage("#00f")],
    ["main.gd", "extends Node2D\n"],
    ["main.tscn", SLIDE_PROJECT["main.tscn"].replace("110, 20", "90, 20")],
  ]) {
    await put(path, changed);
    expect((await ask({}, id)).id, path).not.toBe(first.id);
    await put(path, SLIDE_PROJECT[path]);
    expect((await ask({}, id)).id, path).toBe(first.id);
  }

  await service.services.database.render.update({
    where: { id: first.id },
    data: { expiresAt: new Date(0) },
  });
  expect((await admin.send("GET", `/renders/${first.id}/output`)).status).toBe(404);
});

it("serves ranges of the output", async () => {
  const { id, bytes } = await render({ format: "mp4" });
  const get = (range) => admin.send("GET", `/renders/${id}/output`, undefined, { range });
  const part = await get("bytes=10-99");
  expect([part.status, part.headers.get("content-range")]).toEqual([
    206,
    `bytes 10-99/${bytes.length}`,
  ]);
  expect(part.bytes).toEqual(bytes.subarray(10, 100));
  expect((await get("bytes=-7")).bytes).toEqual(bytes.subarray(-7));
  expect((await get(`bytes=${bytes.length}-`)).status).toBe(416);
});

it("shares a render with anyone, until an editor revokes the link", async () => {
  const name = `<b>"slide"`;
  const scene = SLIDE_PROJECT["main.tscn"].replace(`{"slide"`, `{${JSON.stringify(name)}`);
  const projectId = await admin.createProject({ ...SLIDE_PROJECT, "main.tscn": scene });
  const { id, bytes } = await render({ animation: name }, projectId);
  const viewer = await admin.addMember(projectId, "viewer");
  expect((await service.anonymous.send("GET", `/renders/${id}/output`)).status).toBe(401);
  expect((await viewer.api.send("POST", `/renders/${id}/share`)).status).toBe(403);

  const { shareUrl, sharePageUrl } = await admin.call("POST", `/renders/${id}/share`);
  expect(Buffer.from(await (await fetch(shareUrl)).arrayBuffer())).toEqual(bytes);
  const page = await browser.newPage();
  await page.goto(sharePageUrl);
  expect(await page.getByRole("heading").textContent()).toBe(name);
  expect(await page.getByRole("img").evaluate((image) => image.naturalWidth)).toBe(128);

  await admin.call("DELETE", `/renders/${id}/share`);
  for (const url of [shareUrl, sharePageUrl]) expect((await fetch(url)).status).toBe(404);
});

it.each([
  [{ width: 3841 }, 422, "INBETWEEN_MAX_RENDER_WIDTH"],
  [{ format: "gif", end: 360.1 }, 422, "3601 frames are over the limit of 3600"],
  [{ format: "gif", steps: [{ advance: 0.1, times: 3601 }] }, 422, "INBETWEEN_MAX_RENDER_FRAMES"],
  [{ format: "mp4", background: "transparent" }, 422, "cannot be transparent"],
  [{ format: "mp4", width: 14 }, 422, "at least 16 pixels a side"],
  [{ format: "gif", start: 2 }, 422, "the clip ends at 1 s"],
  [{ animation: "slid" }, 422, 'no animation "slid"; it has "slide"'],
  [{ camera: "Box" }, 422, "no camera at Box"],
  [{ scene: "other.tscn" }, 422, "other.tscn"],
  [{ fps: 0 }, 400, "fps"],
  [{ format: "avi" }, 400, "format"],
])("refuses %j before any work", async (options, status, reason) => {
  const count = () => service.services.database.render.count();
  const before = await count();
  const { json } = await admin.send("POST", `/projects/${project}/renders`, {
    ...SLIDE,
    ...options,
  });
  expect(json).toMatchObject({ status, detail: expect.stringContaining(reason) });
  expect(await count()).toBe(before);
});
