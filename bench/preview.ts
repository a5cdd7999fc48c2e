// Previews of a 5 s clip with scripted effects: from an edit to the new effects, through the real
// service; the cost of one call; and resident memory over many previews (`PREVIEWS=n`).
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { simpleDiffString } from "lib0/diff";
import * as Y from "yjs";
import { scriptTextOf } from "../core/document/storage/layout.ts";
import { readProjectFile } from "../core/formats/read-project-file.ts";
import type { ScriptProject } from "../core/preview/load-scripts.ts";
import type { Recording } from "../core/scripts/effects.ts";
import { startServer } from "../server/main.ts";
import { PreviewPool } from "../server/preview/pool.ts";
import { readSettings } from "../server/settings.ts";
import { ApiClient } from "../tests/support/api-client.ts";
import type { Benchmark } from "./main.ts";
import { residentMegabytes } from "./preview/resident-memory.ts";
import { filesCalling, REQUEST, scriptWith } from "./preview/workload.ts";
import { joinInbetween } from "./sync/contenders.ts";

type Figures = Awaited<ReturnType<Benchmark>>;

const WARM_UPS = 20;
const EDITS = 100;
const MANY_CALLS = 5000;
const PREVIEWS = Number(process.env.PREVIEWS ?? 10_000);
const TOKEN = "token-for-the-benchmark";

export const run: Benchmark = async () => ({
  ...(await measureEdits()),
  ...(await measureCalls()),
  ...(await measureMemory()),
});

/** As the editor does it: an edit goes over the socket, and once it is saved a preview is asked for. */
async function measureEdits(): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const folder = await mkdtemp(path.join(tmpdir(), "inbetween-bench-"));
  stack.defer(() => rm(folder, { recursive: true, force: true }));
  const server = await startServer(
    readSettings({ INBETWEEN_PORT: "0", INBETWEEN_DATA: folder, INBETWEEN_ADMIN_TOKEN: TOKEN }),
  );
  stack.defer(server.stop);
  const api = new ApiClient(server.url).withToken(TOKEN);
  const project = `/projects/${await api.createProject(filesCalling("burst", 10))}`;
  const { documentId } = await api.call("PUT", `${project}/files/actor.gd`, scriptWith(-1));
  const doc = stack.adopt(new Y.Doc(), (it) => it.destroy());
  const rooms = `${server.url.replace(/^http/, "ws")}/sync`;
  const link = stack.use(await joinInbetween(rooms, documentId, doc, TOKEN));
  const script = scriptTextOf(doc);

  const times = await timeEach(EDITS, async (edit) => {
    const { index, remove, insert } = simpleDiffString(script.toString(), scriptWith(edit));
    doc.transact(() => {
      script.delete(index, remove);
      script.insert(index, insert);
    });
    await link.saved!();
    const { log }: Recording = await api.call("POST", `${project}/previews`, REQUEST);
    if (log[0]?.text !== `edit ${edit}`) throw new Error("the preview lacks the edit");
  });
  return {
    editToEffectsMedianMs: percentile(times, 0.5),
    editToEffectsP95Ms: percentile(times, 0.95),
  };
}

/** What a clip with many calls takes beyond one with a single call, for each. */
async function measureCalls(): Promise<Figures> {
  const pool = new PreviewPool(readSettings({}));
  const medianMs = async (method: string, count: number, verdict: string): Promise<number> => {
    const project = projectOf(filesCalling(method, count));
    const job = { kind: "evaluate", watch: [], ...REQUEST } as const;
    const times = await timeEach(11, async () => {
      const json = await pool.run(job, project);
      if (json.split(`"verdict":"${verdict}"`).length !== count + 1)
        throw new Error("wrong verdicts");
    });
    return percentile(times, 0.5);
  };
  const microseconds = async (method: string, verdict: string): Promise<number> => {
    const extra =
      (await medianMs(method, MANY_CALLS, verdict)) - (await medianMs(method, 1, verdict));
    return Math.round((extra * 10_000) / (MANY_CALLS - 1)) / 10;
  };
  const permittedCallUs = await microseconds("nudge", "ran");
  const blockedCallUs = await microseconds("unflagged", "blocked");
  await pool.close();
  return { permittedCallUs, blockedCallUs };
}

/** Children are recycled, so memory is a sawtooth: its peaks are compared. */
async function measureMemory(): Promise<Figures> {
  const pool = new PreviewPool(readSettings({}));
  const files = filesCalling("burst", 2);
  const samples: number[] = [];
  for (let count = 0; count < PREVIEWS; count++) {
    await pool.record(REQUEST, projectOf({ ...files, "actor.gd": scriptWith(count) }));
    if (count % 50 === 25) samples.push(residentMegabytes());
  }
  await pool.close();
  const fifth = Math.ceil(samples.length / 5);
  return {
    previews: PREVIEWS,
    peakMbInFirstFifth: Math.max(...samples.slice(0, fifth)),
    peakMbInLastFifth: Math.max(...samples.slice(-fifth)),
  };
}

function projectOf(files: Record<string, string>): ScriptProject {
  const read = new Map(
    Object.entries(files).map(([name, text]) => [
      name,
      readProjectFile(name, Buffer.from(text)).file,
    ]),
  );
  return { read: async (name) => read.get(name), listPaths: async () => [...read.keys()] };
}

async function timeEach(count: number, work: (index: number) => Promise<void>): Promise<number[]> {
  const times: number[] = [];
  const warmUps = Math.min(WARM_UPS, Math.ceil(count / 4));
  for (let index = 0; index < warmUps + count; index++) {
    const start = performance.now();
    await work(index);
    times.push(performance.now() - start);
  }
  return times.slice(warmUps);
}

function percentile(times: readonly number[], share: number): number {
  const sorted = times.toSorted((a, b) => a - b);
  return Number(sorted[Math.floor(share * sorted.length)]!.toFixed(1));
}
