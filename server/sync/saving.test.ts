import { randomBytes } from "node:crypto";
import { describe, expect, it, vi } from "vitest";
import * as Y from "yjs";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { updateKeys } from "../../core/document/operations/edit-keys.ts";
import { scriptTextOf } from "../../core/document/storage/layout.ts";
import { encodeSavedMessage, MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { ADMIN_TOKEN, startService } from "../../tests/support/service.ts";
import { openEditor, openRaw } from "../../tests/support/sockets.ts";
import { readStoredDoc } from "../../tests/support/stored-doc.ts";
import { lockTable } from "../../tests/support/table-lock.ts";
import { hashBytes } from "../files/blobs.ts";
import { compactLog, loadDocument } from "./document-store.ts";
import { encodeSyncReply, encodeUpdateMessage } from "./messages.ts";

const { admin, app, services, url } = await startService({
  INBETWEEN_LOG_LEVEL: "silent",
  INBETWEEN_ROOM_IDLE_SECONDS: "0.001",
  INBETWEEN_COMPACT_AFTER_UPDATES: "10",
  INBETWEEN_MAX_BACKLOG_MB: "1",
});

const join = (documentId) => openEditor(url, documentId, ADMIN_TOKEN);
const notesOf = (doc) => doc.getMap("notes");
const walkOf = (doc) => listLibraries(doc)[0].animations[0];
const timesOf = (doc) => [...walkOf(doc).clip.tracks[0].keys.times];
const stallWrites = () => lockTable(services.databaseUrl, "DocumentUpdate", "exclusive");
const eventually = (check) => vi.waitFor(check, PATIENTLY);

const storedDoc = (documentId) => readStoredDoc(services.pool, documentId);

function watchSettled(promise) {
  const state = { settled: false };
  promise.finally(() => Object.assign(state, { settled: true }));
  return state;
}

it("passes edits between sockets, REST and uploads, live", async () => {
  const { documentId, file, key } = await createSampleProject(admin);
  const [ada, bob] = [await join(documentId), await join(documentId)];
  const { clipId, clip } = walkOf(ada.doc);
  updateKeys(ada.doc, [
    { clipId, trackId: clip.tracks[0].id, keyId: key.split("/").at(-1), time: 1 },
  ]);
  await eventually(() => expect(timesOf(bob.doc)).toEqual([0, 1, 2]));
  expect((await admin.call("GET", key)).time).toBe(1);

  await admin.call("PATCH", key, { time: 1.5 });
  await admin.call("PUT", file, SAMPLE_SCENE.replace("length = 2.0", "length = 3.0"));
  for (const { doc } of [ada, bob]) {
    await eventually(() =>
      expect([walkOf(doc).clip.length, timesOf(doc)]).toEqual([3, [0, 1.5, 2]]),
    );
  }
});

it("encodes a document once for all newcomers, until it changes", async () => {
  const { documentId } = await createSampleProject(admin);
  await services.rooms.use(documentId, (room) => {
    const first = room.syncReply(Uint8Array.of(0));
    expect(room.syncReply(Uint8Array.of(0))).toBe(first);
    notesOf(room.doc).set("news", true);
    expect(Buffer.concat(room.syncReply(Uint8Array.of(0))).includes("news")).toBe(true);
  });
});

it("keeps long values whole in the log, in a snapshot and on the way to a newcomer", async () => {
  const { documentId } = await createSampleProject(admin);
  const lengths = [2047, 2048, 70_000, 2 ** 18, 600_001];
  const values = lengths.map((length) => randomBytes(length));
  const hashesIn = (doc) => lengths.map((length) => hashBytes(notesOf(doc).get(`${length}`)));
  const ada = await join(documentId);
  for (const value of values) notesOf(ada.doc).set(`${value.length}`, new Uint8Array(value));
  await ada.saved();
  expect(hashesIn(await storedDoc(documentId))).toEqual(values.map(hashBytes));
  for (let i = 0; i < 10; i++) notesOf(ada.doc).set("count", i);
  await ada.saved();
  await services.rooms.use(documentId, ({ log }) => log.settled());
  expect((await loadDocument(services.pool, documentId)).snapshot.length).toBeGreaterThan(900_000);
  for (const doc of [await storedDoc(documentId), (await join(documentId)).doc])
    expect(hashesIn(doc)).toEqual(values.map(hashBytes));
});

describe("D1", () => {
  it("D1: says saved, and answers a write, only after Postgres has committed", async () => {
    const { documentId, key } = await createSampleProject(admin);
    const [ada, bob] = [await join(documentId), await join(documentId)];
    const stall = await stallWrites();
    notesOf(ada.doc).set("first", 1);
    const writes = [ada.saved(), admin.call("PATCH", key, { time: 1 })];
    const progress = writes.map(watchSettled);
    await eventually(() => expect(timesOf(bob.doc)).toEqual([0, 1, 2]));
    for (let i = 0; i < 50; i++) notesOf(ada.doc).set("count", i);
    await eventually(() => expect(notesOf(bob.doc).get("count")).toBe(49));

    expect(await stall.blocked(), "writes in flight").toBe(1);
    expect(progress).toEqual([{ settled: false }, { settled: false }]);
    await stall.release();
    await Promise.all([...writes, ada.saved()]);
    const stored = await storedDoc(documentId);
    expect([timesOf(stored), notesOf(stored).toJSON()]).toEqual([
      [0, 1, 2],
      { first: 1, count: 49 },
    ]);
  });

  it("D1: groups what arrives during a write into one more", async () => {
    const { documentId } = await createSampleProject(admin);
    const [ada, bob] = [await join(documentId), await join(documentId)];
    const stall = await stallWrites();
    notesOf(ada.doc).set("count", 0);
    await stall.blocked();
    for (let i = 1; i <= 5; i++) notesOf(ada.doc).set("count", i);
    await eventually(() => expect(notesOf(bob.doc).get("count")).toBe(5));
    await stall.release();
    await ada.saved();
    const { rows } = await services.pool.query(
      'select count(*)::int from "DocumentUpdate" where "documentId" = $1 group by xmin::text order by 1',
      [documentId],
    );
    expect(rows).toEqual([{ count: 1 }, { count: 5 }]);
  });

  it("D1: acknowledges nothing of a failed save, and loses nothing once Postgres is back", async () => {
    const { documentId, key } = await createSampleProject(admin);
    const ada = await join(documentId);
    // A slow request holds the room that fails, which must be replaced all the same.
    const slowWork = Promise.withResolvers();
    const slowRequest = services.rooms.use(documentId, () => slowWork.promise);
    const stall = await stallWrites();
    notesOf(ada.doc).set("kept", true);
    await stall.blocked();
    const write = admin.send("PATCH", key, { time: 1 });
    await eventually(() => expect(timesOf(ada.doc)).toEqual([0, 1, 2]));
    await stall.failBlocked();
    expect((await write).status).toBe(503);
    await stall.release();

    await eventually(() => expect(ada.closeCodes).toEqual([4503]));
    await ada.saved();
    expect(notesOf(await storedDoc(documentId)).get("kept")).toBe(true);
    slowWork.resolve();
    await expect(slowRequest).rejects.toThrow("could not be saved");
    ada.provider.destroy();
    await eventually(() => expect(services.rooms.size).toBe(0));
  });

  it("D1: holds back saved while an update waits for an earlier one", async () => {
    const { documentId } = await createSampleProject(admin);
    const doc = new Y.Doc();
    notesOf(doc).set("first", 1);
    const afterFirst = Y.encodeStateVector(doc);
    notesOf(doc).set("second", 2);
    const { socket, received } = await openRaw(admin, `/sync/${documentId}`);
    socket.send(encodeUpdateMessage(Y.encodeStateAsUpdate(doc, afterFirst)));
    socket.send(encodeSavedMessage(7));
    socket.send(Uint8Array.of(0, 0, 1, 0));
    const kinds = () => received.map((frame) => `${frame[0]} ${frame[1]}`);
    await eventually(() => expect(kinds()).toEqual(["0 0", "0 0", "0 1"]));

    socket.send(Buffer.concat(encodeSyncReply(doc, Uint8Array.of(0))));
    await eventually(() => expect(kinds().slice(3)).toEqual([`${MESSAGE_SAVED} 7`]));
    expect(notesOf(await storedDoc(documentId)).toJSON()).toEqual({ first: 1, second: 2 });
  });

  it("D1: stops reading from a writer while too much waits to be saved", async () => {
    const { documentId } = await createSampleProject(admin);
    const ada = await join(documentId);
    const stall = await stallWrites();
    for (let i = 0; i < 40; i++) notesOf(ada.doc).set(`note ${i}`, new Uint8Array(100_000));
    await vi.waitUntil(
      () =>
        [...app.websocketServer.clients].some(({ isPaused }) => isPaused) &&
        services.rooms.unsavedBytes > 0,
      PATIENTLY,
    );
    await stall.blocked();
    expect(services.rooms.unsavedBytes).toBeLessThan(1_500_000);
    await stall.release();
    await ada.saved();
    expect(notesOf(await storedDoc(documentId)).size).toBe(40);
  });

  it("D1: sends saved only to a client that asks", async () => {
    const { documentId } = await createSampleProject(admin);
    const bystander = await openRaw(admin, `/sync/${documentId}`);
    const ada = await join(documentId);
    for (const round of [1, 2]) {
      notesOf(ada.doc).set("round", `round ${round}`);
      await ada.saved();
    }
    await vi.waitUntil(
      () => bystander.received.some((frame) => frame.includes("round 2")),
      PATIENTLY,
    );
    expect(bystander.received.map((frame) => frame[0])).not.toContain(MESSAGE_SAVED);
  });
});

describe("D4", () => {
  it("D4: compacts the log into the snapshot, and an older snapshot never replaces a newer", async () => {
    const { documentId } = await createSampleProject(admin);
    await services.database.document.update({
      where: { id: documentId },
      data: { versionedSequence: 15 },
    });
    const seed = (await loadDocument(services.pool, documentId)).snapshot;
    const ada = await join(documentId);
    for (let i = 0; i < 25; i++) {
      notesOf(ada.doc).set(`note ${i}`, i);
      await ada.saved();
      await services.rooms.use(documentId, ({ log }) => log.settled());
    }
    await compactLog(services.database, documentId, 3, [seed]);
    expect((await loadDocument(services.pool, documentId)).updates.length).toBe(5);
    // History has yet to read those after the fifteenth.
    expect(await services.database.documentUpdate.count({ where: { documentId } })).toBe(10);
    expect(notesOf(await storedDoc(documentId)).size).toBe(25);
  });

  it("D4: does not compact away what another process has written", async () => {
    const { documentId, key } = await createSampleProject(admin);
    const ada = await join(documentId);
    const other = await startService({ DATABASE_URL: services.databaseUrl });
    await other.admin.call("PATCH", key, { time: 1 });
    for (let i = 0; i < 12; i++) {
      notesOf(ada.doc).set("count", i);
      await ada.saved();
    }
    expect(timesOf(await storedDoc(documentId))).toEqual([0, 1, 2]);
  });

  it("D4: a client that returns while the last save is in flight finds it", async () => {
    const { documentId } = await createSampleProject(admin);
    const ada = await join(documentId);
    const stall = await stallWrites();
    notesOf(ada.doc).set("last words", true);
    await stall.blocked();
    ada.provider.destroy();
    await vi.waitUntil(() => app.sockets.size === 0, PATIENTLY);
    const bob = await join(documentId);
    expect(notesOf(bob.doc).get("last words")).toBe(true);
    await stall.release();
  });

  it("D4: seeds a file once, when it is uploaded several times at once", async () => {
    const file = `/projects/${await admin.createProject()}/files/hero.tscn`;
    const answers = await Promise.all([1, 2, 3].map(() => admin.call("PUT", file, SAMPLE_SCENE)));
    expect(new Set(answers.map(({ documentId }) => documentId)).size).toBe(1);
    expect((await admin.send("GET", file)).text).toBe(SAMPLE_SCENE);
  });

  it("D4: doubles and loses nothing while rooms unload between reconnects", async () => {
    const projectId = await admin.createProject();
    const file = `/projects/${projectId}/files/a.gd`;
    const { documentId } = await admin.call("PUT", file, "#");
    const ada = await join(documentId);

    for (let round = 0; round < 12; round++) {
      ada.provider.disconnect();
      scriptTextOf(ada.doc).insert(1, "x");
      if (round % 3 === 0) await eventually(() => expect(services.rooms.size).toBe(0));
      ada.provider.connect();
      await ada.synced();
    }
    await ada.saved();
    expect((await admin.send("GET", file)).text).toBe(`#${"x".repeat(12)}`);
  });
});
