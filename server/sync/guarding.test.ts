import { once } from "node:events";
import { connect } from "node:net";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import * as Y from "yjs";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createSampleProject, SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { ADMIN_TOKEN, startService } from "../../tests/support/service.ts";
import { connectEditor, connectRaw, openEditor, openRaw } from "../../tests/support/sockets.ts";
import { lockTable } from "../../tests/support/table-lock.ts";
import { LOOPBACK } from "../ports.ts";
import { encodePresence, encodeUpdateMessage } from "./messages.ts";

const { admin, anonymous, app, services, url } = await startService({
  INBETWEEN_LOG_LEVEL: "silent",
  INBETWEEN_ROOM_IDLE_SECONDS: "0.001",
  INBETWEEN_MAX_MESSAGE_MB: "2",
});

const SYNC_REQUEST = Uint8Array.of(0, 0, 1, 0);

const join = (documentId, token = ADMIN_TOKEN) => openEditor(url, documentId, token);
const notesOf = (doc) => doc.getMap("notes");
const eventually = (check) => vi.waitFor(check, PATIENTLY);
const unloaded = () => eventually(() => expect(services.rooms.size).toBe(0));
const asFrame = (...update) => encodeUpdateMessage(Uint8Array.from(update.flat()));

function updateThat(change) {
  const doc = new Y.Doc();
  doc.transact(() => change(doc));
  return Y.encodeStateAsUpdate(doc);
}

const noteFrame = (name) => encodeUpdateMessage(updateThat((doc) => notesOf(doc).set(name, true)));

async function memberWithToken(projectId, role) {
  const { api, userId } = await admin.addMember(projectId, role);
  const { id: tokenId, token } = await api.call("POST", "/tokens", { name: "editor" });
  return { api, userId, tokenId, token, member: `/projects/${projectId}/members/${userId}` };
}

/** Resolves once the server has dealt with all that was sent before, or has closed the socket. */
async function roundTrip({ socket, received }) {
  const replies = () => received.filter((frame) => frame[0] === 0 && frame[1] === 1).length;
  const before = replies();
  socket.send(SYNC_REQUEST);
  await vi.waitUntil(() => replies() > before || socket.readyState === socket.CLOSED, {
    ...PATIENTLY,
    interval: 2,
  });
}

describe("D2", () => {
  it("D2: loads no room for a stranger", async () => {
    const { documentId } = await createSampleProject(admin);
    await unloaded();
    const stall = await lockTable(services.databaseUrl, "DocumentSnapshot", "access exclusive");
    expect(await connectRaw(anonymous, `/sync/${documentId}?token=wrong`).status).toBe(401);
    expect(await connectRaw(admin, "/sync/no-such-document").status).toBe(404);
    expect(services.rooms.size).toBe(0);
    await stall.release();
  });

  it("D2: is synced only once the room has loaded, and keeps what was sent meanwhile", async () => {
    const { documentId } = await createSampleProject(admin);
    await unloaded();
    const stall = await lockTable(services.databaseUrl, "DocumentSnapshot", "access exclusive");
    const ada = connectEditor(url, documentId, ADMIN_TOKEN);
    const librariesWhenSynced = new Promise((resolve) =>
      ada.provider.once("sync", () => resolve(listLibraries(ada.doc).length)),
    );
    const eager = await openRaw(admin, `/sync/${documentId}`);
    eager.socket.send(noteFrame("early"));
    await stall.blocked();
    expect([ada.provider.synced, eager.received]).toEqual([false, []]);
    await stall.release();
    expect(await librariesWhenSynced).toBe(1);
    await eventually(() => expect(notesOf(ada.doc).get("early")).toBe(true));
  });

  it("D2: holds what is sent while access is checked, and drops it if access has ended", async () => {
    const { projectId, documentId } = await createSampleProject(admin);
    const [kept, removed] = [
      await memberWithToken(projectId, "editor"),
      await memberWithToken(projectId, "editor"),
    ];
    const witness = await join(documentId);
    const checks = Promise.withResolvers();
    const admit = app.sockets.admit.bind(app.sockets);
    const slowed = vi
      .spyOn(app.sockets, "admit")
      .mockImplementation((...args) => checks.promise.then(() => admit(...args)));
    const [early, late] = [
      await openRaw(kept.api, `/sync/${documentId}`),
      await openRaw(removed.api, `/sync/${documentId}`),
    ];
    slowed.mockRestore();
    early.socket.send(noteFrame("first message"));
    late.socket.send(noteFrame("not allowed"));
    await admin.call("DELETE", removed.member);
    checks.resolve();
    expect([await late.closeCode, late.received]).toEqual([4403, []]);
    await eventually(() =>
      expect(notesOf(witness.doc).toJSON()).toEqual({ "first message": true }),
    );
  });

  it("D2: reads no flood from a socket that is not yet admitted, and survives its reset", async () => {
    const { projectId, documentId } = await createSampleProject(admin);
    const { token } = await memberWithToken(projectId, "editor");
    const flood = Buffer.alloc(2 ** 20);
    const bytesRead = async (connection) => {
      for (let turn = 0; turn < 20; turn++) await fetch(`${url}/healthz`);
      return connection.bytesRead;
    };

    const stall = await lockTable(services.databaseUrl, "ApiToken", "access exclusive");
    const upgrading = once(app.server, "upgrade");
    const stranger = connect(Number(new URL(url).port), LOOPBACK).on("error", () => {});
    stranger.write(
      `GET /sync/${documentId}?token=wrong HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n`,
    );
    const [, unknown] = await upgrading;
    for (let i = 0; i < 8; i++) stranger.write(flood);
    expect(await bytesRead(unknown)).toBeLessThan(flood.length);
    stranger.resetAndDestroy();
    await stall.release();
    await eventually(() => expect(unknown.destroyed).toBe(true));

    const checks = Promise.withResolvers();
    const slowed = vi.spyOn(app.sockets, "admit").mockReturnValueOnce(checks.promise);
    const { socket } = await openRaw(anonymous, `/sync/${documentId}?token=${token}`);
    for (let i = 0; i < 8; i++) socket.send(flood);
    const [, request] = await vi.waitUntil(() => slowed.mock.lastCall, PATIENTLY);
    expect(await bytesRead(request.raw.socket)).toBeLessThan(flood.length);
    slowed.mockRestore();
    checks.resolve();
  });

  it("answers a ping", async () => {
    const { documentId } = await createSampleProject(admin);
    const raw = await openRaw(admin, `/sync/${documentId}`);
    raw.socket.ping("there?");
    expect(String((await once(raw.socket, "pong"))[0])).toBe("there?");
  });

  it.each(["viewer", "commenter"])(
    "D2: refuses a %s's updates, and keeps them watching",
    async (role) => {
      const { projectId, documentId } = await createSampleProject(admin);
      const { api, token } = await memberWithToken(projectId, role);
      const raw = await openRaw(api, `/sync/${documentId}`);
      raw.socket.send(noteFrame("as update"));
      raw.socket.send(noteFrame("as sync reply").with(1, 1));
      await roundTrip(raw);
      expect(raw.received.filter((frame) => frame.includes("cannot edit"))).toHaveLength(1);

      const [reader, writer] = [await join(documentId, token), await join(documentId)];
      notesOf(writer.doc).set("allowed", true);
      await eventually(() => expect(notesOf(reader.doc).toJSON()).toEqual({ allowed: true }));
    },
  );

  it.each([
    ["the member is removed", 4403, ({ member }) => admin.call("DELETE", member)],
    ["the token is revoked", 4403, ({ api, tokenId }) => api.call("DELETE", `/tokens/${tokenId}`)],
    ["the role is lowered", 4500, ({ member }) => admin.call("PATCH", member, { role: "viewer" })],
  ])("D2: closes a socket when %s, even one that ignores the closing", async (_, code, revoke) => {
    const { projectId, documentId } = await createSampleProject(admin);
    const person = await memberWithToken(projectId, "editor");
    const bystander = await join(documentId);
    const raw = await openRaw(anonymous, `/sync/${documentId}?token=${person.token}`);
    await roundTrip(raw);
    raw.socket.pause();
    await revoke(person);
    raw.socket.send(noteFrame("too late"));
    raw.socket.resume();
    expect(await raw.closeCode).toBe(code);
    await bystander.saved();
    expect([notesOf(bystander.doc).size, bystander.closeCodes]).toEqual([0, []]);
  });
});

describe("D3", () => {
  const HUGE = [255, 255, 255, 255, 15];
  const IN_ROOT = [1, 1, 97];
  const nestedMaps = (doc) => {
    for (let map = notesOf(doc), depth = 0; depth < 100; depth++) map = map.set("in", new Y.Map());
  };

  it.each([
    ["a text frame", "hello"],
    ["an empty frame", Uint8Array.of()],
    ["an unknown message", Uint8Array.of(77)],
    ["an unknown sync step", Uint8Array.of(0, 9, 0)],
    ["a cut-off update", noteFrame("cut").subarray(0, -3)],
    [
      "a V2 update",
      encodeUpdateMessage(
        Y.convertUpdateFormatV1ToV2(updateThat((doc) => notesOf(doc).set("a", 1))),
      ),
    ],
    ["four billion structs", asFrame(1, HUGE, 1, 0)],
    ["four billion values", asFrame(1, 1, 1, 0, 8, IN_ROOT, HUGE, 0)],
    ["four billion deletions", asFrame(0, 1, 1, HUGE)],
    ["a state vector of four billion", Uint8Array.of(0, 0, 5, ...HUGE)],
    ["an item that is its own origin", asFrame(1, 1, 1, 0, 0x84, 1, 0, 1, 97, 0)],
    ["an item of no length", asFrame(1, 1, 1, 0, 4, IN_ROOT, 0, 0)],
    [
      "lists nested 10,000 deep",
      asFrame(1, 1, 1, 0, 8, IN_ROOT, 1, Array(10_000).fill([117, 1]).flat(), 126, 0),
    ],
    ["maps nested 100 deep", encodeUpdateMessage(updateThat(nestedMaps))],
    ["a subdocument", encodeUpdateMessage(updateThat((doc) => notesOf(doc).set("a", new Y.Doc())))],
    ["presence that is not JSON", encodePresence([{ clientId: 1, clock: 1, json: "{" }])],
    ["a frame past the limit", new Uint8Array(3 * 2 ** 20)],
  ])("D3: %s closes that socket alone, and stores nothing", async (_, frame) => {
    const { documentId } = await createSampleProject(admin);
    const bystander = await join(documentId);
    const bad = await openRaw(admin, `/sync/${documentId}`);
    bad.socket.send(frame);
    bad.socket.send(noteFrame("after"));
    expect(frame.length > 2 ** 21 ? [1006, 1009] : [4400]).toContain(await bad.closeCode);
    await bystander.saved();
    expect(bystander.closeCodes).toEqual([]);
    expect(await services.database.documentUpdate.count({ where: { documentId } })).toBe(0);
  });

  it("D3: refuses nesting that is built up over many small updates", async () => {
    const { documentId } = await createSampleProject(admin);
    const bad = await join(documentId);
    nestedMaps(bad.doc);
    await eventually(() => expect(bad.closeCodes).toEqual([4400]));
    expect(JSON.stringify(notesOf((await join(documentId)).doc)).match(/"in"/g)).toHaveLength(65);
  });

  it("D3: still opens, converges and can be restored after hundreds of damaged updates", async () => {
    const { projectId, documentId, file } = await createSampleProject(admin);
    const witness = await join(documentId);
    const honest = Y.encodeStateAsUpdate(witness.doc);
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    let raw = await openRaw(admin, `/sync/${documentId}`);
    for (const [round, changes] of fc.sample(damage, { seed: 2, numRuns: 400 }).entries()) {
      const update = vandalise(honest, round);
      for (const [at, byte] of changes) update[at % update.length] = byte;
      if (raw.socket.readyState !== raw.socket.OPEN)
        raw = await openRaw(admin, `/sync/${documentId}`);
      raw.socket.send(encodeUpdateMessage(update));
      await roundTrip(raw);
    }
    await witness.saved();
    expect(witness.closeCodes).toEqual([]);
    expect(
      (await services.database.document.findUnique({ where: { id: documentId } })).sequence,
    ).toBeGreaterThan(20);
    witness.provider.destroy();
    raw.socket.close();
    await unloaded();

    const newcomer = await join(documentId);
    expect(Y.encodeStateVector(newcomer.doc)).toEqual(Y.encodeStateVector(witness.doc));
    await admin.call("GET", `/projects/${projectId}/libraries`);
    const damaged = await admin.send("GET", file);
    await admin.send("PUT", file, SAMPLE_SCENE, { "if-match": damaged.headers.get("etag") });
    expect((await admin.send("GET", file)).text).toBe(SAMPLE_SCENE);
  });

  /** A well-formed update that puts a senseless value into one of the document's own maps. */
  function vandalise(state, round) {
    const doc = new Y.Doc();
    Y.applyUpdate(doc, state);
    const before = Y.encodeStateVector(doc);
    const items = [...doc.store.clients.values()]
      .flat()
      .filter((item) => item.parent instanceof Y.Map);
    const { parent, parentSub } = items[(round * 7) % items.length];
    doc.clientID = round + 1;
    parent.set(parentSub, [null, "text\0", -1, [[]], new Y.Map(), Uint8Array.of(1)][round % 6]);
    return Y.encodeStateAsUpdate(doc, before);
  }
});

describe("presence", () => {
  const namesIn = ({ provider }) =>
    [...provider.awareness.getStates().values()].flatMap(({ name }) => name ?? []).sort();

  it("shows who is here, viewers too, as they come, go and come back", async () => {
    const { projectId, documentId } = await createSampleProject(admin);
    const ada = await join(documentId);
    ada.provider.awareness.setLocalState({ name: "Ada" });
    const bob = await join(documentId, (await memberWithToken(projectId, "viewer")).token);
    bob.provider.awareness.setLocalState({ name: "Bob" });
    for (const editor of [ada, bob])
      await eventually(() => expect(namesIn(editor)).toEqual(["Ada", "Bob"]));

    bob.provider.disconnect();
    await eventually(() => expect(namesIn(ada)).toEqual(["Ada"]));
    bob.provider.connect();
    await eventually(() => expect(namesIn(ada)).toEqual(["Ada", "Bob"]));
  });

  it("passes on only the latest of a burst", async () => {
    const { documentId } = await createSampleProject(admin);
    const watcher = await openRaw(admin, `/sync/${documentId}`);
    await roundTrip(watcher);
    const raw = await openRaw(admin, `/sync/${documentId}`);
    for (let clock = 1; clock <= 500; clock++)
      raw.socket.send(encodePresence([{ clientId: 1, clock, json: `{"at":${clock}}` }]));
    await vi.waitUntil(() => watcher.received.at(-1).includes('"at":500'), PATIENTLY);
    expect(watcher.received.length).toBeLessThan(250);
  });

  it("lets nobody speak for someone else", async () => {
    const { projectId, documentId } = await createSampleProject(admin);
    const [ada, witness] = [await join(documentId), await join(documentId)];
    ada.provider.awareness.setLocalState({ name: "Ada" });
    await eventually(() => expect(namesIn(witness)).toEqual(["Ada"]));
    const raw = await openRaw(
      (await admin.addMember(projectId, "viewer")).api,
      `/sync/${documentId}`,
    );
    raw.socket.send(
      encodePresence([{ clientId: ada.doc.clientID, clock: 99, json: '{"name":"Forged"}' }]),
    );
    await roundTrip(raw);
    await witness.saved();
    expect(namesIn(witness)).toEqual(["Ada"]);
  });
});
