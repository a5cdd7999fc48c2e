import { describe, expect, it, vi } from "vitest";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { ADMIN_TOKEN, startService } from "../../tests/support/service.ts";
import { openEditor } from "../../tests/support/sockets.ts";

const { admin, services, url } = await startService({ INBETWEEN_MAX_BATCH_REQUESTS: "5" });
const download = async (file) => (await admin.send("GET", file)).text;
const etagOf = async (path) => (await admin.send("GET", path)).headers.get("etag");

describe("batches", () => {
  async function twoFiles() {
    const sample = await createSampleProject(admin);
    const other = `/projects/${sample.projectId}/files/other.tscn`;
    const { libraries } = await admin.call("PUT", other, SAMPLE_SCENE);
    const animations = `/libraries/${libraries[0].id}/animations`;
    const requests = [
      { method: "PATCH", path: sample.key, body: { time: 0.75 } },
      { method: "POST", path: animations, body: { name: "run" } },
      { method: "POST", path: `${animations}/run/markers`, body: { name: "step", time: 0.5 } },
    ];
    const send = (...more) =>
      admin.send("POST", `/projects/${sample.projectId}/batch`, {
        requests: [...requests, ...more],
      });
    return { ...sample, other, send };
  }

  it("changes several files, each step seeing those before, and reaches open editors", async () => {
    const { file, other, documentId, send } = await twoFiles();
    const { doc } = await openEditor(url, documentId, ADMIN_TOKEN);
    expect((await send()).json.responses.map(({ status }) => status)).toEqual([200, 201, 201]);
    expect(await download(file)).toContain("(0, 0.75, 2)");
    expect(await download(other)).toContain('"name": &"step"');
    await vi.waitUntil(
      () => listLibraries(doc)[0].animations[0].clip.tracks[0].keys.times[1] === 0.75,
      PATIENTLY,
    );
  });

  it("changes nothing when any step fails, and names that step", async () => {
    const { projectId, file, other, track, send } = await twoFiles();
    const foreign = await createSampleProject(admin);
    for (const [step, status] of [
      [{ method: "DELETE", path: `${track}/keys/none` }, 404],
      [{ method: "DELETE", path: track, ifMatch: '"stale"' }, 412],
      [{ method: "DELETE", path: file }, 400],
      [{ method: "DELETE", path: foreign.key }, 400],
      [{ method: "POST", path: `/projects/${projectId}/batch` }, 400],
    ]) {
      expect((await send(step)).json).toMatchObject({
        status,
        detail: expect.stringMatching(/^requests\/3 /),
      });
    }
    const read = { method: "GET", path: track };
    expect((await send(read, read, read)).json.detail).toContain("INBETWEEN_MAX_BATCH_REQUESTS");
    expect([await download(file), await download(other)]).toEqual([SAMPLE_SCENE, SAMPLE_SCENE]);
  });
});

describe("If-Match", () => {
  it("takes the ETag of a key or of anything that holds it, once", async () => {
    const { file, animation, track, key } = await createSampleProject(admin);
    for (const [index, holder] of [key, track, animation, file].entries()) {
      const condition = { "if-match": await etagOf(holder) };
      const change = () => admin.send("PATCH", key, { value: [index, 1] }, condition);
      const first = await change();
      expect([first.status, (await change()).status]).toEqual([200, 412]);
      expect(first.headers.get("etag")).toBe(await etagOf(key));
    }
  });

  it("guards projects and members too", async () => {
    const project = `/projects/${await admin.createProject()}`;
    const { userId } = await admin.addMember(project.split("/")[2], "viewer");
    for (const [path, change] of [
      [`${project}/members/${userId}`, { role: "editor" }],
      [project, { name: "New" }],
    ]) {
      const condition = { "if-match": await etagOf(path) };
      expect((await admin.send("PATCH", path, change, condition)).status).toBe(200);
      expect((await admin.send("DELETE", path, undefined, condition)).status).toBe(412);
    }
  });
});

describe("idempotency keys", () => {
  it("makes a write once, however often and at once it is sent", async () => {
    const { animation } = await createSampleProject(admin);
    const add = (path) =>
      admin.send(
        "POST",
        `${animation}/tracks`,
        { type: "value", path },
        { "idempotency-key": "one" },
      );
    const answers = await Promise.all([add("A:x"), add("A:x"), add("A:x")]);
    const repeat = await add("A:x");
    expect(repeat).toMatchObject({
      status: 201,
      json: answers.find(({ status }) => status === 201).json,
    });
    expect(repeat.headers.get("idempotent-replayed")).toBe("true");
    expect((await add("B:x")).status).toBe(422);
    expect((await admin.call("GET", animation)).tracks).toHaveLength(2);
  });

  it("frees the key of a failed request, repeats a deletion's answer, and stores no secret", async () => {
    const create = (name) => admin.send("POST", "/tokens", { name }, { "idempotency-key": "two" });
    expect((await create("")).status).toBe(400);
    const { id, token } = (await create("CI")).json;
    for (const { answer } of await services.database.idempotentRequest.findMany()) {
      expect(Buffer.from(answer).includes(token)).toBe(false);
    }
    const remove = () =>
      admin.send("DELETE", `/tokens/${id}`, undefined, { "idempotency-key": "three" });
    expect([(await remove()).status, (await remove()).status]).toEqual([204, 204]);
  });
});

describe("lists", () => {
  it("pages through every item once, even as each page is deleted", async () => {
    const { projectId, track, animation } = await createSampleProject(admin);
    await admin.call("POST", `${animation}/tracks`, { type: "value", path: "A:x" });
    for (const name of ["b.txt", "A.txt"])
      await admin.call("PUT", `/projects/${projectId}/files/${name}`, name);
    for (const [list, field] of [
      [`${track}/keys`, "id"],
      [`${animation}/tracks`, "id"],
      [`/projects/${projectId}/files`, "path"],
    ]) {
      const all = (await admin.call("GET", list)).items.map((item) => item[field]);
      const seen = [];
      for (let cursor = ""; cursor !== null; ) {
        const { items, nextCursor } = await admin.call("GET", `${list}?limit=1&cursor=${cursor}`);
        seen.push(...items.map((item) => item[field]));
        await admin.call("DELETE", `${list}/${seen.at(-1)}`);
        cursor = nextCursor;
      }
      expect(seen).toEqual(all);
    }
    expect((await admin.send("GET", "/projects?cursor=junk")).status).toBe(400);
  });

  it("searches for text as it is typed", async () => {
    const projectId = await admin.createProject({ "A_b.txt": "", "axb.txt": "" });
    const { items } = await admin.call("GET", `/projects/${projectId}/files?search=a_B`);
    expect(items.map(({ path }) => path)).toEqual(["A_b.txt"]);
  });
});

it("adds a member by address", async () => {
  const [first, second] = [await admin.createProject(), await admin.createProject()];
  const { api, userId } = await admin.addMember(first, "viewer");
  const { email } = await admin.call("GET", `/projects/${first}/members/${userId}`);
  const add = (address) =>
    admin.send("POST", `/projects/${second}/members`, { email: address, role: "editor" });
  const statuses = [
    (await add(email)).status,
    (await add(email)).status,
    (await add("x@example.com")).status,
  ];
  expect(statuses).toEqual([201, 409, 422]);
  expect((await api.call("GET", `/projects/${second}`)).role).toBe("editor");
});

it("changes and deletes markers", async () => {
  const { file, animation } = await createSampleProject(admin);
  await admin.call("POST", `${animation}/markers`, { name: "hit", time: 1, color: [1, 0, 0, 1] });
  expect((await admin.send("POST", `${animation}/markers`, { name: "hit", time: 2 })).status).toBe(
    409,
  );
  await admin.call("PATCH", `${animation}/markers/hit`, { name: "land", time: 1.5 });
  expect((await admin.call("GET", animation)).markers).toEqual([
    { name: "land", time: 1.5, color: [1, 0, 0, 1] },
  ]);
  await admin.call("DELETE", `${animation}/markers/land`);
  expect(await download(file)).toBe(SAMPLE_SCENE);
});

it("runs operations on an animation", async () => {
  const { file, animation } = await createSampleProject(admin);
  const run = (name, body) => admin.call("POST", `${animation}/${name}`, body);
  const timesAfter = async (...operation) =>
    (await run(...operation)).tracks[0].keys.map(({ time }) => time);
  expect(await timesAfter("retime", { length: 4 })).toEqual([0, 1, 4]);
  expect(await timesAfter("reverse")).toEqual([0, 3, 4]);
  expect(await timesAfter("reduce-keys", { maxError: 0.001 })).toEqual([0, 4]);
  await run("remap-paths", { paths: { Sprite: "Body" } });
  expect(await download(file)).toContain('NodePath("Body:position")');

  const keys = [0, 1].map((time) => ({ time, value: [time * 5, 0, 0] }));
  await admin.call("POST", `${animation}/tracks`, { type: "position_3d", path: "Arm", keys });
  const { id, compressed, keys: packed } = (await run("compress")).tracks[1];
  expect([compressed, packed[1].value[0]]).toEqual([true, expect.closeTo(5, 3)]);
  for (const method of ["PATCH", "DELETE"]) {
    const { json } = await admin.send(method, `${animation}/tracks/${id}/keys/${packed[1].id}`, {
      time: 1,
    });
    expect(json.detail).toContain("decompress");
  }
  expect(await download(file)).toContain("_compression = {");
  expect((await admin.send("POST", `${animation}/reverse`)).json.detail).toContain("decompress");
  expect((await run("decompress")).tracks[1].keys[1].value[0]).toBeCloseTo(5, 3);
  expect(await download(file)).not.toContain("compress");
});
