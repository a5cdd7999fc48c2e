import { describe, expect, it } from "vitest";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";

const { admin } = await startService({ INBETWEEN_MAX_DOCUMENT_KEYS: "8" });

const LONE_ANIMATION = `[gd_resource type="Animation" format=3]

[resource]
resource_name = "wave"
length = 4.0
`;

const download = async (file) => (await admin.send("GET", file)).text;

describe("keys", () => {
  it("reads an animation in the contract's shape", async () => {
    const { animation } = await createSampleProject(admin);
    const id = expect.any(String);
    expect(await admin.call("GET", animation)).toMatchObject({
      name: "walk",
      length: 2,
      tracks: [
        {
          id,
          type: "value",
          path: "Sprite:position",
          keys: [
            { id, time: 0, value: [0, 0] },
            { id, time: 0.5, value: [10, 0] },
            { id, time: 2, value: [40, 0] },
          ],
        },
      ],
    });
  });

  it("changes one line of the file for a moved key, and one for a new value", async () => {
    const { file, key } = await createSampleProject(admin);
    expect(await admin.call("PATCH", key, { time: 0.1 })).toMatchObject({
      time: 0.1,
      value: [10, 0],
    });
    const moved = SAMPLE_SCENE.replace("(0, 0.5, 2)", "(0, 0.1, 2)");
    expect(await download(file)).toBe(moved);
    expect(await admin.call("PATCH", key, { value: [1.5, -2] })).toMatchObject({
      time: 0.1,
      value: [1.5, -2],
    });
    expect(await download(file)).toBe(moved.replace("Vector2(10, 0)", "Vector2(1.5, -2)"));
  });

  it("M2: keeps a move and a value change sent at once", async () => {
    const { key } = await createSampleProject(admin);
    await Promise.all([
      admin.call("PATCH", key, { time: 1 }),
      admin.call("PATCH", key, { value: [7, 7] }),
    ]);
    expect(await admin.call("GET", key)).toMatchObject({ time: 1, value: [7, 7] });
  });

  it("adds and deletes keys, and keeps them in order of time", async () => {
    const { track, key } = await createSampleProject(admin);
    const added = await admin.send("POST", `${track}/keys`, { time: 1, value: [20, 5] });
    expect(added).toMatchObject({ status: 201, json: { time: 1, value: [20, 5], transition: 1 } });
    await admin.call("DELETE", key);
    expect((await admin.call("GET", `${track}/keys`)).items.map(({ time }) => time)).toEqual([
      0, 1, 2,
    ]);
    for (const method of ["GET", "DELETE"])
      expect((await admin.send(method, key)).status).toBe(404);
    expect((await admin.send("PATCH", key, { time: 1 })).status).toBe(404);
  });

  it.each([
    [{ time: "soon" }, 400, "time"],
    [{ time: 1e300 }, 400, "time"],
    [{ tiem: 1 }, 400, "at least one of time, value"],
    [{ time: 1, value: [1, 2, 3] }, 422, "Vector2"],
    [{ time: 1, value: "left" }, 422, "Vector2"],
  ])("refuses the change %j whole", async (change, status, cause) => {
    const { file, key } = await createSampleProject(admin);
    expect((await admin.send("PATCH", key, change)).json).toMatchObject({
      status,
      detail: expect.stringContaining(cause),
    });
    expect(await download(file)).toBe(SAMPLE_SCENE);
  });

  it("keeps __proto__ as a name in a value, and refuses endless nesting", async () => {
    const { animation } = await createSampleProject(admin);
    const { id } = await admin.call("POST", `${animation}/tracks`, {
      type: "value",
      path: ".:data",
    });
    const post = (value) =>
      admin.send("POST", `${animation}/tracks/${id}/keys`, `{"time":0,"value":${value}}`, {
        "content-type": "application/json",
      });
    expect((await post("[".repeat(50_000) + "]".repeat(50_000))).status).toBe(422);
    expect((await post('{"__proto__":{"a":1}}')).text).toContain('"value":{"__proto__":{"a":1}}');
    expect((await post("[".repeat(50_000) + "]".repeat(50_000))).status).toBe(422);
  });
});

describe("tracks", () => {
  it("adds, changes, moves and deletes a track", async () => {
    const { animation, file } = await createSampleProject(admin);
    const keys = [{ time: 1, value: { method: "step", args: [2] } }];
    const added = await admin.call("POST", `${animation}/tracks`, {
      type: "method",
      path: ".",
      keys,
    });
    expect(added).toMatchObject({ type: "method", path: ".", keys });
    const track = `${animation}/tracks/${added.id}`;
    await admin.call("PATCH", track, { path: "Sprite", interpolation: "nearest", position: 0 });
    expect(await admin.call("GET", track)).toMatchObject({
      path: "Sprite",
      interpolation: "nearest",
    });
    expect(await download(file)).toContain(
      'tracks/0/path = NodePath("Sprite")\ntracks/0/interp = 0',
    );
    await admin.call("DELETE", track);
    expect((await admin.call("GET", `${animation}/tracks`)).items).toHaveLength(1);
    expect(await download(file)).toBe(SAMPLE_SCENE);
  });

  it("adds nothing when one key is bad, or there are too many", async () => {
    const { animation, file } = await createSampleProject(admin);
    const post = (values) =>
      admin.send("POST", `${animation}/tracks`, {
        type: "position_3d",
        path: "Sprite",
        keys: values.map((value, time) => ({ time, value })),
      });
    expect((await post([[0, 0, 0], [1]])).status).toBe(422);
    expect((await post(Array(6).fill([0, 0, 0]))).status).toBe(413);
    expect(await download(file)).toBe(SAMPLE_SCENE);
  });
});

describe("animations", () => {
  it("adds, renames and deletes one, and the index follows", async () => {
    const { projectId, libraryId, file } = await createSampleProject(admin);
    const animations = `/libraries/${libraryId}/animations`;
    const indexed = async () => (await admin.call("GET", `/projects/${projectId}/libraries`)).items;
    const tracks = [{ type: "value", path: ".:visible", keys: [{ time: 0, value: false }] }];
    const hop = { name: "hop", length: 0.4, loopMode: "pingPong", tracks };
    expect(await admin.send("POST", animations, hop)).toMatchObject({ status: 201, json: hop });
    expect((await admin.send("POST", animations, hop)).status).toBe(409);
    expect(await indexed()).toMatchObject([
      { id: libraryId, path: "hero.tscn", animations: ["hop", "walk"] },
    ]);

    expect(
      (await admin.send("PATCH", `${animations}/hop`, { name: "walk", length: 9 })).status,
    ).toBe(409);
    expect((await admin.send("PATCH", `${animations}/hop`, { name: "x", length: -1 })).status).toBe(
      422,
    );
    const name = "跳ぶ 50% #1?";
    await admin.call("PATCH", `${animations}/hop`, { name, loopMode: "none" });
    expect((await admin.call("GET", animations)).items).toEqual([
      { name: "walk", length: 2 },
      { name, length: 0.4 },
    ]);

    await admin.call("DELETE", `${animations}/${encodeURIComponent(name)}`);
    expect(await indexed()).toEqual([await admin.call("GET", `/libraries/${libraryId}`)]);
    expect(await download(file)).toBe(SAMPLE_SCENE);
  });

  it("copies one, markers and all, from what it reads", async () => {
    const { libraryId, animation } = await createSampleProject(admin);
    await admin.call("POST", `${animation}/markers`, { name: "step", time: 1 });
    const original = await admin.call("GET", animation);
    const copy = await admin.call("POST", `/libraries/${libraryId}/animations`, {
      ...original,
      name: "copy",
    });
    expect(copy.markers).toEqual([{ name: "step", time: 1, color: [1, 1, 1, 1] }]);
    expect(copy.tracks[0].keys.map(({ value }) => value[0])).toEqual([0, 10, 40]);
  });

  it("treats a lone Animation as a library of one, and reaches it from a library that lists it", async () => {
    const files = `/projects/${await admin.createProject()}/files`;
    const { libraries } = await admin.call(
      "PUT",
      `${files}/moves.tres`,
      `[gd_resource type="AnimationLibrary" format=3]
[ext_resource type="Animation" path="res://wave.tres" id="1"]
[resource]
_data = { &"greet": ExtResource("1") }`,
    );
    const greet = `/libraries/${libraries[0].id}/animations/greet`;
    expect((await admin.send("GET", greet)).json).toMatchObject({
      status: 404,
      detail: expect.stringContaining("res://wave.tres"),
    });
    const lone = await admin.call("PUT", `${files}/wave.tres`, LONE_ANIMATION);
    expect(lone.libraries).toMatchObject([{ animations: ["wave"] }]);
    expect(await admin.call("PATCH", greet, { length: 5 })).toMatchObject({
      name: "greet",
      length: 5,
    });
    expect(await download(`${files}/wave.tres`)).toBe(LONE_ANIMATION.replace("4.0", "5.0"));
  });
});
