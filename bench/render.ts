// Render jobs on a real server, from the request until the status is `done`. The model is the
// corpus's mannequiny.glb, running. The peer is a bare three.js loop, of which only the loop is timed.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import sharp from "sharp";
import { startServer } from "../server/main.ts";
import { readSettings } from "../server/settings.ts";
import { ApiClient } from "../tests/support/api-client.ts";
import type { Benchmark } from "./main.ts";
import { chooseModel } from "./render/model.ts";
import { openPeer, type Peer } from "./render/peer.ts";
import { workerMegabytes } from "./render/worker-memory.ts";

type Figures = Awaited<ReturnType<Benchmark>>;

interface Bench {
  readonly api: ApiClient;
  readonly project: string;
  readonly animation: string;
}

const PICTURE = { width: 640, height: 360, fps: 30 };
const CAMERA = { eye: [0, 0.85, 4], fov: 30 };
const DRAFT = { format: "mp4", quality: "draft" };
const FRAMES = 120;
const FORMATS = ["mp4", "webm", "gif", "webp", "sheet"];
/** The share by which the two pictures of the model may differ in area. */
const AGREEMENT = 0.03;
const MEMORY_FRAMES = [120, 960];
const EDITS = 100;
const SCENE = `[gd_scene format=3]
[ext_resource type="PackedScene" path="res://model.glb" id="1"]
[node name="Stage" type="Node3D"]
[node name="Model" parent="." instance=ExtResource("1")]
[node name="Camera" type="Camera3D" parent="."]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, ${CAMERA.eye.join(", ")})
fov = ${CAMERA.fov}.0
`;
const EDITED = `[gd_resource type="Animation" format=3]
[resource]
tracks/0/type = "value"
tracks/0/path = NodePath(".:rotation")
tracks/0/keys = {"times": PackedFloat32Array(0), "values": [0.0]}
`;

export const run: Benchmark = async () => {
  await using started = new AsyncDisposableStack();
  const folder = await mkdtemp(path.join(tmpdir(), "inbetween-bench-"));
  started.defer(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  const { name, glb, animation } = await chooseModel();
  const token = "token-of-the-benchmark";
  const environment = { INBETWEEN_PORT: "0", INBETWEEN_DATA: folder, INBETWEEN_ADMIN_TOKEN: token };
  const server = await startServer(readSettings({ ...process.env, ...environment }));
  started.defer(server.stop);
  const peer = started.adopt(await openPeer(glb, folder), (opened) => opened.close());
  const api = new ApiClient(server.url).withToken(token);
  const looping = { animations: { [animation]: { "settings/loop_mode": 1 } } };
  const files = {
    "model.glb.import": `[params]\n_subresources=${JSON.stringify(looping)}\n`,
    "model.glb": glb,
    "main.tscn": SCENE,
  };
  const bench = { api, animation, project: await api.createProject(files) };
  return {
    model: name,
    ...(await measureStills(bench)),
    ...(await measureJobs(bench, peer)),
    ...(await measureDraft(bench)),
    ...(await measureCache(bench)),
    ...(await measureMemory(bench)),
    ...(await measureEditing(bench)),
  };
};

async function measureStills(bench: Bench): Promise<Figures> {
  const stills = [];
  for (let still = 0; still < 10; still++)
    stills.push((await timeJob(bench, { time: still / 20 })).ms);
  return { coldStillMs: stills[0]!, warmStillMs: median(stills.slice(1)) };
}

/** Each job is compared with the bare loops just before and after it, in case the machine drifts. */
async function measureJobs(bench: Bench, peer: Peer): Promise<Figures> {
  const loop = { ...PICTURE, ...CAMERA, animation: bench.animation, frameCount: FRAMES };
  const barePixels = (await peer.draw({ ...loop, frameCount: 1 })).covered;
  const jobPixels = await coveredPixels(bench);
  if (!(Math.abs(jobPixels / barePixels - 1) <= AGREEMENT)) {
    throw new Error(`the model covers ${jobPixels} pixels in a job and ${barePixels} in the peer`);
  }
  await peer.draw({ ...loop, frameCount: 10 });
  const figures: Figures = { frames: FRAMES, barePixels, jobPixels };
  const bare = [(await peer.draw(loop)).ms];
  for (const format of FORMATS) {
    const { ms } = await timeJob(bench, { format, end: FRAMES / PICTURE.fps });
    bare.push((await peer.draw(loop)).ms);
    figures[`${format}Fps`] = tidy((FRAMES * 1000) / ms);
    figures[`${format}OverBare`] = tidy((2 * ms) / (bare.at(-2)! + bare.at(-1)!));
  }
  return { ...figures, bareFps: tidy((FRAMES * 1000) / median(bare)) };
}

/** A draft is less work than the bare loop, so its measure is the clip's own 30 frames a second. */
async function measureDraft(bench: Bench): Promise<Figures> {
  await timeJob(bench, { quality: "draft" });
  const { ms } = await timeJob(bench, { ...DRAFT, end: FRAMES / PICTURE.fps });
  return { draftMp4Fps: tidy((FRAMES * 1000) / ms) };
}

async function measureCache(bench: Bench): Promise<Figures> {
  const options = { format: "mp4", end: 0.2 };
  const first = await timeJob(bench, options, "keep");
  const again = await timeJob(bench, options);
  return { repeatIsCached: again.id === first.id, repeatMs: again.ms };
}

async function measureMemory(bench: Bench): Promise<Figures> {
  const figures: Figures = {};
  for (const frames of MEMORY_FRAMES) {
    let peak = 0;
    using _sampler = setInterval(() => {
      peak = Math.max(peak, workerMegabytes());
    }, 250);
    await timeJob(bench, { ...DRAFT, end: frames / PICTURE.fps });
    figures[`peakMegabytesFor${frames}Frames`] = peak;
  }
  return figures;
}

/** The time until a key's edit is saved, with the machine idle and with a render running. */
async function measureEditing(bench: Bench): Promise<Figures> {
  const { api, project } = bench;
  const [library] = (await api.call("PUT", `/projects/${project}/files/edited.tres`, EDITED))
    .libraries;
  const animation = `/libraries/${library.id}/animations/${library.animations[0]}`;
  const [track] = (await api.call("GET", animation)).tracks;
  const key = `${animation}/tracks/${track.id}/keys/${track.keys[0].id}`;
  async function edit(): Promise<number[]> {
    const times: number[] = [];
    for (let value = 0; value < EDITS; value++) {
      const start = performance.now();
      await api.call("PATCH", key, { value });
      times.push(performance.now() - start);
      await sleep(10);
    }
    return times.sort((a, b) => a - b);
  }
  await edit();
  const idle = await edit();
  const { id } = await request(bench, { format: "mp4", end: 120 });
  while ((await checkOn(bench, id)).progress === 0) await sleep(50);
  const busy = await edit();
  if ((await checkOn(bench, id)).status !== "running") throw new Error("the render ended early");
  await api.call("POST", `/renders/${id}/cancel`);
  const p95 = (times: number[]): number => tidy(times[Math.floor(times.length * 0.95)]!);
  return {
    idleEditMs: tidy(median(idle)),
    idleEditP95Ms: p95(idle),
    renderingEditMs: tidy(median(busy)),
    renderingEditP95Ms: p95(busy),
  };
}

/** How many pixels the model covers in the first frame, to show that the peer draws as much. */
async function coveredPixels(bench: Bench): Promise<number> {
  const { id } = await timeJob(bench, { background: "transparent" }, "keep");
  const { bytes } = await bench.api.send("GET", `/renders/${id}/output`);
  return (await sharp(bytes).extractChannel("alpha").raw().toBuffer()).filter(Boolean).length;
}

async function timeJob(
  bench: Bench,
  options: object,
  afterwards: "keep" | "delete" = "delete",
): Promise<{ id: string; ms: number }> {
  const start = performance.now();
  let render = await request(bench, options);
  while (render.status !== "done") {
    await sleep(render.progress > 0 && render.progress < 0.8 ? 100 : 15);
    render = await checkOn(bench, render.id);
  }
  const ms = Math.round(performance.now() - start);
  if (afterwards === "delete") await bench.api.call("DELETE", `/renders/${render.id}`);
  return { id: render.id, ms };
}

async function checkOn({ api }: Bench, id: string): ReturnType<ApiClient["call"]> {
  const render = await api.call("GET", `/renders/${id}`);
  if (render.error) throw new Error(render.error);
  return render;
}

function request(
  { api, project, animation }: Bench,
  options: object,
): ReturnType<ApiClient["call"]> {
  const body = { scene: "main.tscn", camera: "scene", animation, ...PICTURE, ...options };
  return api.call("POST", `/projects/${project}/renders`, body);
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

function tidy(value: number): number {
  return Number(value.toPrecision(3));
}
