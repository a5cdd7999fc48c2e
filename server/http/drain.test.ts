import { expect, it, vi } from "vitest";
import { encodeSavedMessage, MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import { ApiClient } from "../../tests/support/api-client.ts";
import { PATIENTLY, runServe } from "../../tests/support/command.ts";
import { createTestDatabase } from "../../tests/support/run-fixtures.ts";
import { createSampleProject } from "../../tests/support/sample-scene.ts";
import { ADMIN_TOKEN, startService } from "../../tests/support/service.ts";
import { openRaw } from "../../tests/support/sockets.ts";
import { lockTable } from "../../tests/support/table-lock.ts";
import { isListening } from "../ports.ts";

it("D1: takes no new work, but answers and saves what it has, before it stops", async () => {
  const { admin, services, stop, url } = await startService({ INBETWEEN_DRAIN_SECONDS: "100" });
  const { documentId, key } = await createSampleProject(admin);
  const { socket, received, closeCode } = await openRaw(admin, `/sync/${documentId}`);
  const hasSyncReply = () => received.some((frame) => frame[0] === 0 && frame[1] === 1);
  await vi.waitUntil(() => received.length > 0, PATIENTLY);
  const stall = await lockTable(services.databaseUrl, "DocumentUpdate", "exclusive");
  const write = admin.send("PATCH", key, { time: 1 });
  await stall.blocked();
  socket.send(encodeSavedMessage(1));
  socket.send(Uint8Array.of(0, 0, 1, 0));
  await vi.waitUntil(hasSyncReply, PATIENTLY);

  const stopped = stop();
  await vi.waitUntil(async () => !(await isListening(Number(new URL(url).port))), PATIENTLY);
  expect(socket.readyState).toBe(socket.OPEN);
  await stall.release();
  expect([(await write).status, await closeCode]).toEqual([200, 4503]);
  expect(received.map((frame) => frame[0])).toContain(MESSAGE_SAVED);
  await stopped;
});

it("finishes batches, previews and render requests after Ctrl+C, and logs nothing", async () => {
  const DATABASE_URL = await createTestDatabase();
  const server = await runServe([], {
    DATABASE_URL,
    INBETWEEN_ADMIN_TOKEN: ADMIN_TOKEN,
    INBETWEEN_RENDER_WORKERS: "0",
    INBETWEEN_DRAIN_SECONDS: "1000",
  });
  const admin = new ApiClient(server.url).withToken(ADMIN_TOKEN);
  const [played, edited, left] = await Promise.all([1, 2, 3].map(() => createSampleProject(admin)));
  const post = (route, body, { projectId } = played, signal = undefined) =>
    fetch(`${server.url}/api/v1/projects/${projectId}/${route}`, {
      method: "POST",
      headers: { ...admin.credentials, "content-type": "application/json" },
      body: JSON.stringify(body),
      signal,
    });
  const still = { scene: "hero.tscn", animation: "walk", format: "png" };
  const evaluation = { scene: "hero.tscn", watch: [], steps: [] };
  const [queued] = await Promise.all([post("renders", still), post("evaluate", evaluation)]);
  const events = `${server.url}${queued.headers.get("location")}/events`;
  const progress = await fetch(events, { headers: admin.credentials });

  // Each of these waits here, the first two while a child process works for them.
  const stall = await lockTable(DATABASE_URL, "DocumentSnapshot", "access exclusive");
  const step = { method: "PATCH", path: edited.key, body: { time: 1 } };
  const answers = [
    post("renders", { ...still, width: 99 }),
    post("evaluate", evaluation),
    post("batch", { requests: [step, step] }, edited),
  ];
  const leaving = new AbortController();
  post("evaluate", evaluation, left, leaving.signal).catch(() => {});
  await vi.waitUntil(async () => (await stall.blocked()) >= 4, PATIENTLY);
  leaving.abort();
  process.kill(-server.process.pid, "SIGINT");
  await progress.text();
  await stall.release();
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([202, 200, 200]);
  expect(await server.ended).toMatchObject({ code: 0, stderr: "" });
});
