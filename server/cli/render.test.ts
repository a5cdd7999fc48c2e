import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { PATIENTLY, runCommand, scratchFolder } from "../../tests/support/command.ts";
import { decodeImage } from "../../tests/support/render/decode.ts";
import { SLIDE_PROJECT } from "../../tests/support/render/project.ts";
import { builtClient } from "../../tests/support/run-fixtures.ts";
import { startService } from "../../tests/support/service.ts";

const NO_BROWSER = { INBETWEEN_CHROME: "/no/such/chrome" };
let environment: Record<string, string>;

beforeAll(async () => {
  environment = { INBETWEEN_CLIENT_FOLDER: await builtClient() };
});

describe("inbetween render", () => {
  let scene: string;
  const run = (args, more) =>
    runCommand(["render", scene, ...args], { ...environment, ...more }).ended;

  beforeAll(async () => {
    const folder = await scratchFolder();
    for (const [name, content] of Object.entries(SLIDE_PROJECT))
      await writeFile(path.join(folder, name), content);
    scene = path.join(folder, "main.tscn");
  });

  it("writes a sheet and its JSON, with the effects of flagged methods", async () => {
    const folder = await scratchFolder();
    const flags = "--animation slide --format sheet --size 128x64 --fps 2 --camera scene -o".split(
      " ",
    );
    expect(await run([...flags, path.join(folder, "slide.png")])).toMatchObject({ code: 0 });
    expect(await readdir(folder)).toEqual(["slide.json", "slide.png"]);
    const { frames } = JSON.parse(await readFile(path.join(folder, "slide.json"), "utf8"));
    expect(frames[1]).toMatchObject({ frame: { x: 128, y: 0 }, duration: 500 });
    const shot = await decodeImage(path.join(folder, "slide.png"));
    expect([shot.at(128 + 60, 20), shot.at(128 + 20, 50)]).toEqual([
      [255, 0, 0, 255],
      [0, 255, 0, 255],
    ]);
  });

  it("says what to install when there is no browser, and leaves an earlier output alone", async () => {
    const folder = await scratchFolder();
    const output = path.join(folder, "still.png");
    await writeFile(output, "earlier");
    const { code, stderr } = await run(["-o", output], NO_BROWSER);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^inbetween: .*install Google Chrome.*\n$/),
    ]);
    expect([await readdir(folder), await readFile(output, "utf8")]).toEqual([
      ["still.png"],
      "earlier",
    ]);
  });
});

describe("inbetween worker", () => {
  async function startWith(settings, options) {
    const service = await startService({ ...environment, ...settings });
    const project = await service.admin.createProject(SLIDE_PROJECT);
    const { id } = await service.admin.call("POST", `/projects/${project}/renders`, {
      scene: "main.tscn",
      ...options,
    });
    const until = (test) =>
      vi.waitUntil(async () => {
        const render = await service.admin.call("GET", `/renders/${id}`);
        return test(render) && render;
      }, PATIENTLY);
    return { ...service, until };
  }

  it("finishes a job whose first worker was killed", async () => {
    const options = { animation: "slide", format: "webp", width: 128, height: 64, fps: 5 };
    const { services, until } = await startWith({ INBETWEEN_RENDER_WORKERS: "0" }, options);
    const startWorker = (more) =>
      runCommand(["worker"], { ...environment, DATABASE_URL: services.databaseUrl, ...more });
    // A browser that never connects keeps the first worker busy, however slow this test is.
    const stuck = path.join(await scratchFolder(), "chrome");
    await writeFile(stuck, "#!/bin/sh\nexec cat <&3\n", { mode: 0o700 });
    const first = startWorker({ INBETWEEN_CHROME: stuck, TMPDIR: path.dirname(stuck) });
    await until(({ status }) => status === "running");
    startWorker();
    process.kill(-first.process.pid, "SIGKILL");
    await first.ended;
    await services.pool.query("update pgboss.job set heartbeat_on = now() - interval '1 hour'");

    const { status, output } = await until(({ status }) => !["queued", "running"].includes(status));
    expect([status, output.frames]).toEqual(["done", 5]);
  });

  it("fails the job when there is no browser, and the service goes on", async () => {
    const { url, until } = await startWith(NO_BROWSER, {});
    expect((await until(({ status }) => status === "failed")).error).toContain(
      "install Google Chrome",
    );
    expect((await fetch(`${url}/readyz`)).status).toBe(200);
  });
});
