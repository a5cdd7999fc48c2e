import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { runCommand, scratchFolder } from "../../tests/support/command.ts";
import { changed, LAMP } from "../../tests/support/lamp-document.ts";

const withTimes = (times) => changed(LAMP, "(0, 0.5, 1.1)", `(${times})`);

async function filesOf(...texts) {
  const folder = await scratchFolder();
  return texts.map((text, index) => {
    const file = path.join(folder, `version${index}`);
    writeFileSync(file, text);
    return file;
  });
}

describe("inbetween merge", () => {
  it("exits 1 on a conflict, names it, and keeps both sides", async () => {
    const files = await filesOf(LAMP, withTimes("0, 0.6, 1.1"), withTimes("0, 0.7, 1.1"));
    const { code, stderr } = await runCommand(["merge", ...files]).ended;
    expect(code).toBe(1);
    expect(stderr).toContain("swing: Arm:position, the key at 0.5 s, time: ours 0.6, theirs 0.7");
    expect(readFileSync(files[1], "utf8")).toMatch(
      /<{7} ours\n.*0\.6.*\n={7}\n.*0\.7.*\n>{7} theirs/,
    );
  });

  it("exits 2 and leaves ours untouched when a side cannot be read", async () => {
    const files = await filesOf(LAMP, LAMP, LAMP.slice(0, 400));
    const { code, stderr } = await runCommand(["merge", ...files]).ended;
    expect([code, readFileSync(files[1], "utf8")]).toEqual([2, LAMP]);
    expect(stderr).toMatch(/version2:\d+:\d+: .*cut off/);
  });
});

describe("inbetween diff", () => {
  it("prints the changes in words, and can answer by its exit code", async () => {
    const files = await filesOf(LAMP, withTimes("0.1, 0.6, 1.2"));
    expect(await runCommand(["diff", "--exit-code", ...files]).ended).toMatchObject({
      code: 1,
      stdout: "swing: Arm:position, 3 keys moved\n",
    });
  });
});

describe("with real git", () => {
  it("merges two branches that plain git cannot, once the drivers are installed", async () => {
    const folder = await scratchFolder();
    const name = "-it's a lamp.tscn";
    const env = { ...process.env, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_SYSTEM: "/dev/null" };
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    const git = (...args) =>
      spawnSync("git", [...identity, ...args], { cwd: folder, env, encoding: "utf8" });
    const commit = (text) => {
      writeFileSync(path.join(folder, name), text);
      git("add", "--all");
      git("commit", "--message", "Edit");
    };
    git("init", "--initial-branch=main");
    commit(LAMP);
    git("switch", "--create", "theirs");
    commit(withTimes("0, 0.5, 1.2"));
    git("switch", "main");
    commit(withTimes("0.1, 0.5, 1.1"));

    expect(git("merge", "theirs").stdout).toContain("CONFLICT");
    git("merge", "--abort");
    expect((await runCommand(["git-setup", folder]).ended).code).toBe(0);
    expect(git("diff", "main", "theirs").stdout).toBe(
      `${name}\n  swing: Arm:position, 2 keys moved\n`,
    );
    expect(git("merge", "--no-edit", "theirs").status).toBe(0);
    expect(readFileSync(path.join(folder, name), "utf8")).toBe(withTimes("0.1, 0.5, 1.2"));
  });
});
