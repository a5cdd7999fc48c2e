import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { isInstalled, startRedis } from "../../tests/support/programs.ts";
import { createTestDatabase } from "../../tests/support/run-fixtures.ts";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { ADMIN_TOKEN, startService } from "../../tests/support/service.ts";
import { openEditor, openRaw } from "../../tests/support/sockets.ts";
import { lockTable } from "../../tests/support/table-lock.ts";

const join = (server, documentId) => openEditor(server.url, documentId, ADMIN_TOKEN);
const notesOf = ({ doc }) => doc.getMap("notes");
const eventually = (check) => vi.waitFor(check, PATIENTLY);
const namesIn = ({ provider }) =>
  [...provider.awareness.getStates().values()].flatMap(({ name }) => name ?? []).sort();

describe.skipIf(!isInstalled("redis-server"))("two servers (needs redis-server)", () => {
  let [redis, one, two] = [];

  beforeAll(async () => {
    redis = await startRedis();
    const environment = {
      DATABASE_URL: await createTestDatabase(),
      REDIS_URL: redis.url,
      INBETWEEN_LOG_LEVEL: "silent",
      INBETWEEN_RENDER_WORKERS: "0",
      INBETWEEN_COMPACT_AFTER_UPDATES: "10",
    };
    [one, two] = await Promise.all([startService(environment), startService(environment)]);
  });

  const reconnected = () =>
    vi.waitUntil(() => [one, two].every(({ services }) => services.bus.isConnected), PATIENTLY);

  async function loseRedis() {
    await redis.killHard();
    const bringBack = async () => {
      if (!one.services.bus.isConnected) await redis.start().then(reconnected);
    };
    onTestFinished(bringBack);
    return bringBack;
  }

  /** Two editors who see each other, which shows that both servers have subscribed. */
  async function meet(documentId) {
    const editors = [await join(one, documentId), await join(two, documentId)];
    editors[0].provider.awareness.setLocalState({ name: "Ada" });
    editors[1].provider.awareness.setLocalState({ name: "Bob" });
    for (const editor of editors)
      await eventually(() => expect(namesIn(editor)).toEqual(["Ada", "Bob"]));
    return editors;
  }

  async function joinAsMember(projectId, documentId) {
    const { api, userId } = await one.admin.addMember(projectId, "editor");
    const { token } = await api.call("POST", "/tokens", { name: "editor" });
    return {
      ...(await openEditor(two.url, documentId, token)),
      member: `/projects/${projectId}/members/${userId}`,
    };
  }

  it("D4: load the example once, though they start together", async () => {
    expect((await two.admin.call("GET", "/projects")).items).toHaveLength(1);
  });

  it("pass edits through Redis, without reading the log", async () => {
    const { documentId } = await createSampleProject(one.admin);
    const [ada, bob] = await meet(documentId);
    const stall = await lockTable(one.services.databaseUrl, "DocumentSnapshot", "access exclusive");
    notesOf(ada).set("from", "Ada");
    await eventually(() => expect(notesOf(bob).get("from")).toBe("Ada"));
    await stall.release();
    expect(await one.services.database.documentUpdate.count({ where: { documentId } })).toBe(1);
  });

  it("show who is on the other, as they come, go and move over", async () => {
    const { documentId } = await createSampleProject(one.admin);
    const ada = await join(one, documentId);
    ada.provider.awareness.setLocalState({ name: "Ada" });
    await ada.saved();
    const bob = await join(two, documentId);
    await eventually(() => expect(namesIn(bob)).toEqual(["Ada"]));
    ada.provider.ws.close();
    ada.provider.disconnect();
    await eventually(() => expect(namesIn(bob)).toEqual([]));
    ada.provider.serverUrl = bob.provider.serverUrl;
    ada.provider.connect();
    await eventually(() => expect(namesIn(bob)).toEqual(["Ada"]));
  });

  it("relay project events, and the deletion of an open file", async () => {
    const { projectId, documentId, file } = await createSampleProject(one.admin);
    const events = await openRaw(two.admin, `/api/v1/projects/${projectId}/events`);
    const [ada, bob] = await meet(documentId);
    notesOf(ada).set("last", true);
    await ada.saved();
    await one.admin.call("DELETE", file);
    await eventually(() => expect(bob.closeCodes).toEqual([4404]));
    await eventually(() =>
      expect(events.received.map((frame) => JSON.parse(frame))).toEqual(
        expect.arrayContaining([
          { type: "documents", action: "edited", documentId },
          { type: "files", action: "deleted", path: "hero.tscn" },
        ]),
      ),
    );
  });

  it("M6: merge one upload once, when both get it at the same time", async () => {
    const { documentId, file } = await createSampleProject(one.admin);
    const [ada] = await meet(documentId);
    const changed = `${SAMPLE_SCENE}\n[node name="Hat" type="Node2D" parent="."]\n`;
    await Promise.all([one, two, one, two].map(({ admin }) => admin.call("PUT", file, changed)));
    for (const { admin } of [one, two]) expect((await admin.send("GET", file)).text).toBe(changed);
    expect(listLibraries(ada.doc)).toHaveLength(1);
  });

  it("let one of two conditional writes win", async () => {
    const { file } = await createSampleProject(one.admin);
    const condition = { "if-match": (await two.admin.send("GET", file)).headers.get("etag") };
    const answers = await Promise.all(
      [one, two].map(({ admin }, index) =>
        admin.send(
          "PUT",
          file,
          SAMPLE_SCENE.replace("length = 2.0", `length = ${3 + index}.0`),
          condition,
        ),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412]);
  });

  it("D2: close a removed member's socket on the other", async () => {
    const { projectId, documentId } = await createSampleProject(one.admin);
    const { closeCodes, member } = await joinAsMember(projectId, documentId);
    await one.admin.call("DELETE", member);
    await vi.waitFor(() => expect(closeCodes).toEqual([4403]), { timeout: 30_000 });
  });

  it("keep working without Redis, and meet again when it is back", async () => {
    const { projectId, documentId, file, key } = await createSampleProject(one.admin);
    await one.services.database.document.update({
      where: { id: documentId },
      data: { versionedSequence: null },
    });
    const [ada, bob] = await meet(documentId);
    const removed = await joinAsMember(projectId, documentId);
    const bringBack = await loseRedis();

    await one.admin.call("PATCH", key, { time: 1 });
    expect((await two.admin.call("GET", key)).time).toBe(1);
    const commented = `; Only the text differs.\n${SAMPLE_SCENE}`;
    await one.admin.call("PUT", file, commented);
    expect((await two.admin.send("GET", file)).text).toBe(
      commented.replace("0, 0.5, 2", "0, 1, 2"),
    );

    // Enough for each to compact the log while the other is behind.
    for (let i = 0; i < 60; i++) notesOf(i % 2 ? ada : bob).set(`note ${i}`, i);
    for (const editor of [ada, bob]) await eventually(() => expect(notesOf(editor).size).toBe(60));

    await one.admin.call("DELETE", removed.member);
    await vi.waitFor(() => expect(removed.closeCodes).toEqual([4403]), { timeout: 30_000 });

    ada.provider.awareness.setLocalState({ name: "Ada again" });
    await bringBack();
    await eventually(() => expect(namesIn(bob)).toEqual(["Ada again", "Bob"]));
  });
});
