import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { ApiClient } from "../../tests/support/api-client.ts";
import { PATIENTLY, runCommand, runServe, scratchFolder } from "../../tests/support/command.ts";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { connectRaw, openEditor } from "../../tests/support/sockets.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { isListening, LOOPBACK } from "../ports.ts";

const TOKEN = "the-operators-own-token";
const environment = { INBETWEEN_ADMIN_TOKEN: TOKEN, INBETWEEN_LOG_LEVEL: "debug" };

// Inside a private folder, with a space: the hardest place for a Postgres that root must not run.
const data = path.join(await scratchFolder(), "my data");
const pidFile = path.join(data, "postgres/data/postmaster.pid");

async function serve() {
  const server = await runServe(["--data", data], environment);
  const [pid, , , port] = readFileSync(pidFile, "utf8").split("\n").map(Number);
  return { ...server, admin: new ApiClient(server.url).withToken(TOKEN), postgres: { pid, port } };
}

const ended = ({ port }) => vi.waitUntil(async () => !(await isListening(port)), PATIENTLY);

it("D1: keeps every acknowledged write, whichever processes are killed", async () => {
  let server = await serve();
  const { documentId, file, key } = await createSampleProject(server.admin);
  const deaths = [
    () => server.killHard(),
    () => server.process.kill("SIGKILL"),
    () => process.kill(server.postgres.pid, "SIGKILL"),
  ];
  for (const [round, die] of deaths.entries()) {
    const editor = await openEditor(server.url, documentId, TOKEN);
    await server.admin.call("PATCH", key, { time: 1.25 + round / 4 });
    editor.doc.getMap("notes").set("round", round);
    await editor.saved();
    die();
    editor.provider.destroy();
    const previous = server;
    // Not waiting for the old processes to go, since a user would not either.
    if (round === 2) expect((await previous.ended).stderr).toContain("inbetween: Postgres stopped");
    server = await serve();
    await previous.ended;
    await ended(previous.postgres);

    expect((await server.admin.send("GET", file)).text).toBe(
      SAMPLE_SCENE.replace("0, 0.5, 2", `0, ${1.25 + round / 4}, 2`),
    );
    const { doc, provider } = await openEditor(server.url, documentId, TOKEN);
    expect(doc.getMap("notes").get("round")).toBe(round);
    provider.destroy();
  }
  expect((await server.admin.call("GET", "/projects")).items).toHaveLength(2);
  await server.killHard();
  await ended(server.postgres);
});

it("turns a second server away with one line, logs no secret, and stops cleanly", async () => {
  const server = await serve();
  expect(server.setupLink).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/setup#/);
  expect(await runCommand(["serve", "--port", "0", "--data", data]).ended).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^inbetween: another server is already using .*my data.*\n$/),
  });

  const { projectId, documentId } = await createSampleProject(server.admin);
  const { token } = await server.admin.call("POST", "/tokens", { name: "CI" });
  const invitation = await server.admin.call("POST", `/projects/${projectId}/invitations`, {
    role: "viewer",
  });
  await openEditor(server.url, documentId, token);
  for (const address of [`/sync/${documentId}`, "/sync/unknown", "/healthz", "/%zz"]) {
    await connectRaw(new ApiClient(server.url), `${address}?token=${TOKEN}`).status;
  }

  const { code, stderr } = await server.stop();
  expect([code, existsSync(pidFile)]).toEqual([0, false]);
  expect(stderr).toContain(`/sync/${documentId}`);
  for (const secret of [TOKEN, token, invitation.token]) expect(stderr).not.toContain(secret);
});

it("gives one line for a taken port, before it makes a database", async () => {
  const other = createServer().listen(0, LOOPBACK);
  onTestFinished(() => void other.close());
  await once(other, "listening");
  const { port } = other.address();
  const unused = await scratchFolder();
  expect(await runCommand(["serve", "--port", String(port), "--data", unused]).ended).toEqual({
    code: 1,
    stdout: "",
    stderr: `inbetween: port ${port} is already in use: choose another with --port\n`,
  });
  expect(existsSync(path.join(unused, "postgres"))).toBe(false);
});

it("stops when `npm start` is told to", async () => {
  const args = ["start", "--", "--port", "0", "--data", await scratchFolder()];
  const npm = spawn("npm", args, { cwd: PACKAGE_ROOT });
  onTestFinished(() => void npm.kill());
  let output = "";
  npm.stdout.on("data", (text) => {
    output += text;
  });
  const [, port] = await vi.waitUntil(() => /listening on \S+:(\d+)\n/.exec(output), PATIENTLY);
  npm.kill();
  await once(npm, "close");
  expect(await isListening(Number(port))).toBe(false);
});
