// The parts of docker-compose.yml as plain processes: nginx, two servers, a worker and Redis.
import { expect, it, vi } from "vitest";
import { ApiClient } from "../support/api-client.ts";
import { PATIENTLY, runCommand, runServe } from "../support/command.ts";
import { isInstalled, startProxy, startRedis } from "../support/programs.ts";
import { builtClient, createTestDatabase } from "../support/run-fixtures.ts";
import { createSampleProject } from "../support/sample-scene.ts";
import { ADMIN_TOKEN } from "../support/service.ts";
import { connectRaw, openEditor, openRaw } from "../support/sockets.ts";

const notesOf = ({ doc }) => doc.getMap("notes");
const eventually = (check) => vi.waitFor(check, PATIENTLY);
const metricsOf = async ({ url }) => (await fetch(`${url}/metrics`)).text();

it("edits through the proxy, renders on the worker, and outlives a server", {
  timeout: 400_000,
}, async ({ skip }) => {
  skip(!isInstalled("redis-server") || !isInstalled("nginx"), "needs redis-server and nginx");
  const environment = {
    DATABASE_URL: await createTestDatabase(),
    REDIS_URL: (await startRedis()).url,
    INBETWEEN_ADMIN_TOKEN: ADMIN_TOKEN,
    INBETWEEN_TRUSTED_PROXIES: "loopback",
    INBETWEEN_RENDER_WORKERS: "0",
    INBETWEEN_CLIENT_FOLDER: await builtClient(),
  };
  const worker = runCommand(["worker"], environment);
  const servers = await Promise.all([runServe([], environment), runServe([], environment)]);
  const proxy = await startProxy(servers.map(({ url }) => url));
  const admin = new ApiClient(proxy.url).withToken(ADMIN_TOKEN);
  const { projectId, documentId, key } = await createSampleProject(admin);

  const ada = await openEditor(proxy.url, documentId, ADMIN_TOKEN);
  const bob = await openEditor(proxy.url, documentId, ADMIN_TOKEN);
  for (const server of servers)
    expect(await metricsOf(server)).toContain("\ninbetween_sockets 1\n");
  notesOf(ada).set("before", true);
  await eventually(() => expect(notesOf(bob).get("before")).toBe(true));
  for (const time of [0.75, 1, 1.25]) {
    await admin.call("PATCH", key, { time });
    expect((await admin.call("GET", key)).time).toBe(time);
  }

  const { api: member } = await admin.addMember(projectId, "viewer");
  const events = `/api/v1/projects/${projectId}/events`;
  expect(await connectRaw(member, events, { origin: proxy.url }).status).toBe(101);
  expect(await connectRaw(member, events, { origin: "http://other.example" }).status).toBe(403);

  const { received } = await openRaw(member, events);
  const request = { scene: "hero.tscn", animation: "walk", format: "png" };
  const { id } = await admin.call("POST", `/projects/${projectId}/renders`, request);
  await eventually(() => expect(received.join()).toContain('"renders"'));
  expect((await admin.send("GET", `/renders/${id}/output`)).bytes.toString("latin1", 1, 4)).toBe(
    "PNG",
  );

  expect((await servers[0].stop()).code).toBe(0);
  notesOf(ada).set("Ada", true);
  notesOf(bob).set("Bob", true);
  for (const editor of [ada, bob]) await eventually(() => expect(notesOf(editor).size).toBe(3));
  expect([...ada.closeCodes, ...bob.closeCodes]).toContain(4503);

  expect((await fetch(`${proxy.url}/metrics`)).status).toBe(404);
  await eventually(async () => expect(await proxy.readLog()).toContain(`/sync/${documentId}`));
  expect(await proxy.readLog()).not.toContain(ADMIN_TOKEN);
  worker.process.kill();
  expect((await worker.ended).code).toBe(0);
});
