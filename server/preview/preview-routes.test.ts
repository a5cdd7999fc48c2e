import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { runCommand, scratchFolder } from "../../tests/support/command.ts";
import { FLAG, playFor, sceneText, TOOL } from "../../tests/support/scripted-scene.ts";
import { startService } from "../../tests/support/service.ts";

const { admin } = await startService();

const SCENE = sceneText({ calls: ["Actor:turn(2)", "Actor:secret"] });
const SCRIPT = `${TOOL}${FLAG}\nfunc turn(by):\n\trotation += by\n\tprint("turned")\nfunc secret(): pass`;
const CASE = { scene: "scene.tscn", watch: ["Actor:rotation"], steps: playFor(2) };
const projectId = await admin.createProject({ "scene.tscn": SCENE, "actor.gd": SCRIPT });
const base = `/projects/${projectId}`;

it("evaluates a case for a viewer, and R4: leaves the stored scene as it was", async () => {
  const { api } = await admin.addMember(projectId, "viewer");
  const { frames, log } = await api.call("POST", `${base}/evaluate`, {
    ...CASE,
    scene: "res://scene.tscn",
  });
  expect(frames).toMatchObject([
    { values: [2], calls: [{ node: "Actor", method: "turn", args: [2], verdict: "ran" }] },
    { values: [2], calls: [{ verdict: "blocked", reason: expect.stringContaining("actor.gd:7") }] },
  ]);
  expect(log).toEqual(["turned"]);
  expect((await api.send("GET", `${base}/files/scene.tscn`)).text).toBe(SCENE);
});

it("F7: a preview has the calls and prints with their lines, and follows an edit", async () => {
  const id = await admin.createProject({ "scene.tscn": SCENE, "actor.gd": SCRIPT });
  const preview = () => admin.call("POST", `/projects/${id}/previews`, CASE);
  const { calls, log } = await preview();
  expect(calls).toMatchObject([
    { time: 0.25, verdict: "ran", mixer: "Player", animation: "cue", file: "actor.gd", line: 4 },
    { time: 0.5, verdict: "blocked", line: 7 },
  ]);
  expect(log).toEqual([{ time: 0.25, level: "print", text: "turned", file: "actor.gd", line: 6 }]);
  await admin.call("PUT", `/projects/${id}/files/actor.gd`, SCRIPT.replace(`${FLAG}\n`, ""));
  expect(await preview()).toMatchObject({
    effects: [],
    log: [],
    calls: [{ verdict: "blocked" }, {}],
  });
});

it("spawns a scene that a script preloads by its uid", async () => {
  const id = await admin.createProject({
    "scene.tscn": SCENE,
    "fx.tscn": '[gd_scene format=3 uid="uid://b1fx"]\n[node name="Fx" type="Node2D"]\nz_index = 7',
    "actor.gd": SCRIPT.replace("rotation += by", 'add_child(preload("uid://b1fx").instantiate())'),
  });
  const { frames } = await admin.call("POST", `/projects/${id}/evaluate`, {
    ...CASE,
    watch: ["Actor/Fx:z_index"],
  });
  expect(frames[0].values).toEqual([7]);
});

it("lists permissions", async () => {
  const { methods, keys } = await admin.call("GET", `${base}/permissions?scene=scene.tscn`);
  expect(methods).toMatchObject([{ node: "Actor", method: "turn" }]);
  expect(keys).toMatchObject([{ verdict: "ran" }, { verdict: "blocked" }]);
});

it.each([
  [{ scene: "gone.tscn" }, 404, "gone.tscn"],
  [{ draftId: "none" }, 404, "draft"],
  [{ steps: [{ advance: 1, times: 100_001 }] }, 422, "100000 frames"],
  [{ steps: [{ call: "Actor:turn", args: [1] }] }, 422, "no playback method"],
  [{ steps: [{ rewind: true }] }, 400, "steps"],
])("refuses %j", async (changes, status, cause) => {
  const answer = await admin.send("POST", `${base}/evaluate`, { ...CASE, ...changes });
  expect([answer.status, answer.json.detail]).toEqual([status, expect.stringContaining(cause)]);
});

it("C3: while one project's scripts loop, another is edited and previewed", async () => {
  // With these limits, the loops last until their callers leave.
  const { admin: api } = await startService({
    INBETWEEN_MAX_CALL_MS: "600000",
    INBETWEEN_MAX_PREVIEW_SECONDS: "600",
    INBETWEEN_PREVIEW_WORKERS: "2",
  });
  const looping = await api.createProject({
    "scene.tscn": SCENE,
    "actor.gd": SCRIPT.replace("rotation += by", "while true: pass"),
  });
  const healthy = await api.createProject({ "scene.tscn": SCENE, "actor.gd": SCRIPT });
  const leaving = new AbortController();
  let endedLoops = 0;
  for (let count = 0; count < 3; count++) {
    const headers = { ...api.credentials, "content-type": "application/json" };
    const request = { method: "POST", headers, body: JSON.stringify(CASE), signal: leaving.signal };
    fetch(`${api.url}/api/v1/projects/${looping}/evaluate`, request).then(
      () => endedLoops++,
      () => {},
    );
  }
  await api.call("PUT", `/projects/${healthy}/files/actor.gd`, SCRIPT.replace("+= by", "+= 3"));
  const { frames } = await api.call("POST", `/projects/${healthy}/evaluate`, CASE);
  expect([frames[0].values, endedLoops]).toEqual([[3], 0]);
  leaving.abort();
});

it("inbetween eval prints a line for each case, and goes on after a bad one", async () => {
  const folder = await scratchFolder();
  const smith = path.join(import.meta.dirname, "../../examples/forge/smith.tscn");
  const strike = {
    scene: smith,
    watch: ["Anvil/Sparks:emitting"],
    steps: [
      { call: "AnimationPlayer:play", args: ["strike"] },
      { advance: 0.1, times: 15 },
    ],
  };
  const cases = {
    "bad.json": "{",
    "absent.json": JSON.stringify(CASE),
    "strike.json": `\uFEFF${JSON.stringify(strike)}`,
  };
  for (const [name, text] of Object.entries(cases)) writeFileSync(path.join(folder, name), text);
  const { code, stdout } = await runCommand([
    "eval",
    ...Object.keys(cases).map((name) => path.join(folder, name)),
  ]).ended;
  const [bad, absent, { frames, log }] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([code, bad.error, absent.error]).toEqual([
    1,
    expect.stringContaining("bad.json"),
    expect.stringContaining("scene.tscn"),
  ]);
  expect(frames.flatMap(({ calls = [] }) => calls)).toMatchObject([
    { method: "throw_sparks", verdict: "ran" },
    { method: "collect_ingot", verdict: "blocked" },
  ]);
  expect([frames[0].values, frames[8].values, log]).toEqual([[false], [true], ["Clang! 1"]]);
});
