import type { PageJob } from "../../core/preview/render/page-protocol.ts";
import { makePatch } from "../../core/preview/render/patch.ts";
import { Stage } from "../stage/stage.ts";
import { VideoRecorder } from "./video-recorder.ts";
import type { WorkerLink } from "./worker-link.ts";

interface Easel {
  readonly canvas: HTMLCanvasElement;
  readonly stage: Stage;
}

/** Stages outlive their jobs, because a new WebGL context costs more than a whole still. */
const easels = new Map<PageJob["quality"], Easel>();

/** Draws the job's frames as they arrive, and gives the warnings. */
export async function drawJob(job: PageJob, worker: WorkerLink): Promise<string[]> {
  const { canvas, stage } = easelFor(job.quality, worker);
  stage.resize(job.width, job.height);
  stage.configure({ view: job.view, background: job.background, skeletons: job.skeletons });
  await stage.fit(worker.nextFrames(job.sampleCount));

  const video = job.video && (await VideoRecorder.start(job, job.video, worker));
  const blank = (): Uint8Array => new Uint8Array(job.width * job.height * 4);
  let pixels = blank();
  let before: Uint8Array | undefined;
  for await (const frame of worker.nextFrames(job.frameCount)) {
    await stage.load(frame);
    stage.draw(frame);
    stage.readPixels(pixels);
    if (video) {
      await video.addFrame(pixels);
      worker.reply({ type: "drawn" });
    } else {
      worker.sendPatch(makePatch(before, pixels, job.width));
      [before, pixels] = [pixels, before ?? blank()];
    }
  }
  await video?.finish();
  // A lost context draws nothing, and says nothing.
  if (canvas.getContext("webgl2")?.isContextLost()) throw new Error("WebGL ran out of memory");

  const warnings = [...stage.warnings, ...(video?.warnings ?? [])];
  stage.clear();
  return warnings;
}

function easelFor(quality: PageJob["quality"], worker: WorkerLink): Easel {
  if (!easels.has(quality)) {
    const canvas = document.createElement("canvas");
    const stage = new Stage(canvas, { quality, loadAsset: (path) => worker.loadAsset(path) });
    easels.set(quality, { canvas, stage });
  }
  return easels.get(quality)!;
}
