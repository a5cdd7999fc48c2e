// Previews of a 5 s clip with scripted effects: from an edit to the new effects, through the real
// service; the cost of one call; and resident memory over many previews.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readProjectFile } from "../core/formats/read-project-file.ts";
import type { ScriptProject } from "../core/preview/load-scripts.ts";
import { startServer } from "../server/main.ts";
import { PreviewPool } from "../server/preview/pool.ts";
import { readSettings } from "../server/settings.ts";
import type { Benchmark } from "./main.ts";
import { residentMegabytes } from "./preview/resident-memory.ts";
import { filesCalling, REQUEST, scriptWith } from "./preview/workload.ts";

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

async function measureEdits(): Promise<Figures> {
  const folder = mkdtempSync(path.join(tmpdir(), "inbetween-bench-"));
  const server = await startServer(
    readSettings({ INBETWEEN_PORT: "0", INBETWEEN_DATA: folder, INBETWEEN_ADMIN_TOKEN: TOKEN }),
  );
  const send = async (method: string, route: string, body: string | object): Promise<string> => {
    const isText = typeof body === "string";
    const headers = {
      authorization: `Bearer ${TOKEN}`,
      "content-type": isText ? "text/plain" : "application/json",
    };
    const response = await fetch(`${server.url}/api/v1${route}`, {
      method,
      headers,
      body: isText ? body : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  };
  try {
    const base = `/projects/${JSON.parse(await send("POST", "/projects", { name: "Benchmark" })).id}`;
    for (const [name, text] of Object.entries(filesCalling("burst", 10))) {
      await send("PUT", `${base}/files/${name}`, text);
    }
    const times = await timeEach(EDITS, async (edit) => {
      await send("PUT", `${base}/files/actor.gd`, scriptWith(edit));
      const recording = await send("POST", `${base}/previews`, REQUEST);
      if (!recording.includes(`"edit ${edit}"`)) throw new Error("the preview lacks the edit");
    });
    return {
      editToEffectsMedianMs: percentile(times, 0.5),
      editToEffectsP95Ms: percentile(times, 0.95),
    };
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  }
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
