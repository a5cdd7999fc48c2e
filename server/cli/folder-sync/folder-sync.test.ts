import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, it, vi } from "vitest";
import { PATIENTLY, runCommand, scratchFolder } from "../../../tests/support/command.ts";
import { createSampleProject, SAMPLE_SCENE } from "../../../tests/support/sample-scene.ts";
import { ADMIN_TOKEN, startService } from "../../../tests/support/service.ts";
import { PACKAGE_ROOT } from "../../package-root.ts";

const { admin, url } = await startService();
const XDG_CONFIG_HOME = await scratchFolder();
const ENVIRONMENT = { XDG_CONFIG_HOME, INBETWEEN_URL: url, INBETWEEN_TOKEN: ADMIN_TOKEN };
const withTime = (time, text = SAMPLE_SCENE) => text.replace("(0, 0.5, 2)", `(0, ${time}, 2)`);
const LONGER = SAMPLE_SCENE.replace("length = 2.0", "length = 3.0");

async function createFolder(files, environment = ENVIRONMENT) {
  const root = await scratchFolder();
  const write = (file, content) => {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), content);
  };
  for (const entry of Object.entries(files)) write(...entry);
  async function run(command, ...options) {
    const { code, stdout, stderr } = await runCommand(
      [command, root, "--json", ...options],
      environment,
    ).ended;
    const { files: listed } = JSON.parse(stdout || JSON.stringify({ files: [] }));
    const lines = listed.map(
      (file) => `${file.result ?? `${file.local}/${file.remote}`} ${file.path}`,
    );
    return { code, lines, notes: listed.flatMap(({ notes = [] }) => notes), stderr };
  }
  return { root, write, run, read: (file) => readFileSync(path.join(root, file), "utf8") };
}

it("logs in, and then sends only what has changed", async () => {
  const login = (token) => runCommand(["login", url, "--token", token], { XDG_CONFIG_HOME }).ended;
  expect((await login("wrong")).code).toBe(2);
  expect((await login(ADMIN_TOKEN)).code).toBe(0);
  expect(statSync(path.join(XDG_CONFIG_HOME, "inbetween/credentials.json")).mode & 0o077).toBe(0);

  const files = { "hero.tscn": SAMPLE_SCENE, "art/hero.png": "png", "é #1.txt": "" };
  const ignored = {
    ".env": "",
    ".godot/cache": "",
    ".inbetweenignore": Buffer.from("\uFEFFbuild/\r\n", "utf16le"),
    "build/game": "",
  };
  const { root, write, run } = await createFolder({ ...files, ...ignored }, { XDG_CONFIG_HOME });
  expect(await run("push", "--project", "Game", "--create")).toMatchObject({
    code: 0,
    lines: ["added art/hero.png", "added é #1.txt", "added hero.tscn"],
    notes: [],
  });
  write("hero.tscn", LONGER);
  write("bad.tres", "[gd_resource");
  rmSync(path.join(root, "é #1.txt"));
  expect(await run("push")).toMatchObject({
    code: 1,
    lines: ["deleted é #1.txt", "failed bad.tres", "modified hero.tscn"],
  });
  expect(await run("status", "--exit-code")).toMatchObject({
    code: 1,
    lines: ["added/null bad.tres"],
  });
});

it("M6: merges from the version that was pulled, and overwrites no edit unasked", async () => {
  const { projectId, file, key } = await createSampleProject(admin);
  await admin.call("PATCH", key, { time: 0.6 });
  const { write, read, run } = await createFolder({});
  await run("pull", "--project", projectId);
  await admin.call("PATCH", key, { time: 0.7 });
  write("hero.tscn", withTime(0.6, LONGER));
  expect(await run("pull")).toMatchObject({ code: 1, lines: ["conflict hero.tscn"] });
  expect(read("hero.tscn")).toBe(withTime(0.6, LONGER));
  expect(await run("push")).toMatchObject({ code: 0, lines: ["merged hero.tscn"] });
  expect((await admin.send("GET", file)).text).toBe(withTime(0.7, LONGER));

  write("hero.tscn", withTime(0.9, LONGER));
  const clash = await run("push");
  expect([clash.code, clash.notes[0]]).toEqual([
    1,
    expect.stringMatching(/here 0\.9.*project 0\.7/),
  ]);
  const { notes } = await run("pull", "--force");
  expect(read("hero.tscn")).toBe(withTime(0.7, LONGER));
  expect(read(notes[0].split(" ").at(-1))).toBe(withTime(0.9, LONGER));
});

it("pushes a move as a move, so that a document keeps its id and colleagues' edits", async () => {
  const withUid = (text) => text.replace("[gd_scene", '[gd_scene uid="uid://hero"');
  const projectId = await admin.createProject();
  const files = { "hero.tscn": withUid(SAMPLE_SCENE), "old/a.gd": "# a", "old/b.png": "png" };
  const { root, write, run } = await createFolder(files);
  await run("push", "--project", projectId);
  const list = async () => (await admin.call("GET", `/projects/${projectId}/files`)).items;
  const before = await list();
  await admin.call("PUT", `/projects/${projectId}/files/hero.tscn`, withUid(withTime(0.7)));
  rmSync(path.join(root, "hero.tscn"));
  write("knight.tscn", withUid(LONGER));
  renameSync(path.join(root, "old"), path.join(root, "new"));

  expect((await run("push")).lines).toEqual([
    "moved knight.tscn",
    "moved new/a.gd",
    "moved new/b.png",
    "merged knight.tscn",
  ]);
  expect((await list()).map(({ documentId }) => documentId)).toEqual(
    before.map(({ documentId }) => documentId),
  );
  expect((await admin.send("GET", `/projects/${projectId}/files/knight.tscn`)).text).toBe(
    withUid(withTime(0.7, LONGER)),
  );
});

it("watches for colleagues' edits, and writes nothing hidden or through a link", async () => {
  const { projectId, file, key } = await createSampleProject(admin);
  for (const name of [".git/hooks/pre-commit", "linked/a.txt"])
    await admin.call("PUT", `/projects/${projectId}/files/${name}`, "x");
  const [{ root, write, read }, outside] = [
    await createFolder({ "hero.tscn": SAMPLE_SCENE }),
    await scratchFolder(),
  ];
  symlinkSync(outside, path.join(root, "linked"));
  const watcher = runCommand(
    ["pull", root, "--watch", "--merge", "--project", projectId],
    ENVIRONMENT,
  );
  await vi.waitUntil(() => existsSync(path.join(root, ".inbetween/state.json")), PATIENTLY);
  write("hero.tscn", LONGER);
  await admin.call("PATCH", key, { time: 0.8 });
  await vi.waitUntil(() => read("hero.tscn") === withTime(0.8, LONGER), PATIENTLY);
  await admin.call("DELETE", file);
  await vi.waitUntil(() => watcher.output.stdout.includes("conflict"), PATIENTLY);
  watcher.process.kill();
  expect((await watcher.ended).code).toBe(0);
  expect(read("hero.tscn")).toBe(withTime(0.8, LONGER));
  expect([path.join(root, ".git"), path.join(outside, "a.txt")].filter(existsSync)).toEqual([]);
});

it("runs the CI recipe of docs/pipeline.md", async () => {
  const { projectId, file, key } = await createSampleProject(admin);
  await admin.call("PATCH", key, { time: 0.8 });
  const { token } = await admin.call("POST", "/tokens", { name: "CI", projectId, role: "editor" });
  const { root, read } = await createFolder({ "project.godot": "", "hero.tscn": LONGER });
  const page = readFileSync(path.join(PACKAGE_ROOT, "docs/pipeline.md"), "utf8");
  const [, recipe] = /## In CI.*?```sh\n(.*?)```/s.exec(page);
  const env = {
    ...process.env,
    ...ENVIRONMENT,
    INBETWEEN_TOKEN: token,
    INBETWEEN_PROJECT: projectId,
    NODE: process.execPath,
    PACKAGE_ROOT,
  };
  const command = 'inbetween() { "$NODE" "$PACKAGE_ROOT/bin/inbetween.js" "$@"; }';
  await promisify(execFile)("sh", ["-c", `${command}\n${recipe}`], { cwd: root, env });
  expect([read("hero.tscn"), (await admin.send("GET", file)).text]).toEqual(
    Array(2).fill(withTime(0.8, LONGER)),
  );
});
