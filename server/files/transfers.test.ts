import { createHash } from "node:crypto";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";

const { admin, services } = await startService({ INBETWEEN_MAX_UNPACKED_MB: "1" });
const MOVED = SAMPLE_SCENE.replace("(0, 0.5, 2)", "(0, 0.75, 2)");
const download = async (file) => (await admin.send("GET", file)).text;
const zipOf = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])),
  );
const blobCount = (projectId) => services.database.blob.count({ where: { projectId } });

/** A .gltf whose clip "slide" reads its two times and positions from `uri`. */
function modelText(uri = "box.bin") {
  const accessor = (byteOffset, type) => ({
    bufferView: 0,
    byteOffset,
    componentType: 5126,
    count: 2,
    type,
  });
  const channels = [{ sampler: 0, target: { node: 0, path: "translation" } }];
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ name: "Box" }],
    buffers: [{ uri, byteLength: 32 }],
    bufferViews: [{ buffer: 0, byteLength: 32 }],
    accessors: [accessor(0, "SCALAR"), accessor(8, "VEC3")],
    animations: [{ name: "slide", samplers: [{ input: 0, output: 1 }], channels }],
  });
}
const slideTo = (x) => new Uint8Array(Float32Array.of(0, 1, 0, 0, 0, x, 0, 0).buffer);

describe("uploading again", () => {
  it("M6: a dry run says what would change, and stores nothing", async () => {
    const { projectId, file } = await createSampleProject(admin);
    const { action, changes } = await admin.call("PUT", `${file}?dryRun=true`, MOVED);
    expect([action, ...changes]).toEqual(["replaced", "walk: Sprite:position, 1 key moved"]);
    expect((await admin.call("PUT", `${file}?dryRun=true`, SAMPLE_SCENE)).action).toBe("unchanged");
    expect([await download(file), await blobCount(projectId)]).toEqual([SAMPLE_SCENE, 1]);
  });

  it("M6: merges from the upload that it names as its base", async () => {
    const { file } = await createSampleProject(admin);
    await admin.call("PUT", file, MOVED);
    const longer = (text) => text.replace("length = 2.0", "length = 3.0");
    await admin.call(
      "PUT",
      `${file}?base=${createHash("sha256").update(SAMPLE_SCENE).digest("hex")}`,
      longer(SAMPLE_SCENE),
    );
    expect(await download(file)).toBe(longer(MOVED));
  });

  it("M6: merges a file that is large enough for a worker thread, and places its faults", async () => {
    const { file, key } = await createSampleProject(admin);
    const padded = (text) => `${text};${"x".repeat(200_000)}\n`;
    await admin.call("PATCH", key, { value: [7, 7] });
    await admin.call("PUT", file, padded(MOVED));
    expect(await download(file)).toBe(padded(MOVED.replace("(10, 0)", "(7, 7)")));
    expect((await admin.send("PUT", file, padded(MOVED.replace("2.0", "?")))).json).toMatchObject({
      status: 422,
      line: 7,
    });
  });

  it.each([
    [
      "a.tscn",
      SAMPLE_SCENE.replace("length = 2.0", "<<<<<<< HEAD\nlength = 2.0\n=======\n>>>>>>> b"),
      /conflict marker/i,
    ],
    ["a.png", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n", /LFS/],
    ["a.glb", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n", /LFS/],
    ["a.tscn", SAMPLE_SCENE.slice(0, 450), /cut off/],
    ["a.glb", SAMPLE_SCENE, /extension/],
    ["a.gltf", modelText("https://models.invalid/box.bin"), /URL/],
    ["a.gltf", modelText("../box.bin"), /project/],
  ])("names the cause of refusal %#, for %s, and stores nothing", async (path, content, cause) => {
    const projectId = await admin.createProject();
    const { json } = await admin.send("PUT", `/projects/${projectId}/files/${path}`, content);
    expect(json).toMatchObject({ status: 422, detail: expect.stringMatching(cause) });
    expect(await blobCount(projectId)).toBe(0);
  });
});

it("M6: imports a model when its buffer arrives, and keeps added tracks over a new export", async () => {
  const projectId = await admin.createProject();
  const files = `/projects/${projectId}/files`;
  await Promise.all([
    admin.call("PUT", `${files}/box.gltf`, modelText()),
    admin.call("PUT", `${files}/box.bin`, slideTo(1)),
  ]);
  const [{ id }] = (await admin.call("GET", `/projects/${projectId}/libraries`)).items;
  const slide = `/libraries/${id}/animations/slide`;
  expect(await download(`${files}/box.gltf`)).toBe(modelText());
  const keys = [{ time: 0.5, value: { method: "hide" } }];
  await admin.call("POST", `${slide}/tracks`, { type: "method", path: "Box", keys });

  await admin.call("PUT", `${files}/box.bin`, slideTo(4));
  const { tracks } = await admin.call("GET", slide);
  expect(tracks.map((track) => track.keys.at(-1).value)).toEqual([
    [4, 0, 0],
    { method: "hide", args: [] },
  ]);
  expect(await download(`${files}/box.gltf`)).toContain("hide");
  const parting = { from: "box.bin", to: "data/box.bin" };
  expect((await admin.send("POST", `/projects/${projectId}/moves`, parting)).status).toBe(422);
  const exported = await admin.send("GET", `${slide}/export?format=glb`);
  expect(exported.text.slice(0, 4)).toBe("glTF");
  expect(JSON.parse(exported.headers.get("inbetween-warnings")).join()).toContain("Box");
});

it("exports a library and an animation as files that import again", async () => {
  const { projectId, libraryId, animation } = await createSampleProject(admin);
  for (const [source, format] of [
    [`/libraries/${libraryId}`, "tres"],
    [animation, "tres"],
    [animation, "json"],
  ]) {
    const { bytes } = await admin.send("GET", `${source}/export?format=${format}`);
    const { libraries } = await admin.call(
      "PUT",
      `/projects/${projectId}/files/${bytes.length}.${format}`,
      bytes,
    );
    expect(await admin.call("GET", `/libraries/${libraries[0].id}/animations/walk`)).toEqual(
      await admin.call("GET", animation),
    );
  }
});

describe("archives", () => {
  it("takes a zipped project without its cache, and gives it back with its edits", async () => {
    const archive = `/projects/${await admin.createProject()}/archive`;
    const project = {
      "project.godot": "",
      "hero.tscn": SAMPLE_SCENE,
      "art/hero.png": "png",
      "box.gltf": modelText(),
      "box.bin": slideTo(1),
    };
    const zipped = Object.entries({ ...project, ".godot/cache": "" }).map(([path, content]) => [
      `game/${path}`,
      content,
    ]);
    const { files } = await admin.call("POST", archive, zipOf(Object.fromEntries(zipped)));
    expect(files.flatMap(({ warnings }) => warnings)).toEqual([]);
    const { libraries } = files.find(({ path }) => path === "hero.tscn");
    await admin.call("PATCH", `/libraries/${libraries[0].id}/animations/walk/tracks/t0/keys/k1`, {
      time: 0.75,
    });
    const back = unzipSync(new Uint8Array((await admin.send("GET", archive)).bytes));
    expect(Object.keys(back).sort()).toEqual(Object.keys(project).sort());
    expect(Buffer.from(back["hero.tscn"]).toString()).toBe(MOVED);
  });

  it.each([
    [{ "z.tscn": "[gd_scene" }, 422, "z.tscn"],
    [{ "../z.txt": "" }, 422, "leaves the project"],
    [{ "z.txt": "0".repeat(2 ** 21) }, 413, "INBETWEEN_MAX_UNPACKED_MB"],
  ])("stores none of refused archive %#", async (bad, status, cause) => {
    const { projectId, file } = await createSampleProject(admin);
    const { json } = await admin.send(
      "POST",
      `/projects/${projectId}/archive`,
      zipOf({ "a.txt": "a", "hero.tscn": MOVED, ...bad }),
    );
    expect(json).toMatchObject({ status, detail: expect.stringContaining(cause) });
    expect([await download(file), await blobCount(projectId)]).toEqual([SAMPLE_SCENE, 1]);
  });
});

describe("moving", () => {
  it("keeps ids, takes .import files along, and points scenes at the new place", async () => {
    const { projectId, libraryId } = await createSampleProject(admin);
    const files = `/projects/${projectId}/files`;
    for (const name of ["hero.png", "hero.png.import"])
      await admin.call("PUT", `${files}/art/${name}`, name);
    const move = (from, to) => admin.send("POST", `/projects/${projectId}/moves`, { from, to });
    expect((await move("art/hero.png", "art/knight.png")).json.moved).toHaveLength(2);
    await move("art/", "images");
    await move("hero.tscn", "actors/knight.tscn");
    expect(await download(`${files}/actors/knight.tscn`)).toBe(
      SAMPLE_SCENE.replace("art/hero", "images/knight"),
    );
    expect((await admin.call("GET", `/libraries/${libraryId}`)).path).toBe("actors/knight.tscn");

    await admin.call("PUT", `${files}/taken.png`, "");
    const refusals = [
      ["images/knight.png", "taken.png"],
      ["taken.png", "a.tscn"],
      ["none", "b"],
      ["taken.png", "../a.png"],
    ];
    const answers = await Promise.all(refusals.map(([from, to]) => move(from, to)));
    expect(answers.map(({ status }) => status)).toEqual([409, 422, 404, 400]);
  });

  it("finds a file that Godot moved by its uid", async () => {
    const projectId = await admin.createProject({
      "new.png.import": '[remap]\nuid="uid://abc"\n',
      "new.png": "",
    });
    const scene = SAMPLE_SCENE.replace(" path=", ' uid="uid://abc" path=');
    expect(
      (await admin.call("PUT", `/projects/${projectId}/files/hero.tscn`, scene)).warnings,
    ).toEqual([]);
  });
});
