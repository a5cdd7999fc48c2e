// KILLS=100 SEED=7 npm test -- tests/cluster/kills   runs it for longer. The seed fixes the choices
// that are made; real processes keep their own time.
import { setTimeout as delay } from "node:timers/promises";
import * as prng from "lib0/prng";
import pg from "pg";
import { expect, it, onTestFinished, vi } from "vitest";
import * as Y from "yjs";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { readDocument } from "../../core/document/read-document.ts";
import { ApiClient } from "../support/api-client.ts";
import { PATIENTLY } from "../support/command.ts";
import { isInstalled } from "../support/programs.ts";
import { createSampleProject } from "../support/sample-scene.ts";
import { ADMIN_TOKEN } from "../support/service.ts";
import { readStoredDoc } from "../support/stored-doc.ts";
import { startKillableCluster } from "./killable-cluster.ts";
import { SimulatedEditor } from "./simulated-editor.ts";

const KILLS = Number(process.env.KILLS ?? 3);
const SEED = Number(process.env.SEED ?? 1);
const EDITORS = 5;
/** By each running server, before a kill and after it. */
const SAVES_AWAITED = 10;

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

it(`D1: loses no acknowledged edit in ${KILLS} hard kills (seed ${SEED})`, {
  timeout: (KILLS + 2) * 100_000,
}, async ({ skip }) => {
  skip(!isInstalled("redis-server"), "needs redis-server");
  const [random, fate] = [prng.create(SEED), prng.create(SEED + 1)];
  const cluster = await startKillableCluster();
  const anyServer = () => prng.oneOf(random, cluster.servers).url;
  const api = () => new ApiClient(anyServer()).withToken(ADMIN_TOKEN);
  const { documentId, animation } = await createSampleProject(api());
  const restTrack = await api().call("POST", `${animation}/tracks`, {
    type: "blend_shape",
    path: "Face:smile",
  });
  // Each server has one editor who goes nowhere else, so that the other cannot hide its stalling.
  const serverFor = (index) => cluster.servers[index]?.url ?? anyServer();
  const editors = Array.from(
    { length: EDITORS },
    (_, index) => new SimulatedEditor(serverFor(index), documentId, random),
  );
  await vi.waitUntil(() => editors.every(({ provider }) => provider.synced), PATIENTLY);

  const restKeyIds = [];
  let [isEditing, mayReconnect] = [true, true];
  /** Editing waits while a server starts: it would only slow that, and swell the document. */
  let starting = Promise.resolve();
  onTestFinished(() => {
    isEditing = false;
  });
  const savedCount = () => sum(editors.map((editor) => editor.savedCount));

  async function editOverSockets() {
    while (isEditing) {
      const index = prng.int31(random, 0, EDITORS - 1);
      const editor = editors[index];
      const chance = prng.real53(random);
      if (editor.isOffline && mayReconnect && chance < 0.5) editor.connect(serverFor(index));
      else if (chance < 0.01) editor.provider.disconnect();
      else editor.edit();
      await Promise.all([delay(4), starting]);
    }
  }

  async function editOverRest() {
    for (let time = 0; isEditing; time++) {
      const keys = `${animation}/tracks/${restTrack.id}/keys`;
      const answer = await api()
        .send("POST", keys, { time, value: 1 })
        .catch(() => undefined);
      if (answer?.status === 201) restKeyIds.push(answer.json.id);
      await Promise.all([delay(100), starting]);
    }
  }

  /** Looks in Postgres itself, for all that has been acknowledged by now. */
  async function countLost() {
    const acknowledged = editors.flatMap(({ updates, savedCount }) => updates.slice(0, savedCount));
    const answered = [...restKeyIds];
    const stored = await loadStored();
    const state = Y.snapshot(stored);
    const isStored = ({ lastInserted, firstDeleted }) =>
      lastInserted.every(({ client, clock }) => clock < state.sv.get(client)) &&
      firstDeleted.every((id) => Y.isDeleted(state.ds, id));
    const storedIds = new Set(listLibraries(stored)[0].animations[0].clip.tracks[1].keys.ids);
    return (
      acknowledged.filter((update) => !isStored(update)).length +
      answered.filter((id) => !storedIds.has(id)).length
    );
  }

  async function loadStored() {
    const pool = new pg.Pool({ connectionString: cluster.databaseUrl });
    return readStoredDoc(pool, documentId).finally(() => pool.end());
  }

  async function awaitProgress(when) {
    const running = [...cluster.servers.entries()].filter(([, { process }]) => !process.signalCode);
    await Promise.all(
      running.map(async ([index, { process, output }]) => {
        const target = editors[index].confirmations + SAVES_AWAITED;
        const isSaving = () => editors[index].confirmations >= target;
        await vi
          .waitUntil(() => isSaving() || process.exitCode !== null, PATIENTLY)
          .catch(() => {});
        const fault = process.exitCode === null ? "stalled" : "crashed";
        expect(isSaving(), `a server ${fault} ${when}:\n${output.stderr.slice(-4000)}`).toBe(true);
      }),
    );
  }

  const editing = Promise.all([editOverSockets(), editOverRest()]);
  for (let kill = 1; kill <= KILLS; kill++) {
    await awaitProgress(`before kill ${kill}`);
    await delay(prng.int31(fate, 0, 100));
    const server = cluster.server(prng.int31(fate, 0, 1));
    const victim = [cluster.redis, server, cluster.postgres][kill % 3];
    mayReconnect = false;
    await victim.kill();
    if (victim === cluster.postgres) await victim.restart();
    expect(await countLost(), `edits lost to kill ${kill}`).toBe(0);
    if (kill % 10 === 0) console.log(`${kill} kills so far`);
    mayReconnect = true;
    if (victim === cluster.postgres) continue;
    // The service must go on without it.
    await awaitProgress(`after kill ${kill}`);
    const restarted = victim.restart();
    if (victim === server) starting = restarted;
    await restarted;
  }
  isEditing = false;
  await editing;

  await vi.waitFor(
    async () => {
      for (const editor of editors) if (editor.isOffline) editor.connect(anyServer());
      expect(editors.map(({ savedCount }) => savedCount)).toEqual(
        editors.map(({ updates }) => updates.length),
      );
      const stored = await loadStored();
      for (const { doc } of editors)
        expect(Y.equalSnapshots(Y.snapshot(doc), Y.snapshot(stored))).toBe(true);
      for (const { doc } of editors) expect(readDocument(doc)).toEqual(readDocument(stored));
    },
    { ...PATIENTLY, interval: 200 },
  );
  expect(await countLost()).toBe(0);
  expect(restKeyIds).not.toEqual([]);
  console.log(
    `${KILLS} kills: none lost of ${savedCount()} socket edits and ${restKeyIds.length} REST writes`,
  );
});
