import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";
import { itWithShared, SHARED, sharedFiles } from "../../tests/support/shared-material.ts";
import { openRaw } from "../../tests/support/sockets.ts";
import { readStoredProject } from "./stored-project.ts";

const { admin, services } = await startService({ INBETWEEN_MAX_UPLOAD_MB: "6" });
const MOVED = SAMPLE_SCENE.replace("(0, 0.5, 2)", "(0, 0.75, 2)");

async function emptyProject() {
  const projectId = await admin.createProject();
  return { projectId, files: `/projects/${projectId}/files` };
}

async function storedRows(projectId) {
  const { file, blob, document } = services.database;
  return Promise.all([file, blob, document].map((table) => table.count({ where: { projectId } })));
}

describe("uploading", () => {
  it("names a scene's libraries, and warns of what it lacks until that arrives", async () => {
    const { files } = await emptyProject();
    expect(await admin.call("PUT", `${files}/hero.tscn`, SAMPLE_SCENE)).toEqual({
      path: "hero.tscn",
      action: "created",
      version: expect.any(String),
      documentId: expect.any(String),
      libraries: [{ id: expect.any(String), name: "", animations: ["walk"] }],
      warnings: ["hero.tscn: res://art/hero.png is missing"],
    });
    await admin.call("PUT", `${files}/art/hero.png`, "pixels");
    expect((await admin.call("PUT", `${files}/hero.tscn`, SAMPLE_SCENE)).warnings).toEqual([]);
    expect((await admin.call("GET", files)).items).toMatchObject([
      { path: "art/hero.png", kind: "blob", size: 6, documentId: null },
      { path: "hero.tscn", kind: "godot", documentId: expect.any(String) },
    ]);
  });

  it.each([0, 1, 2 ** 21, 5_000_001])("gives back a blob of %i bytes exactly", async (size) => {
    const { files } = await emptyProject();
    const bytes = Buffer.from(Uint8Array.from({ length: size }, (_, i) => i % 251));
    await admin.call("PUT", `${files}/data.bin`, bytes);
    const download = await admin.send("GET", `${files}/data.bin`);
    expect(download.bytes.equals(bytes)).toBe(true);
    expect(download.headers.get("etag")).toBe(
      `"${createHash("sha256").update(bytes).digest("hex")}"`,
    );
  });

  it.each([
    "application/json",
    "application/x-www-form-urlencoded",
    "text/plain; charset=latin1",
    "?",
  ])("takes raw bytes that are labelled %s", async (type) => {
    const { files } = await emptyProject();
    await admin.send("PUT", `${files}/a.json`, "{ not json é", { "content-type": type });
    expect((await admin.send("GET", `${files}/a.json`)).text).toBe("{ not json é");
  });

  it("refuses a file that does not parse, says where, and stores nothing", async () => {
    const { projectId, files } = await emptyProject();
    const broken = SAMPLE_SCENE.replace("length = 2.0", "length = )");
    const refusal = await admin.send("PUT", `${files}/a/hero.tscn`, broken);
    expect(refusal.headers.get("content-type")).toContain("application/problem+json");
    expect(refusal.json).toMatchObject({ status: 422, file: "a/hero.tscn", line: 7, column: 10 });
    expect((await admin.send("PUT", `${files}/model.glb`, "not a model")).status).toBe(422);
    expect(await storedRows(projectId)).toEqual([0, 0, 0]);

    await admin.call("PUT", `${files}/hero.tscn`, SAMPLE_SCENE);
    expect((await admin.send("PUT", `${files}/hero.tscn`, broken)).status).toBe(422);
    expect((await admin.send("GET", `${files}/hero.tscn`)).text).toBe(SAMPLE_SCENE);
    expect(await storedRows(projectId)).toEqual([1, 1, 1]);
  });

  it("lets a model arrive before its buffer", async () => {
    const { files } = await emptyProject();
    const model = { asset: { version: "2.0" }, buffers: [{ uri: "model.bin", byteLength: 4 }] };
    const { warnings } = await admin.call("PUT", `${files}/model.gltf`, JSON.stringify(model));
    expect(warnings.join()).toContain("model.bin");
  });

  it("refuses what is past a limit, and names the setting", async () => {
    const small = await startService({
      DATABASE_URL: services.databaseUrl,
      INBETWEEN_MAX_UPLOAD_MB: "0.01",
      INBETWEEN_MAX_SCRIPT_MB: "0.001",
      INBETWEEN_MAX_DOCUMENT_KEYS: "2",
    });
    const { projectId, files } = await emptyProject();
    for (const [name, content, setting] of [
      ["big.png", "x".repeat(11_000), "INBETWEEN_MAX_UPLOAD_MB"],
      ["big.gd", "#".repeat(1100), "INBETWEEN_MAX_SCRIPT_MB"],
      ["hero.tscn", SAMPLE_SCENE, "INBETWEEN_MAX_DOCUMENT_KEYS"],
    ]) {
      const { json } = await small.admin.send("PUT", `${files}/${name}`, content);
      expect(json).toMatchObject({ status: 413, detail: expect.stringContaining(setting) });
    }
    expect(await storedRows(projectId)).toEqual([0, 0, 0]);
  });

  it("refuses what it would store wrongly: a form, a misspelt dry run, a folder's name", async () => {
    const { files } = await emptyProject();
    await admin.call("PUT", `${files}/art/a.png`, "png");
    for (const [name, headers, status] of [
      ["b.png", { "content-type": "multipart/form-data; boundary=x" }, 415],
      ["b.png", { "content-encoding": "gzip" }, 415],
      ["b.png?dry_run=true", {}, 400],
      ["art", {}, 409],
      ["art/a.png/b", {}, 409],
      ["ar_", {}, 200],
    ]) {
      expect((await admin.send("PUT", `${files}/${name}`, "png", headers)).status, name).toBe(
        status,
      );
    }
  });

  it("D4: seeds one document when the same new file arrives many times at once", async () => {
    const { projectId, files } = await emptyProject();
    const script = "extends Node\n";
    const results = await Promise.all(
      Array.from({ length: 6 }, () => admin.call("PUT", `${files}/a.gd`, script)),
    );
    expect(new Set(results.map(({ documentId }) => documentId)).size).toBe(1);
    expect(await storedRows(projectId)).toEqual([1, 1, 1]);
    expect((await admin.send("GET", `${files}/a.gd`)).text).toBe(script);
  });

  itWithShared("gives back every file of a real project byte for byte", async () => {
    const { files } = await emptyProject();
    const folder = "corpus/godot4/demo-2d-platformer";
    const originals = sharedFiles(folder, /\.\w+$/);
    expect(originals.length).toBeGreaterThan(5);
    for (const original of originals) {
      const url = `${files}/${path.relative(path.join(SHARED, folder), original)}`;
      await admin.call("PUT", url, readFileSync(original));
      expect((await admin.send("GET", url)).bytes.equals(readFileSync(original)), url).toBe(true);
    }
  });
});

describe("paths", () => {
  it.each([
    ["art\\hero.png", "art/hero.png"],
    ["res://art/./hero.png", "art/hero.png"],
    ["my art/héros #1 100%?.PNG", "my art/héros #1 100%?.PNG"],
    ["__proto__", "__proto__"],
  ])("stores %s as %s", async (given, stored) => {
    const { files } = await emptyProject();
    await admin.call("PUT", `${files}/${encodeURIComponent(given)}`, "x");
    expect((await admin.call("GET", files)).items).toMatchObject([{ path: stored }]);
    expect((await admin.send("GET", `${files}/${encodeURIComponent(stored)}`)).text).toBe("x");
  });

  it.each([
    "../a.png",
    "a\\..\\..\\b.png",
    "/etc/a.png",
    "C:\\a.png",
    "a\0.png",
    "a\n.png",
    "a/",
    "",
    "x".repeat(1025),
  ])("refuses the unsafe path number %$", async (given) => {
    const { projectId, files } = await emptyProject();
    expect((await admin.send("PUT", `${files}/${encodeURIComponent(given)}`, "x")).status).toBe(
      400,
    );
    expect(await storedRows(projectId)).toEqual([0, 0, 0]);
  });
});

describe("versions", () => {
  it("M6: merges an upload with the edits made since, and the same upload changes nothing", async () => {
    const { file, key, documentId } = await createSampleProject(admin);
    await admin.call("PATCH", key, { time: 0.75 });
    const longer = (text) => text.replace("length = 2.0", "length = 3.0");
    expect((await admin.call("PUT", file, longer(SAMPLE_SCENE))).documentId).toBe(documentId);
    expect((await admin.send("GET", file)).text).toBe(longer(MOVED));

    const logged = () => services.database.documentUpdate.count({ where: { documentId } });
    const before = await logged();
    await admin.call("PUT", file, longer(SAMPLE_SCENE));
    expect(await logged()).toBe(before);
    expect((await admin.call("GET", key)).time).toBe(0.75);
  });

  it("M6: still merges against the last upload after a restart", async () => {
    const { file, key } = await createSampleProject(admin);
    await admin.call("PUT", file, MOVED);
    await admin.call("PATCH", key, { time: 1 });
    const restarted = await startService({ DATABASE_URL: services.databaseUrl });
    await restarted.admin.call("PUT", file, MOVED);
    expect((await restarted.admin.call("GET", key)).time).toBe(1);
  });

  it("honours If-Match and If-None-Match on a document", async () => {
    const { file, key } = await createSampleProject(admin);
    const stale = (await admin.send("GET", file)).headers.get("etag");
    expect((await admin.send("GET", file, undefined, { "if-none-match": stale })).status).toBe(304);
    await admin.call("PATCH", key, { time: 0.75 });
    expect((await admin.send("PUT", file, SAMPLE_SCENE, { "if-match": stale })).status).toBe(412);
    expect((await admin.send("DELETE", file, undefined, { "if-match": stale })).status).toBe(412);
    expect((await admin.send("PUT", file, SAMPLE_SCENE, { "if-none-match": "*" })).status).toBe(
      412,
    );

    const current = await admin.send("GET", file, undefined, { "if-none-match": stale });
    expect(current.text).toBe(MOVED);
    const replaced = await admin.send("PUT", file, SAMPLE_SCENE, {
      "if-match": current.headers.get("etag"),
    });
    expect(replaced.headers.get("etag")).toBe(stale);
    expect((await admin.call("GET", key)).time).toBe(0.5);
  });

  it.each(["a.png", "a.gd"])(
    "lets one of several writers of %s with the same If-Match win",
    async (name) => {
      const file = `${(await emptyProject()).files}/${name}`;
      expect((await admin.send("PUT", file, "0", { "if-match": "*" })).status).toBe(412);
      const headers = { "if-match": (await admin.send("PUT", file, "0")).headers.get("etag") };
      const answers = await Promise.all(
        ["1", "2", "3"].map((text) => admin.send("PUT", file, text, headers)),
      );
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
      const winner = answers.findIndex(({ status }) => status === 200) + 1;
      expect((await admin.send("GET", file)).text).toBe(String(winner));
    },
  );
});

it("serves an upload so that no browser runs it as a page", async () => {
  const { files } = await emptyProject();
  const file = `${files}/${encodeURIComponent(`it's "a".html`)}`;
  await admin.call("PUT", file, "<script>alert(1)</script>");
  expect(Object.fromEntries((await admin.send("GET", file)).headers)).toMatchObject({
    "content-type": "application/octet-stream",
    "content-disposition": "attachment; filename*=UTF-8''it%27s%20%22a%22.html",
    "content-security-policy": "default-src 'none'; sandbox",
    "x-content-type-options": "nosniff",
  });
});

it("sends editors away from a deleted file, and starts afresh at its path", async () => {
  const { projectId, file, key, documentId } = await createSampleProject(admin);
  await admin.call("PATCH", key, { time: 0.75 });
  const editor = await openRaw(admin, `/sync/${documentId}`);
  await admin.call("DELETE", file);
  expect(await editor.closeCode).toBe(4404);
  for (const gone of [file, key]) expect((await admin.send("GET", gone)).status).toBe(404);
  expect((await admin.call("GET", `/projects/${projectId}/libraries`)).items).toEqual([]);
  expect((await admin.call("PUT", file, SAMPLE_SCENE)).documentId).not.toBe(documentId);
  expect((await admin.send("GET", file)).text).toBe(SAMPLE_SCENE);
});

it("reads a stored project as it now stands", async () => {
  const { projectId, key } = await createSampleProject(admin);
  await admin.call("PATCH", key, { time: 0.75 });
  await admin.call("PUT", `/projects/${projectId}/files/a.bin`, "ab");
  const read = readStoredProject(services, projectId);
  const { clip } = (await read("hero.tscn")).sections.find((section) => section.clip);
  expect([...clip.tracks[0].keys.times]).toEqual([0, 0.75, 2]);
  expect([...(await read("a.bin")).bytes]).toEqual([97, 98]);
  expect(await read("absent\0.png")).toBeUndefined();
});
