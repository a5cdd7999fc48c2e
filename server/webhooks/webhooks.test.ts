import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createSampleProject } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";
import { createSigningSecret, postEvent } from "./post-event.ts";
import { queueEdits } from "./queue-edits.ts";
import { resolveTarget } from "./target.ts";

const LOOPBACK = "127.0.0.1/32";
const { admin, services } = await startService({
  INBETWEEN_WEBHOOK_ALLOW: LOOPBACK,
  INBETWEEN_WEBHOOK_ATTEMPTS: "2",
});

/** Answers with `statuses` in turn, and then with 200. */
async function startReceiver(...statuses) {
  const received = [];
  const server = createServer(async (request, response) => {
    received.push({ headers: request.headers, body: await text(request) });
    response.writeHead(statuses.shift() ?? 200, { location: "/elsewhere" }).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close());
  const { port } = server.address();
  return { received, port, url: `http://127.0.0.1:${port}/hook` };
}

async function addWebhook(projectId, fields) {
  const { id, secret } = await admin.call("POST", `/projects/${projectId}/webhooks`, fields);
  const route = `/projects/${projectId}/webhooks/${id}`;
  const deliveries = async () => (await admin.call("GET", `${route}/deliveries`)).items;
  const settled = () =>
    vi.waitUntil(
      async () => (await deliveries()).find(({ status }) => status !== "pending"),
      PATIENTLY,
    );
  return { route, secret, settled, deliveries };
}

const stubResolver =
  (...addresses) =>
  async () =>
    addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 }));

describe("deliveries", () => {
  it("signs the chosen events: an edit and a move", async () => {
    const { url, received } = await startReceiver();
    const { projectId, documentId, key } = await createSampleProject(admin);
    const { route, secret } = await addWebhook(projectId, {
      url,
      events: ["documents", "files.moved"],
    });
    await admin.call("PUT", `/projects/${projectId}/files/unwanted.txt`, "");
    await admin.call("PATCH", key, { time: 1 });
    await admin.call("POST", `/projects/${projectId}/moves`, { from: "unwanted.txt", to: "a.txt" });
    await vi.waitUntil(() => received.length >= 2, PATIENTLY);

    const events = Object.fromEntries(
      received.map(({ body }) => [JSON.parse(body).type, JSON.parse(body).data]),
    );
    expect(events).toEqual({
      "documents.edited": { projectId, documentId, path: "hero.tscn" },
      "files.moved": { projectId, path: "a.txt", formerPath: "unwanted.txt" },
    });
    for (const { headers, body } of received) {
      const signed = `${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`;
      const digest = createHmac("sha256", Buffer.from(secret.slice(6), "base64"))
        .update(signed)
        .digest("base64");
      expect(headers["webhook-signature"]).toBe(`v1,${digest}`);
    }
    expect((await admin.send("GET", route)).text).not.toContain(secret);
  });

  it("loses no change when the server dies between its commit and its event", async () => {
    const { projectId, key } = await createSampleProject(admin);
    await admin.call("PATCH", key, { time: 0.75 });
    const { deliveries } = await addWebhook(projectId, {
      url: (await startReceiver()).url,
      events: ["files", "documents"],
    });
    using _silence = vi.spyOn(services.events, "publish").mockReturnValue();
    await admin.call("PUT", `/projects/${projectId}/files/a.txt`, "");
    await admin.call("DELETE", `/projects/${projectId}/files/a.txt`);
    await admin.call("PATCH", key, { time: 1 });

    await Promise.all([queueEdits(services, { projectId }), queueEdits(services, { projectId })]);
    const names = (await deliveries()).map(({ event }) => event);
    expect(names.sort()).toEqual(["documents.edited", "files.created", "files.deleted"]);
  });

  it.for([
    [[500], "delivered", "answered 200"],
    [[500, 307], "failed", "answered 307"],
  ])(
    "tries again under one id after %j, and follows no redirect",
    async ([statuses, status, outcome]) => {
      const { url, received } = await startReceiver(...statuses);
      const { route, settled } = await addWebhook(await admin.createProject(), { url });
      const { deliveryId } = await admin.call("POST", `${route}/ping`);
      expect(await settled()).toMatchObject({ status, outcome, attempts: 2 });
      expect(received.map(({ headers }) => headers["webhook-id"])).toEqual([
        deliveryId,
        deliveryId,
      ]);
    },
  );
});

describe("targets", () => {
  const url = new URL("https://hooks.invalid/");

  it.each([
    "127.0.0.1",
    "10.0.0.1",
    "192.168.0.1",
    "169.254.0.1",
    "100.64.0.1",
    "0.0.0.0",
    "::1",
    "fd00::1",
    "::ffff:10.0.0.1",
    "::a00:1",
    "64:ff9b::a00:1",
  ])("refuses a name that also resolves to %s", async (address) => {
    const resolve = stubResolver("93.184.216.34", address);
    await expect(resolveTarget(url, { allowed: [], resolve })).rejects.toThrow(
      "INBETWEEN_WEBHOOK_ALLOW",
    );
  });

  it("takes public addresses, and the ranges that the operator allows", async () => {
    const resolve = stubResolver("93.184.216.34", "2606:2800::1", "10.1.2.3");
    expect(await resolveTarget(url, { allowed: ["10.1.0.0/16"], resolve })).toHaveLength(3);
  });

  it("connects to the address that it checked, and only if that is allowed", async () => {
    const { port, received } = await startReceiver();
    const message = {
      id: "1",
      url: `http://hooks.invalid:${port}/`,
      secret: createSigningSecret(),
      body: "{}",
    };
    const resolve = stubResolver("127.0.0.1");
    await expect(postEvent(message, { allowed: [], resolve })).rejects.toThrow(
      "private or loopback",
    );
    expect(received).toHaveLength(0);
    expect(await postEvent(message, { allowed: [LOOPBACK], resolve })).toBe(200);
  });

  it("refuses a loopback URL by default", async () => {
    const { url: mock } = await startReceiver();
    const strict = (await startService()).admin;
    const { json } = await strict.send(
      "POST",
      `/projects/${await strict.createProject()}/webhooks`,
      { url: mock },
    );
    expect(json).toMatchObject({
      status: 422,
      detail: expect.stringContaining("private or loopback"),
    });
  });
});
